package eval

import (
	"context"
	"reflect"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Handle calls the function that an on: directive names. It reads the function and its arguments in one batch, and calls
// it outside, where it may block. The element is asked for only if it is used.
//
// With isTarget set, the element is a control and the event's target.
func (s Site) Handle(e *live.Event, element func() live.Element, isTarget bool) {
	c := &eventCall{event: e, element: element, isTarget: isTarget}
	s.R = &Renderer{Limits: s.R.Limits, At: s.Node}
	s.scope = s.scope.With(c)
	c.invocation = invocation{site: s, expr: c.withDOMValues(s.Node.Expr)}
	var fn any
	var args []any
	compute.Untracked(func() { fn, args = c.prepare() })
	if fn == nil {
		return
	}
	c.hasContext = slices.ContainsFunc(args, func(arg any) bool { _, is := arg.(context.Context); return is })
	if _, err := scope.Call(fn, args, c.supply); err != nil {
		s.Fail("calling %s: %w", c.expr.Name, err)
	}
}

// An eventCall is one call of a handler, and the scope level that has @event and @element.
type eventCall struct {
	invocation
	event      *live.Event
	element    func() live.Element
	isTarget   bool
	hasContext bool // the template passes one of its own
}

func (c *eventCall) Lookup(name string) (any, bool) {
	switch names.Variable(name) {
	case names.Event:
		return c.event, true
	case names.Element:
		return c.element(), true
	default:
		return nil, false
	}
}

func (c *eventCall) supply(t reflect.Type) any {
	switch t {
	case reflect.TypeFor[*live.Event]():
		return c.event
	case reflect.TypeFor[live.Element]():
		return c.element()
	case reflect.TypeFor[context.Context]():
		if !c.hasContext {
			return c.event.Context()
		}
	}
	return c.invocation.supply(t)
}

// prepare returns what to call, or nil if nothing is left to do.
func (c *eventCall) prepare() (fn any, args []any) {
	from := c.site.scopeOf(c.expr)
	if from == nil {
		return nil, nil
	}
	fn, isHelper, found := c.site.callee(c.expr, from)
	switch _, isFull := fn.(helpers.Full); {
	case isFull:
		c.site.invoke(c.expr, fn, isHelper)
		return nil, nil
	case !found:
		c.site.failMissing(c.expr, from)
	case fn == nil:
		return nil, nil
	case !isFunc(fn):
		c.site.Fail("%s is a %s, not a function", c.expr.Name, names.TypeOf(fn))
	}
	for _, arg := range c.expr.Args {
		args = append(args, c.handlerArgument(arg, reflect.TypeOf(fn)))
	}
	return fn, args
}

// handlerArgument gives a function the observable itself if it asks for that, as toggle(open) may.
func (c *eventCall) handlerArgument(e *syntax.Expr, fn reflect.Type) any {
	if e.Kind == syntax.Lookup && e.Receiver == nil {
		held, _, _ := e.Path.Find(c.site.scope)
		if _, isObservable := held.(compute.Readable); isObservable && asksFor(fn, held) {
			return held
		}
	}
	return c.site.Eval(e)
}
