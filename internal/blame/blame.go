// Package blame leads from a write that a document has refused to the tag that made it.
//
// A browser refuses a write long after the binding has returned, and knows only the node. Finding the tag then, by
// searching the views, costs the writes that succeed nothing.
package blame

import (
	"slices"

	"github.com/livestache/livestache/live"
)

// A View knows which of its tags writes to a node.
type View interface {
	// Blame reports err with the place of the tag that wrote name on n. It returns false if n is not the view's.
	Blame(n live.Node, name string, err error) bool
}

// Views are those of one document, which embeds them. They are guarded by the lock of package compute.
type Views struct{ all []View }

// Of returns the views of a document. For one that keeps none, it returns a list that nobody asks.
func Of(doc live.Document) *Views {
	if d, ok := doc.(interface{ views() *Views }); ok {
		return d.views()
	}
	return new(Views)
}

func (vs *Views) views() *Views { return vs }

// AddView adds a view until remove is called.
func (vs *Views) AddView(v View) (remove func()) {
	vs.all = append(vs.all, v)
	return func() {
		if i := slices.Index(vs.all, v); i >= 0 {
			vs.all = slices.Delete(vs.all, i, i+1)
		}
	}
}

// Blame has err reported by the view that n belongs to, and returns false if there is none.
func (vs *Views) Blame(n live.Node, name string, err error) bool {
	return slices.ContainsFunc(vs.all, func(v View) bool { return v.Blame(n, name, err) })
}
