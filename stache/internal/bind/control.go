package bind

import (
	"slices"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/markup"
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
	if control := fill.Control(b.slot().Tag, b.item, b.attribute); b.form.Tag == "" {
		b.form.Control = control
	} else if control != b.form.Control {
		b.reshape(control)
	}
	if b.item.From && b.item.To {
		b.form.Owner = s.Owner(b.item.Expr)
	}
	if b.item.From {
		b.form.Show(s.Eval(b.item.Expr))
	}
}

// reshape follows a control to another type, which may have other events.
func (b *controlBinding) reshape(control live.Control) {
	old := b.triggers()
	b.form.Control = control
	if !slices.Equal(old, b.triggers()) {
		b.listen()
	}
}

// attribute reads another attribute of the control from the data, so that the binding follows it.
func (b *controlBinding) attribute(name string) (value string, ok bool) {
	tag := b.slot().Tag
	if it := tag.Find(name); it != nil && (b.group == nil || it.Kind == markup.Baked) {
		a := fill.Attribute(&b.in.view.r, tag, it, &b.in.frames)
		return a.Value, a.Present
	}
	if b.group != nil {
		b.group.set.rewritten.Track()
		if i := indexOf(b.group.set.written, name); i >= 0 {
			return b.group.set.written[i].Value, true
		}
	}
	return "", false
}

func (b *controlBinding) triggers() []*live.Trigger {
	switch {
	case b.item.To:
		return b.form.Triggers()
	case b.form.Tag == "select" || b.form.Type == "password": // a reset returns to markup, which may not show the model
		all := b.form.Triggers()
		return all[len(all)-1:]
	}
	return nil
}

func (b *controlBinding) take(s eval.Site, e *live.Event) error {
	var target scope.Target
	if b.item.To {
		target = s.Target(b.item.Expr)
	}
	return b.form.Take(e, target, func() any { return s.Eval(b.item.Expr) })
}

func (b *controlBinding) release() { b.form.Node = 0 }
