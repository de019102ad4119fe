package bind

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An attributeSet is the attributes of a start tag in which tags stand for whole items. Any of them may give any name,
// and the first to do so wins, so they are gathered after each change.
type attributeSet struct {
	group
	place
	written   live.AttributeSet
	rewritten compute.Source // for the binding of a control, which depends on its type
	waiting   []itemPlace    // directives, until the attributes are there
	changing  bool
	started   bool

	// Most tags have one such item, which then needs no allocation.
	firstBinding groupBinding
	firstMember  [1]binding
}

// A group is the items of a start tag, or of a body in one, in their order.
type group struct {
	set     *attributeSet
	outer   *compute.Watcher
	plan    *markup.Plan // of the body
	frames  eval.Frames
	members bindings
}

// A fixedAttribute is a member of a group that needs no binding.
type fixedAttribute live.Attribute

func (*fixedAttribute) Stop() {}

func (g *group) Stop() { g.members.stop() }

func (p place) bindGroups() {
	set := &attributeSet{place: p}
	set.group = group{set: set, outer: p.outer(), frames: p.in.frames, members: set.firstMember[:0]}
	p.in.hold(set)
	set.change(func() { set.bind(p.slot().Tag.Items) })
}

func (g *group) bind(items []markup.Item) {
	for i := range items {
		p := itemPlace{g.set.place, &items[i], g}
		if p.item.Kind.IsDirective() {
			g.set.waiting = markup.InsertInOrder(g.set.waiting, p, func(p itemPlace) *markup.Item { return p.item })
		} else {
			g.add(p)
		}
	}
}

func (g *group) add(p itemPlace) {
	if b := p.bind(); b != nil {
		g.members = append(g.members, b)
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

	set.write()
	waiting := set.waiting
	set.waiting, set.started = nil, true
	for _, p := range waiting {
		p.group.add(p)
	}
}

func (set *attributeSet) write() {
	v := set.in.view
	now := set.gather(v.gathered[:0], set.members)
	if i := indexOf(now, "value"); i >= 0 { // last, as in [markup.Tag.Bound]
		value := now[i]
		now = append(slices.Delete(now, i, i+1), value)
	}
	v.gathered = now
	set.written.Patch(v.doc, set.node(), now, set.started && isEditable(set.slot().Tag))
	if set.started {
		set.rewritten.Notify()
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
	it := set.slot().Tag.Find(name)
	return it != nil && it.Kind == markup.Baked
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

func (p itemPlace) bindGroup() binding {
	b := &p.group.set.firstBinding
	if b.item != nil {
		b = new(groupBinding)
	}
	b.itemPlace = p
	b.StartUnder(p.outer(), b)
	return b
}

func (b *groupBinding) Update() {
	v, old := b.in.view, b.members
	b.members = nil
	if !v.attempt(&b.Watcher, b.item.Piece.Node, func() { b.frames().Site(&v.r, &b.item.Piece).Walk(b) }) {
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

func isSameBody(old, now binding) bool {
	a, _ := old.(*group)
	b, _ := now.(*group)
	return a != nil && b != nil && a.plan == b.plan && a.frames.Own == b.frames.Own
}

func (b *groupBinding) Body(body *syntax.Body, f eval.Frame) {
	v := b.in.view
	s := eval.Site{R: &v.r, Node: v.r.At}
	s.Spend(eval.StepsPerClone)
	plan := fill.Items(s, &v.planner, b.slot().Tag, body)
	b.members = append(b.members, &group{set: b.group.set, outer: &b.Watcher, plan: plan, frames: eval.Frames{Own: v.r.Keep(f)}})
}

func (b *groupBinding) Value(s eval.Site, value any) {
	if fn := eval.AsCallback(value); fn != nil {
		b.members = append(b.members, b.in.view.schedule(fn, s.Node, b.node(), &b.Watcher))
		return
	}
	for _, a := range fill.Attributes(s, b.slot().Tag, value) {
		b.members = append(b.members, (*fixedAttribute)(&a.Attribute))
	}
}

func (b *groupBinding) Release() { b.members.stop() }
