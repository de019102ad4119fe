package stache

import (
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/markup"
)

// A controlBinding is the binding of a form control's value or checked.
type controlBinding struct {
	compute.Watcher
	itemPlace
	form      live.Form
	listeners []live.Listener
}

func (p itemPlace) bindControl() *controlBinding {
	doc := p.in.view.doc
	b := &controlBinding{itemPlace: p, form: live.Form{Document: doc, Node: p.node()}}
	if b.StartUnder(p.outer(), b); !p.item.To {
		return b
	}
	for _, trigger := range b.form.Triggers() {
		b.listeners = append(b.listeners, doc.Listen(p.node(), trigger, b))
	}
	if !p.item.From {
		compute.Defer(func() { b.HandleEvent(&live.Event{Type: "input"}) })
	}
	return b
}

func (b *controlBinding) Update() {
	s := b.site()
	b.in.view.attempt(&b.Watcher, s.node, func() {
		if b.form.Control = control(b.slot().Tag, b.item, b.attribute); b.item.From {
			b.form.Show(s.eval(b.item.Expr))
		}
	})
}

// attribute reads another attribute of the control from the data, so that the binding follows it.
func (b *controlBinding) attribute(name string) (value string, ok bool) {
	v, tag := b.in.view, b.slot().Tag
	for i := range tag.Items {
		if it := &tag.Items[i]; it.Kind.IsAttribute() && it.Name == name {
			a := v.attribute(tag, it, b.in.frames)
			return a.Value, a.Present
		}
	}
	if b.group != nil {
		if i := indexOf(b.group.set.written, name); i >= 0 {
			return b.group.set.written[i].Value, true
		}
	}
	return "", false
}

func (b *controlBinding) HandleEvent(e *live.Event) {
	compute.Untracked(func() {
		if b.form.Node == 0 {
			return
		}
		s, expr := b.site(), b.item.Expr
		b.in.view.attempt(&b.Watcher, s.node, func() {
			if err := b.form.Take(e, s.target(expr), func() any { return s.eval(expr) }); err != nil {
				s.fail("setting %s: %w", expr.Name, err)
			}
		})
	})
}

func (b *controlBinding) Release() {
	b.form.Node = 0
	for _, l := range b.listeners {
		b.form.Document.Unlisten(l)
	}
}

// control describes the control that a binding is on, given a way to read its other attributes.
func control(tag *markup.Tag, it *markup.Item, get func(name string) (string, bool)) live.Control {
	c := live.Control{Tag: tag.Name}
	if tag.Name == "input" {
		kind, _ := get("type")
		c.Type = strings.ToLower(kind)
	}
	if c.Checks = it.Name == "checked" || c.Type == "radio"; c.Checks {
		c.Value, c.HasValue = get("value")
	}
	return c
}
