// Package bind renders templates to a document, and keeps them live.
//
// [Mount] takes a template, its data and a host element, and gives the view. Each plan that is shown becomes an
// instance, and each slot of that a binding: a watcher that evaluates its tag and hands the result to a patch of
// package live.
package bind

import (
	"errors"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/blame"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Mount makes a template the content of host. It fails only past a limit, and then leaves host as it was.
func Mount(host live.Element, t *eval.Template, data any) (mounted *live.View, err error) {
	compute.Untracked(func() {
		doc, node := host.Handle()
		if doc == nil {
			err = errors.New("stache: the element to mount in is gone")
			return
		}
		v := newView(t, data, doc, contextIn(host))
		v.Start(v)
		if v.halted != nil {
			err = v.halted
			v.Stop()
			return
		}
		doc.Mount(node, v.top.First(), v.top.End)
		v.mounted, mounted = true, &v.public
		mounted.OnClose(v.Stop)
		mounted.OnClose(blame.Of(doc).AddView(v))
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
	compute.Watcher
	r       eval.Renderer
	planner markup.Planner
	doc     live.Document
	public  live.View
	top     instance
	root    child

	mounted bool
	nesting int   // of updates
	halted  error // the limit that ends the outermost update
	fitting

	// Bindings that turned out to depend on nothing, for the next slot to use.
	spareChild     *child
	spareAttribute *attributeBinding

	gathered []live.Attribute // for any attributeSet to reuse
}

// warned is a document that can tell a developer of names that are missing.
type warned interface {
	WantsWarnings() bool
	Warn(error)
}

var anchor = live.Fragment{HTML: "<!--" + live.CommentMarker + "0-->", Markers: 1}

func newView(t *eval.Template, data any, doc live.Document, c markup.Context) *view {
	v := &view{r: t.Renderer(), doc: doc}
	v.r.Live = true
	if listener, ok := doc.(warned); ok && listener.WantsWarnings() {
		v.r.Warnings = &eval.Warnings{Warn: listener.Warn}
	}
	tag, frame := t.AsTag(data)
	slot := markup.Slot{Context: c, Piece: markup.Piece{Node: tag}, Pieces: []markup.Piece{{Node: tag}}, Accepts: markup.Escapes}
	v.top = instance{view: v, plan: &markup.Plan{Slots: []markup.Slot{slot}}, frames: eval.Frames{Own: frame}}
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

// plan returns the static plan of a body.
func (v *view) plan(body *syntax.Body, c markup.Context) *markup.Plan {
	return eval.Checked(v.planner.Plan(body, c))
}

// attempt runs the update of a binding, and reports its failure as one of w. A limit ends all the updates that are under
// way, since each would otherwise go on to spend as much again.
func (v *view) attempt(w *compute.Watcher, tag *syntax.Node, update func()) (ok bool) {
	if v.halted != nil {
		return false
	}
	if v.nesting == 0 {
		v.r.Restart()
	}
	outer := v.r.At
	v.r.At = tag
	v.nesting++
	defer func() {
		if p := recover(); p != nil {
			v.failed(w, eval.Recovered(p, v.r.At.Pos))
		}
		v.r.At = outer
		v.nesting--
		v.r.ReportRefusals(w)
		ok = ok && v.halted == nil
		if v.halted != nil && v.nesting == 0 && v.mounted {
			err := v.halted
			v.halted = nil
			w.Report(err)
		}
	}()
	update()
	return true
}

func (v *view) failed(w *compute.Watcher, err error) {
	if errors.Is(err, link.ErrLimit) {
		v.halted = err
	} else {
		w.Report(err)
	}
}

// checkHalted passes on a limit that an inner update has met.
func (v *view) checkHalted() {
	if v.halted != nil {
		eval.Abort(v.halted)
	}
}
