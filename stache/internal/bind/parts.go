package bind

import (
	"slices"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
)

// A partKey is what the nodes of a part are kept by.
type partKey struct {
	outline eval.Outline
	context any // its identity, for one of several parts
}

// showPart shows one body. While that stays the same, so do its nodes, whatever becomes of its context.
func (c *child) showPart(s eval.Site, p eval.Part) {
	if len(p.Body.Nodes) == 0 {
		c.empty()
		return
	}
	key := partKey{outline: p.Outline}
	if in, ok := c.shows(key).(*instance); ok {
		in.rebind(p.Bound)
		return
	}
	plan := c.in.view.plan(p.Body, c.slot().Context)
	if !c.fits(plan.Fit) {
		c.clear()
		return
	}
	in := new(instance)
	c.replace(in, plan, c.enter(s, in, p), key)
}

// enter returns the frames in which in shows p.
func (c *child) enter(s eval.Site, in *instance, p eval.Part) eval.Frames {
	if p.Binds() && !c.Idle() {
		in.context = eval.NewCell(p.Bound)
		p.Bound = in.context.Context()
	}
	f := p.Inside()
	c.charge(s, p.Body, f)
	return eval.Frames{Own: f}
}

func (in *instance) rebind(context any) {
	if in.context != nil {
		in.context.Replace(context, true)
	}
}

// showParts shows a list of content, and keeps the nodes of each piece that comes again with the same context.
func (c *child) showParts(s eval.Site, parts []eval.Part) {
	l := &partList{child: c, site: s, parts: slices.DeleteFunc(parts, func(p eval.Part) bool { return len(p.Body.Nodes) == 0 })}
	for _, p := range l.parts {
		plan := c.in.view.plan(p.Body, c.slot().Context)
		if !c.fits(plan.Fit) {
			c.clear()
			return
		}
		id, _ := scope.Identity(nil, p.Bound)
		l.plans = append(l.plans, plan)
		l.keys = append(l.keys, partKey{p.Outline, id})
	}
	c.setText("")
	live.Reconcile(c.in.view.doc, &c.list, 0, 0, l)
}

// A partList is parts as [live.Rows].
type partList struct {
	child *child
	site  eval.Site
	parts []eval.Part
	plans []*markup.Plan
	keys  []any
}

func (l *partList) Len() int { return len(l.parts) }

func (l *partList) Key(i int) any { return l.keys[i] }

func (l *partList) Build(i int) *nodelist.Run {
	in := new(instance)
	return in.build(l.child, l.plans[i], l.child.enter(l.site, in, l.parts[i]))
}

func (l *partList) Keep(i int, run *nodelist.Run) { run.Owner.(*instance).rebind(l.parts[i].Bound) }
