package bind

import (
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
)

// A controlBinding is the exchange of a form control's value or checked.
type controlBinding struct {
	exchange
	form live.Form
}

func (p itemPlace) bindControl() binding {
	b := &controlBinding{form: live.Form{Document: p.in.view.doc, Node: p.node()}}
	return b.start(p, b)
}

func (b *controlBinding) update(s eval.Site) {
	b.form.Control = fill.Control(b.slot().Tag, b.item, b.attribute)
	if b.item.From {
		b.form.Show(s.Eval(b.item.Expr))
	}
}

// attribute reads another attribute of the control from the data, so that the binding follows it.
func (b *controlBinding) attribute(name string) (value string, ok bool) {
	tag := b.slot().Tag
	if it := tag.Find(name); it != nil {
		a := fill.Attribute(&b.in.view.r, tag, it, &b.in.frames)
		return a.Value, a.Present
	}
	if b.group != nil {
		if i := indexOf(b.group.set.written, name); i >= 0 {
			return b.group.set.written[i].Value, true
		}
	}
	return "", false
}

func (b *controlBinding) triggers() []*live.Trigger { return b.form.Triggers() }

func (b *controlBinding) take(s eval.Site, e *live.Event) error {
	return b.form.Take(e, s.Target(b.item.Expr), func() any { return s.Eval(b.item.Expr) })
}

func (b *controlBinding) release() { b.form.Node = 0 }
