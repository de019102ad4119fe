// Package stachetest mounts templates in an in-memory document, so that views are tested with go test and no browser.
//
// [Mount] returns a [View], in which [View.Find] finds an [Element] to read or to act on as a user would. The document
// parses markup, keeps the state of form controls, moves the focus, bubbles events and takes their default actions as
// a browser does, and shows the widgets that are defined. It has no layout, styles or scripts.
//
// An action returns when the handlers that it started have returned, and a read first lets pending events be handled,
// so tests need no sleeps. For a handler that blocks, see [Element.Async].
//
// Everything may be used from any goroutine, and views of parallel tests do not see each other. A mistake in the test,
// such as a selector that finds nothing, fails the test and lets it go on.
package stachetest

import (
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
)

// A View is a template that is mounted in a document of its own.
type View struct {
	t        testing.TB
	document *document
	body     *Element
	owner    owner
}

// An owner is the job that a view is mounted under, and so hears of that view's failures alone.
type owner struct {
	compute.Watcher
	mount    func()
	unmount  func()
	log      func(...any) // nil once the test is over
	errors   []error
	warnings []error
}

func (o *owner) Update() { compute.Untracked(o.mount) }

func (o *owner) Release() {}

func (o *owner) HandleError(err error) {
	o.errors = append(o.errors, err)
	if o.log != nil {
		o.log("view error:", err)
	}
}

// warn leaves out a warning that it has had, as from another widget of the same kind.
func (o *owner) warn(err error) {
	if slices.ContainsFunc(o.warnings, func(old error) bool { return old.Error() == err.Error() }) {
		return
	}
	o.warnings = append(o.warnings, err)
	if o.log != nil {
		o.log("view warning:", err)
	}
}

// Mount shows tpl with data until the view is closed or the test ends. It stops the test if tpl cannot be mounted.
func Mount(t testing.TB, tpl *stache.Template, data any) *View {
	t.Helper()
	v := &View{t: t, owner: owner{log: t.Log}}
	v.document = newDocument(&v.owner.Watcher)
	v.document.warn = v.owner.warn
	v.body = v.element(v.document.body)
	var err error
	v.owner.mount = func() {
		host, release := v.document.element(v.document.body)
		var mounted *live.View
		v.owner.unmount = func() {
			if mounted != nil {
				mounted.Close()
			}
			v.document.replaceChildren(v.document.body) // what the test put there
			release()
		}
		mounted, err = tpl.Mount(host, data)
	}
	t.Cleanup(func() {
		v.Close()
		compute.Batch(func() {
			v.owner.Stop()
			v.owner.log = nil
		})
	})
	v.owner.StartUnder(nil, &v.owner)
	if err != nil {
		t.Fatalf("stachetest: cannot mount: %v", err)
	}
	v.settle(math.MaxInt)
	return v
}

// Close removes the view and releases all that it held. Closing again does nothing.
func (v *View) Close() {
	v.change(func() {
		if unmount := v.owner.unmount; unmount != nil {
			v.owner.unmount = nil
			unmount()
		}
	})
}

// HTML returns the view's markup in a canonical form. Comments are dropped, and white space is kept. Attributes are
// sorted and written as name="value". Only &, < and > are escaped in text, and & and " in attributes. Void elements
// have no end tag, and all others have one. Shadow roots and the state of controls are not shown.
func (v *View) HTML() string { return v.body.HTML() }

// Text returns all the view's text.
func (v *View) Text() string { return v.body.Text() }

// Find is [Element.Find] for the whole view.
func (v *View) Find(selector string) *Element {
	v.t.Helper()
	return v.body.Find(selector)
}

// FindAll is [Element.FindAll] for the whole view.
func (v *View) FindAll(selector string) []*Element {
	v.t.Helper()
	return v.body.FindAll(selector)
}

// Errors returns the failures so far of this view's bindings, helpers, handlers and widgets. Each is also logged, and
// none fails the test unless the view is [View.Strict].
func (v *View) Errors() []error {
	return read(v, func() []error { return slices.Clone(v.owner.errors) })
}

// Warnings returns the names and partials that the view has missed so far, which rendered as nothing. Each is listed and
// logged once.
func (v *View) Warnings() []error {
	return read(v, func() []error { return slices.Clone(v.owner.warnings) })
}

// Strict makes every warning and error of the view fail the test, also those that it has had already. It returns v.
func (v *View) Strict() *View {
	v.t.Helper()
	earlier := read(v, func() []error {
		if v.owner.log != nil {
			v.owner.log = v.t.Error
		}
		return slices.Concat(v.owner.errors, v.owner.warnings)
	})
	for _, err := range earlier {
		v.t.Error(err)
	}
	return v
}

// Counts says how much work a view has done, and what it holds.
type Counts struct {
	Writes    int // changes to a text, attribute or property, and insertions, moves and removals of a run of nodes
	Moves     int // those of the writes that moved nodes which were in the document already
	Handles   int // nodes that the view can reach now
	Listeners int // event listeners that it has now
}

// Counts returns the view's counts. Subtract an earlier result to learn what a change cost.
func (v *View) Counts() Counts {
	d := v.document
	return read(v, func() Counts { return Counts{d.writes, d.moves, len(d.nodes), len(d.listeners)} })
}

// Wait returns when no event is pending and every handler has returned, also those that had blocked. It ends the delay
// of a debounced handler at once.
func (v *View) Wait() {
	v.change(v.document.endDelays)
	v.settle(0)
}

// Fire is [Element.Fire] for an event outside the view, which only handlers with the modifier window or outside hear.
func (v *View) Fire(event live.Event) (prevented bool) {
	var result atomic.Bool
	d := v.document
	from := d.loop.mark()
	d.loop.post(func() { result.Store(!d.fire(d.window, event)) })
	v.settle(from)
	return result.Load()
}

// settle waits for pending events, and for the handlers from a number on. Inside a change it cannot, since they wait
// for that change to end.
func (v *View) settle(from int) {
	outside := make(chan struct{})
	compute.Defer(func() { close(outside) })
	select {
	case <-outside:
		v.document.loop.wait(from)
	default:
	}
}

// read returns the result of fn once pending events have been handled.
func read[T any](v *View, fn func() T) T {
	v.settle(math.MaxInt)
	return locked(func() T {
		v.document.settleControls()
		return fn()
	})
}

// change changes the document as a script does, between pending events and those that follow.
func (v *View) change(fn func()) {
	v.settle(math.MaxInt)
	compute.Untracked(fn)
	v.settle(math.MaxInt)
}
