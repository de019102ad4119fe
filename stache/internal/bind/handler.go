package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
)

// A handler is the binding of an on: directive. Nothing in it is evaluated until an event comes.
type handler struct {
	itemPlace
	listener live.Listener
	stopped  bool
	held     *heldElement // once it has been asked for
}

type heldElement struct {
	live.Element
	release func()
}

func (p itemPlace) listen() binding {
	h := &handler{itemPlace: p}
	h.listener = p.in.view.doc.Listen(p.node(), p.item.Trigger, h)
	return h
}

func (h *handler) Stop() {
	h.stopped = true
	h.in.view.doc.Unlisten(h.listener)
	if h.held != nil {
		h.held.release()
	}
}

func (h *handler) HandleEvent(e *live.Event) {
	s := h.site()
	defer func() {
		if p := recover(); p != nil {
			h.outer().Report(eval.Recovered(p, s.Node.Pos))
		}
	}()
	tag, trigger := h.slot().Tag.Name, h.item.Trigger
	s.Handle(e, h.element, (tag == "input" || tag == "textarea") && !trigger.Window && !trigger.Outside)
}

func (h *handler) element() (e live.Element) {
	compute.Batch(func() {
		if h.held == nil && !h.stopped {
			h.held = new(heldElement)
			h.held.Element, h.held.release = live.NewElement(h.in.view.doc, h.node())
		}
		if h.held != nil {
			e = h.held.Element
		}
	})
	return e
}
