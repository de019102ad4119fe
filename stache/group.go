package stache

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An attributeSet is the attributes of a start tag in which tags stand for whole items. Any of them may give any name,
// and the first to do so wins, so they are gathered after each change.
type attributeSet struct {
	group
	place
	written  live.AttributeSet
	waiting  []itemPlace // directives, until the attributes are there
	changing bool
	started  bool
}

// A group is the items of a start tag, or of a body in one, in their order.
type group struct {
	set     *attributeSet
	outer   *compute.Watcher
	plan    *markup.Plan // of the body
	frames  frames
	members bindings
}

// A fixedAttribute is a member of a group that needs no binding.
type fixedAttribute live.Attribute

func (*fixedAttribute) Stop() {}

func (g *group) Stop() { g.members.stop() }

func (p place) bindGroups() {
	set := &attributeSet{place: p}
	set.group = group{set: set, outer: p.outer(), frames: p.in.frames}
	p.in.hold(set)
	set.change(func() { set.bind(p.slot().Tag.Items) })
}

func (g *group) bind(items []markup.Item) {
	for i := range items {
		switch p := (itemPlace{g.set.place, &items[i], g}); {
		case p.item.Kind == markup.Baked || p.item.Kind == markup.Blank:
		case p.item.IsStatic():
			g.members = append(g.members, &fixedAttribute{Name: p.item.Name, Value: p.item.Decoded, Present: true})
		case p.item.Kind == markup.Attribute:
			b := &attributeBinding{itemPlace: p}
			g.members = append(g.members, b)
			b.StartUnder(g.outer, b)
		case p.item.Kind == markup.Group:
			b := &groupBinding{itemPlace: p}
			g.members = append(g.members, b)
			b.StartUnder(g.outer, b)
		default:
			g.set.waiting = append(g.set.waiting, p)
		}
	}
}

// change calls fn and then, unless it is part of a larger change, brings the element up to date.
func (set *attributeSet) change(fn func()) {
	if set.changing {
		fn()
		return
	}
	set.changing = true
	fn()
	set.changing = false

	v := set.in.view
	now := set.gather(v.gathered[:0], set.members)
	if i := indexOf(now, "value"); i >= 0 { // last, as in bindElement
		value := now[i]
		now = append(slices.Delete(now, i, i+1), value)
	}
	if v.gathered = now; len(now)+len(set.written) > 0 {
		set.written.Patch(v.doc, set.node(), now, set.started && isEditable(set.slot().Tag))
	}
	waiting := set.waiting
	set.waiting, set.started = nil, true
	for _, kind := range directiveKinds {
		for _, p := range waiting {
			if p.item.Kind == kind {
				p.group.members = append(p.group.members, p.bindDirective())
			}
		}
	}
}

func (set *attributeSet) gather(into []live.Attribute, members bindings) []live.Attribute {
	for _, member := range members {
		var a live.Attribute
		switch m := member.(type) {
		case *fixedAttribute:
			a = live.Attribute(*m)
		case *attributeBinding:
			a = m.state
		case *groupBinding:
			into = set.gather(into, m.members)
		case *group:
			into = set.gather(into, m.members)
		}
		if a.Present && indexOf(into, a.Name) < 0 && !set.isBaked(a.Name) {
			into = append(into, a)
		}
	}
	return into
}

func (set *attributeSet) isBaked(name string) bool {
	items := set.slot().Tag.Items
	for i := range items {
		if items[i].Kind == markup.Baked && items[i].Name == name {
			return true
		}
	}
	return false
}

func indexOf(attributes []live.Attribute, name string) int {
	return slices.IndexFunc(attributes, func(a live.Attribute) bool { return a.Name == name })
}

// A groupBinding follows a tag that stands for items. Its members are groups, attributes from data and callbacks.
type groupBinding struct {
	compute.Watcher
	itemPlace
	members bindings
}

func (b *groupBinding) Update() {
	v, old := b.in.view, b.members
	b.members = nil
	if !v.attempt(&b.Watcher, b.item.Piece.Node, func() { b.frames().site(&v.renderer, &b.item.Piece).walk(b) }) {
		b.members.stop()
	}
	if slices.EqualFunc(old, b.members, isSameBody) {
		b.members = old
		return
	}
	b.group.set.change(func() {
		old.stop()
		for _, member := range b.members {
			if g, ok := member.(*group); ok {
				g.bind(g.plan.Items)
			}
		}
	})
}

func isSameBody(old, now interface{ Stop() }) bool {
	a, _ := old.(*group)
	b, _ := now.(*group)
	return a != nil && b != nil && a.plan == b.plan && a.frames.own == b.frames.own
}

func (b *groupBinding) body(body *syntax.Body, f frame) {
	v := b.in.view
	s, plan := site{&v.renderer, v.at, f}, v.plan(body, b.slot().Tag.Context)
	if s.spend(stepsPerClone); plan.Fit != markup.Fits {
		s.check(errMisfit)
	}
	v.captures++
	b.members = append(b.members, &group{set: b.group.set, outer: &b.Watcher, plan: plan, frames: frames{own: f}})
}

func (b *groupBinding) value(s site, value any) {
	if fn := asCallback(value); fn != nil {
		b.members = append(b.members, b.in.view.schedule(fn, s.node, b.node(), &b.Watcher))
		return
	}
	for _, a := range s.attributesIn(b.slot().Tag, value) {
		b.members = append(b.members, (*fixedAttribute)(&a.Attribute))
	}
}

func (b *groupBinding) Release() { b.members.stop() }
