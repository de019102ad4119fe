package bind

import (
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
)

// A propertyBinding is the exchange of any property but a control's value or checked.
type propertyBinding struct {
	exchange
	property live.Property
}

func (p itemPlace) bindProperty() binding {
	b := &propertyBinding{property: live.Property{Document: p.in.view.doc, Node: p.node(), Name: p.item.Name}}
	return b.start(p, b)
}

func (b *propertyBinding) update(s eval.Site) {
	if !b.item.From {
		return
	}
	element, model := b.slot().Tag.Name, s.Eval(b.item.Expr)
	if b.item.To {
		fill.CheckEditable(s, element, b.item.Name, model)
	}
	if value, ok := fill.Property(s, element, b.item.Name, model); ok {
		b.property.Show(value)
	}
}

func (b *propertyBinding) triggers() []*live.Trigger {
	if !b.item.To {
		return nil
	}
	return b.property.Triggers()
}

func (b *propertyBinding) take(s eval.Site, _ *live.Event) error {
	value, isNews := b.property.Read()
	if !isNews {
		return nil
	}
	target := s.Target(b.item.Expr)
	_, isRemote := b.in.view.doc.(remoteDocument)
	return target.Set(fill.Edited(s, b.slot().Tag, b.item, value, target.Type, !isRemote))
}

func (b *propertyBinding) release() {
	if b.group != nil && b.group.set.changing && b.item.Name == names.TransitionProperty { // its element outlasts it
		b.property.Show(nil)
	}
}
