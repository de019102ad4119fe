package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
)

// An instance is one copy of a plan in a document, with the bindings of its slots.
type instance struct {
	nodelist.Run
	view    *view
	parent  *child // which shows it
	plan    *markup.Plan
	frames  eval.Frames
	context *eval.Cell // if it can be replaced
	held    bindings
	few     [4]binding // room for held, which spares most instances an allocation
}

// A binding lasts as long as the nodes that it patches.
type binding interface{ Stop() }

type bindings []binding

func (b *bindings) stop() {
	held := *b
	*b = nil
	for i, binding := range held {
		held[i] = nil
		binding.Stop()
	}
}

func (in *instance) clone(f *live.Fragment) {
	in.Start = in.view.doc.Clone(f)
	in.End = in.Start + 1
}

// build makes the nodes, detached, and fills their slots.
func (in *instance) build(parent *child, plan *markup.Plan, fs eval.Frames) *nodelist.Run {
	in.view, in.parent, in.plan, in.frames = parent.in.view, parent, plan, fs
	if in.Owner == nil {
		in.Owner = in
	}
	in.clone(&plan.Fragment)
	for i := range plan.Slots {
		p := place{in, i}
		switch plan.Slots[i].Kind {
		case markup.Child, markup.Region:
			p.bindChild()
		case markup.Element:
			p.bindElement()
		case markup.Comment:
			p.bindText()
		case markup.RowGroup:
			in.hold(&rowGroup{place: p, stale: true})
		case markup.Gap:
			p.bindGap()
		case markup.Probe:
			p.followProbe()
		case markup.Marked, markup.Value, markup.PreStart:
		}
	}
	if plan.Rows {
		in.settleRowGroups()
	}
	return &in.Run
}

// instanceOf returns the instance that the owner of a run is or embeds.
func instanceOf(run *nodelist.Run) *instance {
	return run.Owner.(interface{ self() *instance }).self()
}

func (in *instance) self() *instance { return in }

func (in *instance) hold(b binding) {
	if in.held == nil {
		in.held = in.few[:0]
	}
	in.held = append(in.held, b)
}

func (in *instance) Release() {
	in.held.stop()
	in.view.doc.Release(in.Start, in.plan.Fragment.Handles())
}

// A place is a slot of an instance.
type place struct {
	in    *instance
	index int
}

func (p place) slot() *markup.Slot { return &p.in.plan.Slots[p.index] }

func (p place) node() live.Node { return p.in.Start + 2 + live.Node(p.index) }

// outer returns the watcher that runs before the bindings of p, and may remove them.
func (p place) outer() *compute.Watcher { return &p.in.parent.Watcher }
