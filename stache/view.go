package stache

import (
	"errors"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Mount makes the template the content of host, and keeps it equal to data until the view is closed or the enclosing
// effect ends. Most programs call wasm.Mount or stachetest.Mount, which find the host.
//
// A tag that fails is empty and goes to the [compute.OnError] hook. Mount itself fails only past one of the [Limits],
// and then leaves host as it was.
func (t *Template) Mount(host live.Element, data any) (mounted *live.View, err error) {
	compute.Untracked(func() {
		doc, node := host.Handle()
		if doc == nil {
			err = errors.New("stache: the element to mount in is gone")
			return
		}
		v := newView(t, data, doc, contextIn(host))
		if v.Start(v); v.halted != nil {
			err = v.halted
			v.Stop()
			return
		}
		doc.Mount(node, v.top.First(), v.top.End)
		v.mounted, mounted = true, &v.public
		mounted.OnClose(v.Stop)
	})
	return mounted, err
}

func contextIn(host live.Element) markup.Context {
	switch namespace, _ := host.Property("namespaceURI").(string); {
	case strings.HasSuffix(namespace, "/svg") && host.TagName() != "foreignObject":
		return markup.InDocument("svg")
	case strings.HasSuffix(namespace, "/MathML"):
		return markup.InDocument("math")
	}
	return markup.InDocument("")
}

// A view is a mounted template. It shows one tag, whose value is the template with its data.
type view struct {
	renderer
	compute.Watcher
	doc    live.Document
	public live.View
	top    instance
	root   child

	mounted bool
	nesting int   // of updates
	halted  error // the limit that ends the outermost update
	fitting

	// Bindings that turned out to depend on nothing, for the next slot to use.
	spareChild     *child
	spareAttribute *attributeBinding

	gathered []live.Attribute // for any attributeSet to reuse
}

var anchor = live.Fragment{HTML: "<!--" + live.CommentMarker + "0-->", Markers: 1}

func newView(t *Template, data any, doc live.Document, c markup.Context) *view {
	v := &view{renderer: renderer{limits: &t.limits, live: true, at: t.start}, doc: doc}
	tag := site{node: t.start}.constant(t.Content(data))
	tag.Raw = t.mode != ModeText
	slot := markup.Slot{Context: c, Piece: markup.Piece{Node: tag}, Pieces: []markup.Piece{{Node: tag}}, Accepts: markup.Escapes}
	page := &env{template: new(Template)} // in ModeHTML, whatever t is
	v.top = instance{view: v, plan: &markup.Plan{Slots: []markup.Slot{slot}}, frames: frames{own: frame{env: page}}}
	v.top.clone(&anchor)
	v.root.place = place{&v.top, 0}
	v.root.list.Anchor, v.top.Leading = v.root.node(), &v.root.list
	return v
}

// Update renders the whole view: at first, and whenever its plans have changed.
func (v *view) Update() {
	v.replanned.Track()
	v.renderUntilItFits(func() {
		v.root.clear()
		v.root.Stop()
		if !v.attempt(&v.Watcher, v.root.slot().Piece.Node, func() { v.root.StartUnder(&v.Watcher, &v.root) }) {
			v.root.clear()
		}
	})
}

func (v *view) Release() {
	if v.nesting > 0 { // a helper has closed its own view
		compute.Defer(v.Release)
		return
	}
	v.doc.Remove(v.top.First(), v.top.End)
	v.root.Stop()
	v.doc.Release(v.top.Start, anchor.Handles())
	v.public.Close()
}

// attempt runs the update of a binding, and reports its failure as one of w. A limit ends all the updates that are under
// way, since each would otherwise go on to spend as much again.
func (v *view) attempt(w *compute.Watcher, tag *syntax.Node, update func()) (ok bool) {
	if v.halted != nil {
		return false
	} else if v.nesting == 0 {
		v.work = 0
	}
	outer := v.at
	v.at = tag
	v.nesting++
	defer func() {
		if p := recover(); p != nil {
			v.failed(w, recovered(p, v.at.Pos))
		}
		v.at = outer
		v.nesting--
		if v.refusals != nil {
			v.reportRefusals(w.Report)
		}
		if ok = ok && v.halted == nil; v.halted != nil && v.nesting == 0 && v.mounted {
			err := v.halted
			v.halted = nil
			w.Report(err)
		}
	}()
	update()
	return true
}

func (v *view) failed(w *compute.Watcher, err error) {
	if errors.Is(err, ErrLimit) {
		v.halted = err
	} else {
		w.Report(err)
	}
}
