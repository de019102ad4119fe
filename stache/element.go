package stache

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An itemPlace is an item of a start tag in a document.
type itemPlace struct {
	place
	item  *markup.Item
	group *group // around the item, in a tag whose attributes depend on data
}

func (p itemPlace) frames() frames {
	if p.group != nil {
		return p.group.frames
	}
	return p.in.frames
}

func (p itemPlace) site() site { return directiveSite(&p.in.view.renderer, p.item, p.frames()) }

func (p itemPlace) outer() *compute.Watcher {
	if p.group != nil {
		return p.group.outer
	}
	return p.place.outer()
}

// directiveKinds are bound in this order, after the attributes: a control's limits come before its value, and the model
// has the value before a handler runs.
var directiveKinds = [...]markup.ItemKind{markup.Property, markup.Control, markup.Event}

func (p place) bindElement() {
	v, tag := p.in.view, p.slot().Tag
	if tag.Refused != nil {
		v.attempt(p.outer(), tag.Refused, func() { v.refuseName(tag) })
	}
	if tag.Content != nil {
		p.bindText()
	}
	if tag.Grouped {
		p.bindGroups()
		return
	}
	for _, isValue := range [...]bool{false, true} { // a range clamps its value to the limits that it has by then
		for i := range tag.Items {
			if it := &tag.Items[i]; it.Kind == markup.Attribute && (it.Name == "value") == isValue {
				p.bindAttribute(it)
			}
		}
	}
	for _, kind := range directiveKinds {
		for i := range tag.Items {
			if it := &tag.Items[i]; it.Kind == kind {
				p.in.hold(itemPlace{p, it, nil}.bindDirective())
			}
		}
	}
}

func (p itemPlace) bindDirective() interface{ Stop() } {
	switch p.item.Kind {
	case markup.Property:
		return p.bindProperty()
	case markup.Control:
		return p.bindControl()
	default:
		return p.listen()
	}
}

// An attributeBinding follows an attribute that has tags in it.
type attributeBinding struct {
	compute.Watcher
	itemPlace
	state   live.Attribute
	started bool
}

func (p place) bindAttribute(it *markup.Item) {
	v := p.in.view
	b := v.spareAttribute
	if v.spareAttribute = nil; b == nil {
		b = new(attributeBinding)
	}
	b.itemPlace, b.state, b.started = itemPlace{p, it, nil}, live.Attribute{}, false
	if b.StartUnder(p.outer(), b); b.Idle() {
		b.Stop()
		v.spareAttribute = b
	} else {
		p.in.hold(b)
	}
}

func (b *attributeBinding) Update() {
	v, tag, now := b.in.view, b.slot().Tag, live.Attribute{Name: b.item.Name}
	v.attempt(&b.Watcher, b.item.Piece.Node, func() { now = v.attribute(tag, b.item, b.frames()).Attribute })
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

// A textBinding follows a comment, or the content of an element that holds only text.
type textBinding struct {
	compute.Watcher
	place
	text    string
	started bool
}

func (p place) bindText() {
	b := &textBinding{place: p}
	b.StartUnder(p.outer(), b)
	p.in.hold(b)
}

func (b *textBinding) Update() {
	v, tag, text := b.in.view, b.slot().Tag, ""
	v.attempt(&b.Watcher, b.firstNode(), func() {
		if tag == nil {
			text = escape.Newlines(v.comment(b.slot().Pieces, b.in.frames))
		} else {
			raw, t := v.content(tag, b.in.frames)
			text = t.decode(raw)
		}
	})
	if text != b.text {
		b.text = text
		if v.doc.SetText(b.node(), text); b.started && tag != nil && tag.Name == "textarea" {
			v.doc.SetProperty(b.node(), "value", text)
		}
	}
	b.started = true
}

func (b *textBinding) firstNode() *syntax.Node {
	if tag := b.slot().Tag; tag != nil {
		return tag.Content[0].Node
	}
	return b.slot().Pieces[0].Node
}

func (b *textBinding) Release() {}
