package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/markup"
)

// An itemPlace is an item of a start tag in a document.
type itemPlace struct {
	place
	item  *markup.Item
	group *group // around the item, in a tag whose attributes depend on data
}

func (p itemPlace) frames() *eval.Frames {
	if p.group != nil {
		return &p.group.frames
	}
	return &p.in.frames
}

// site returns the site of a directive.
func (p itemPlace) site() eval.Site { return p.frames().Directive(&p.in.view.r, p.item) }

func (p itemPlace) outer() *compute.Watcher {
	if p.group != nil {
		return p.group.outer
	}
	return p.place.outer()
}

func (p place) bindElement() {
	v, tag := p.in.view, p.slot().Tag
	if tag.Refused != nil {
		v.attempt(p.outer(), tag.Refused, func() { fill.RefuseName(&v.r, tag) })
	}
	if tag.Content != nil {
		p.bindText()
	}
	if tag.Grouped {
		p.bindGroups()
		return
	}
	for _, it := range tag.Bound {
		b := itemPlace{p, it, nil}.bind()
		if b != nil {
			p.in.hold(b)
		}
	}
}

// bind starts the binding of an item. It returns nil if there is nothing to keep.
func (p itemPlace) bind() binding {
	switch p.item.Kind {
	case markup.Fixed:
		return &fixedAttribute{Name: p.item.Name, Value: p.item.Decoded, Present: true}
	case markup.Attribute:
		return p.bindAttribute()
	case markup.Group:
		return p.bindGroup()
	case markup.Property:
		return p.bindProperty()
	case markup.Control:
		return p.bindControl()
	case markup.Event:
		return p.listen()
	default:
		return nil
	}
}

// An attributeBinding follows an attribute that has tags in it.
type attributeBinding struct {
	compute.Watcher
	itemPlace
	state   live.Attribute
	started bool
}

func (p itemPlace) bindAttribute() binding {
	v := p.in.view
	b := takeSpare(&v.spareAttribute)
	b.itemPlace, b.state, b.started = p, live.Attribute{}, false
	b.StartUnder(p.outer(), b)
	if p.group != nil || !b.Idle() {
		return b
	}
	b.Stop()
	v.spareAttribute = b
	return nil
}

func (b *attributeBinding) Update() {
	v, tag, now := b.in.view, b.slot().Tag, live.Attribute{Name: b.item.Name}
	v.attempt(&b.Watcher, b.item.Piece.Node, func() { now = fill.Attribute(&v.r, tag, b.item, b.frames()).Attribute })
	if b.group != nil {
		b.group.set.change(func() { b.state = now })
	} else {
		b.state.Patch(v.doc, b.node(), now, b.started && isEditable(tag))
	}
	b.started = true
}

func (b *attributeBinding) Release() {}

// isEditable reports whether the user can make an element stop following its attributes.
func isEditable(tag *markup.Tag) bool { return tag.Name == "input" || tag.Name == "option" }
