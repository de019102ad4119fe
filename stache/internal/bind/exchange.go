package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
)

// An exchange is the binding of name:from, name:to or name:bind. It shows the model on the element, listens, and writes
// back what the element then has.
type exchange struct {
	compute.Watcher
	itemPlace
	end       end // nil once released
	listeners []live.Listener
}

// An end is the element's side of an exchange.
type end interface {
	// update is called at first, and when anything that it read has changed.
	update(eval.Site)
	// triggers returns the events after which the element may have another value.
	triggers() []*live.Trigger
	// take writes the element's value to the model.
	take(eval.Site, *live.Event) error
	release()
}

func (x *exchange) start(p itemPlace, e end) binding {
	x.itemPlace, x.end = p, e
	x.StartUnder(p.outer(), x)
	if !p.item.To {
		return x
	}
	for _, trigger := range e.triggers() {
		x.listeners = append(x.listeners, p.in.view.doc.Listen(p.node(), trigger, x))
	}
	remote, isRemote := p.in.view.doc.(live.Remote)
	if isRemote && p.item.Kind == markup.Control {
		remote.Label(x.listeners[0], p.item.Expr.Name)
	}
	switch {
	case p.item.From: // otherwise the element speaks first
	case isRemote:
		remote.Prompt(x.listeners[0])
	default:
		compute.Defer(func() { x.HandleEvent(&live.Event{Type: "input"}) })
	}
	return x
}

func (x *exchange) Update() {
	s := x.site()
	x.in.view.attempt(&x.Watcher, s.Node, func() { x.end.update(s) })
}

func (x *exchange) HandleEvent(e *live.Event) {
	compute.Untracked(func() {
		if x.end == nil {
			return
		}
		s := x.site()
		x.in.view.attempt(&x.Watcher, s.Node, func() {
			if err := x.end.take(s, e); err != nil {
				s.Fail("setting %s: %w", x.item.Expr.Name, err)
			}
		})
	})
}

func (x *exchange) Release() {
	x.end.release()
	x.end = nil
	for _, l := range x.listeners {
		x.in.view.doc.Unlisten(l)
	}
}
