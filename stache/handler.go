package stache

import (
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A handler is the binding of an on: directive. Nothing in it is evaluated until an event comes.
type handler struct {
	itemPlace
	listener live.Listener
	stopped  bool
	element  *heldElement // once it has been asked for
}

type heldElement struct {
	live.Element
	release func()
}

func (p itemPlace) listen() *handler {
	h := &handler{itemPlace: p}
	h.listener = p.in.view.doc.Listen(p.node(), p.item.Trigger, h)
	return h
}

func (h *handler) Stop() {
	h.stopped = true
	if h.in.view.doc.Unlisten(h.listener); h.element != nil {
		h.element.release()
	}
}

// HandleEvent reads the function and its arguments in one batch, and calls it outside, where it may block.
func (h *handler) HandleEvent(e *live.Event) {
	s, expr := h.site(), h.item.Expr
	defer func() {
		if p := recover(); p != nil {
			h.outer().Report(recovered(p, s.node.Pos))
		}
	}()
	call := &eventCall{handler: h, event: e}
	s.r, s.scope = &renderer{limits: s.r.limits, at: s.node}, s.scope.With(call)
	call.invocation = invocation{site: s, expr: expr}
	var fn any
	var args []any
	compute.Untracked(func() { fn, args = call.prepare() })
	if fn != nil {
		if _, err := scope.Call(fn, args, call.supply); err != nil {
			s.fail("calling %s: %w", expr.Name, err)
		}
	}
}

// An eventCall is one call of a handler, and the scope level that has @event and @element.
type eventCall struct {
	invocation
	handler *handler
	event   *live.Event
}

func (c *eventCall) Lookup(name string) (any, bool) {
	switch name {
	case "@event":
		return c.event, true
	case "@element":
		return c.element(), true
	}
	return nil, false
}

func (c *eventCall) element() (e live.Element) {
	compute.Batch(func() {
		h := c.handler
		if h.element == nil && !h.stopped {
			h.element = new(heldElement)
			h.element.Element, h.element.release = live.NewElement(h.in.view.doc, h.node())
		}
		if h.element != nil {
			e = h.element.Element
		}
	})
	return e
}

func (c *eventCall) supply(t reflect.Type) any {
	switch t {
	case reflect.TypeFor[*live.Event]():
		return c.event
	case reflect.TypeFor[live.Element]():
		return c.element()
	}
	return c.invocation.supply(t)
}

// prepare returns what to call, or nil if nothing is left to do.
func (c *eventCall) prepare() (fn any, args []any) {
	from := c.scopeOf(c.expr)
	if from == nil {
		return nil, nil
	}
	fn, isHelper, found := c.callee(c.expr, from)
	switch _, isFull := fn.(helpers.Full); {
	case isFull:
		c.invoke(c.expr, fn, isHelper)
		return nil, nil
	case !found:
		c.failMissing(c.expr, from)
	case fn == nil:
		return nil, nil
	case !isFunc(fn):
		c.fail("%s is a %T, not a function", c.expr.Name, fn)
	}
	for _, arg := range c.expr.Args {
		args = append(args, c.handlerArgument(arg, reflect.TypeOf(fn)))
	}
	return fn, args
}

// handlerArgument gives a function the observable itself if it asks for that, as toggle(open) may.
func (s site) handlerArgument(e *syntax.Expr, fn reflect.Type) any {
	if e.Kind == syntax.Lookup && e.Receiver == nil {
		held, _, _ := e.Path.Find(s.scope)
		if _, isObservable := held.(compute.Readable); isObservable && asksFor(fn, held) {
			return held
		}
	}
	return s.eval(e)
}
