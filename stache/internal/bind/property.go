package bind

import (
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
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
	if value, ok := fill.Property(s, b.slot().Tag.Name, b.item.Name, s.Eval(b.item.Expr)); ok {
		b.property.Show(value)
	}
}

func (b *propertyBinding) triggers() []*live.Trigger { return b.property.Triggers() }

func (b *propertyBinding) take(s eval.Site, _ *live.Event) error {
	return b.property.Take(func() scope.Target { return s.Target(b.item.Expr) })
}

func (b *propertyBinding) release() {}
