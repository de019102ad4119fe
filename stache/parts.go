package stache

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A partKey is what the nodes of a part are kept by.
type partKey struct {
	body    *syntax.Body
	frame   frame
	level   level
	context any // its identity, for one of several parts
}

// showPart shows one body. While that stays the same, so do its nodes, whatever becomes of its context.
func (c *child) showPart(s site, p part) {
	if len(p.body.Nodes) == 0 {
		c.empty()
		return
	}
	key := partKey{p.body, p.frame, p.level, nil}
	if in := c.shows(key); in != nil {
		in.rebind(p.bound)
	} else if plan := s.r.plan(p.body, c.slot().Context); c.fits(plan.Fit) {
		in = new(instance)
		c.replace(in, plan, c.enter(s, in, p), key)
	} else {
		c.clear()
	}
}

// enter returns the frames in which in shows p.
func (c *child) enter(s site, in *instance, p part) frames {
	if p.level != noLevel && !c.Idle() {
		in.context = &cell{value: p.bound}
		p.bound = in.context
	}
	f := p.inside(p.bound)
	c.charge(s, p.body, f)
	return frames{own: f}
}

func (in *instance) rebind(context any) {
	if in.context != nil && !compute.Same(in.context.value, context) {
		in.context.set(context)
	}
}

// showParts shows a list of content, and keeps the nodes of each piece that comes again with the same context.
func (c *child) showParts(s site, parts []part) {
	l := &partList{child: c, site: s, parts: slices.DeleteFunc(parts, func(p part) bool { return len(p.body.Nodes) == 0 })}
	for _, p := range l.parts {
		plan := s.r.plan(p.body, c.slot().Context)
		if !c.fits(plan.Fit) {
			c.clear()
			return
		}
		id, _ := scope.Identity(nil, p.bound)
		l.plans, l.keys = append(l.plans, plan), append(l.keys, partKey{p.body, p.frame, p.level, id})
	}
	c.setText("")
	live.Reconcile(c.in.view.doc, &c.list, 0, 0, l)
}

// A partList is parts as [live.Rows].
type partList struct {
	child *child
	site  site
	parts []part
	plans []*markup.Plan
	keys  []any
}

func (l *partList) Len() int { return len(l.parts) }

func (l *partList) Key(i int) any { return l.keys[i] }

func (l *partList) Build(i int) *nodelist.Run {
	in := new(instance)
	in.build(l.child, l.plans[i], l.child.enter(l.site, in, l.parts[i]))
	return &in.Run
}

func (l *partList) Keep(i int, run *nodelist.Run) { run.Owner.(*instance).rebind(l.parts[i].bound) }
