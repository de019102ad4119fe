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
	// triggers returns the events after which the element may have another value, if the binding needs to hear them.
	triggers() []*live.Trigger
	// take writes the element's value to the model.
	take(eval.Site, *live.Event) error
	release()
}

func (x *exchange) start(p itemPlace, e end) binding {
	x.itemPlace, x.end = p, e
	x.StartUnder(p.outer(), x)
	x.listen()
	switch remote, isRemote := p.in.view.doc.(remoteDocument); {
	case p.item.From: // otherwise the element speaks first
	case isRemote:
		remote.Prompt(x.listeners[0])
	default:
		compute.Defer(func() { x.HandleEvent(&live.Event{Type: "input"}) })
	}
	return x
}

// listen listens to the events that the end wants now, or to those that the binding names.
func (x *exchange) listen() {
	x.unlisten()
	triggers := x.end.triggers()
	if x.item.Events != nil {
		triggers = named(x.item.Events, triggers)
	}
	for _, trigger := range triggers {
		x.listeners = append(x.listeners, x.in.view.doc.Listen(x.node(), trigger, x))
	}
	if remote, ok := x.in.view.doc.(remoteDocument); ok && x.item.To && x.item.Kind == markup.Control {
		remote.Label(x.listeners[0], x.item.Expr.Name)
	}
}

// named returns triggers for events, in place of the usual ones. A control still hears of a reset.
func named(events []string, usual []*live.Trigger) (triggers []*live.Trigger) {
	for _, event := range events {
		triggers = append(triggers, &live.Trigger{Event: event, Reads: usual[0].Reads})
	}
	if last := usual[len(usual)-1]; last.Event == live.FormReset {
		triggers = append(triggers, last)
	}
	return triggers
}

func (x *exchange) unlisten() {
	for _, l := range x.listeners {
		x.in.view.doc.Unlisten(l)
	}
	x.listeners = nil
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
	x.unlisten()
}
