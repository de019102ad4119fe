package eval

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/equality"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

var optionsType = reflect.TypeFor[*helpers.Options]()

func takesOnlyOptions(value any) bool {
	if !isFunc(value) {
		return false
	}
	t := reflect.TypeOf(value)
	return t.NumIn() > 0 && t.In(0) == optionsType && (t.NumIn() == 1 || t.NumIn() == 2 && t.IsVariadic())
}

// callee returns what an expression calls, which may be no function at all.
func (s Site) callee(e *syntax.Expr, from *scope.Scope) (fn any, isHelper, found bool) {
	helper := s.helper(e)
	if helper != nil && e.Kind == syntax.Call && !e.Parens {
		return helper, true, true
	}
	fn, found, err := e.Path.Find(from)
	if err == nil && !isFunc(fn) {
		fn, err = scope.Resolve(fn)
	}
	if err != nil {
		s.Fail("%s: %w", e.Name, err)
	}
	if helper != nil && !isFunc(fn) && (!found || len(e.Args)+len(e.Hash) > 0) {
		return helper, true, true
	}
	if isFunc(fn) && reflect.ValueOf(fn).IsNil() {
		fn = nil
	}
	return fn, false, found
}

func (s Site) call(e *syntax.Expr) (value any, fromHelper bool) {
	from := s.scopeOf(e)
	if from == nil {
		return nil, false
	}
	fn, isHelper, found := s.callee(e, from)
	index, isNumber := fn.(int)
	switch {
	case !found:
		value, fromHelper = s.callFallback(e)
		if !fromHelper {
			s.missing(e, from)
		}
		return value, fromHelper
	case len(e.Args) == 2 && equality.IsHelper(fn):
		return s.equal(e.Args[0], e.Args[1]), true
	case isFunc(fn):
		return s.invoke(e, fn, isHelper)
	case fn == nil || len(e.Args) == 0: // CanJS reads an observable by calling it
		return fn, false
	case isNumber && names.VariableOf(e.Name) == names.RowIndex && len(e.Args) == 1:
		offset, err := scope.Convert(s.Eval(e.Args[0]), reflect.TypeFor[int]())
		s.Check(err)
		return index + int(offset.Int()), false
	}
	const notCallable = "%s is a %s, which takes no arguments"
	if e.Parens {
		s.Fail(notCallable, e.Name, names.TypeOf(fn))
	} else if s.minds(e.Offset) {
		s.slip(fmt.Errorf(notCallable, e.Name, names.TypeOf(fn)))
	}
	return nil, false
}

// An invocation is one call of a helper, or of a function in the data.
type invocation struct {
	site     Site
	expr     *syntax.Expr
	options  *helpers.Options // once they have been asked for
	returned bool
}

func (s Site) invoke(e *syntax.Expr, fn any, isHelper bool) (value any, fromHelper bool) {
	c := &invocation{site: s, expr: e}
	kind := "calling"
	if isHelper {
		kind = "helper"
	}
	defer func() {
		c.returned = true
		if p := recover(); p != nil {
			if _, hasPlace := asFailure(p); hasPlace {
				panic(p)
			}
			s.Fail("%s %s: %w", kind, e.Name, compute.Recovered(p))
		}
	}()
	value, err := c.run(fn, isHelper)
	if err == nil {
		value, err = scope.Resolve(value)
	}
	if err != nil {
		s.Fail("%s %s: %w", kind, e.Name, err)
	}
	return value, isHelper || c.options != nil
}

func (c *invocation) run(fn any, isHelper bool) (any, error) {
	if full, ok := fn.(helpers.Full); ok {
		args := make([]*helpers.Argument, len(c.expr.Args))
		for i, arg := range c.expr.Args {
			args[i] = c.argument(arg)
		}
		return full(c.newOptions(func(e *syntax.Expr) any { return c.argument(e) }), args...)
	}
	args := c.arguments(reflect.TypeOf(fn), isHelper)
	switch direct := fn.(type) { // the usual shapes need no reflection
	case func(...any) (any, error):
		return direct(args...)
	case func(string) string:
		if len(args) == 1 {
			if text, ok := args[0].(string); ok {
				return direct(text), nil
			}
		}
	}
	return scope.Call(fn, args, c.supply)
}

// arguments returns the values to call a function of type t with.
func (c *invocation) arguments(t reflect.Type, isHelper bool) []any {
	args := make([]any, 0, len(c.expr.Args))
	for _, arg := range c.expr.Args {
		value := c.site.Eval(arg)
		if list, ok := value.(observe.Sequence); ok && isHelper && !names.IsOperator(c.expr.Name) && !asksFor(t, list) {
			value = list.Since(0).Items
		}
		args = append(args, value)
	}
	if c.expr.Kind == syntax.Lookup { // a missing name that a helper happens to share must not be an error
		for i := range t.NumIn() {
			if t.In(i) != optionsType && (i < t.NumIn()-1 || !t.IsVariadic()) {
				args = append(args, nil)
			}
		}
	}
	return args
}

// asksFor reports whether a function has a parameter for an observable itself, as opposed to what that holds.
func asksFor(fn reflect.Type, observable any) bool {
	for in := range fn.Ins() {
		if observable != nil && in != reflect.TypeFor[any]() && reflect.TypeOf(observable).AssignableTo(in) {
			return true
		}
	}
	return false
}

func (c *invocation) supply(t reflect.Type) any {
	if t != optionsType {
		return nil
	}
	return c.newOptions(c.site.Eval)
}

var emptyBody = new(syntax.Body)

func (c *invocation) newOptions(eval func(*syntax.Expr) any) *helpers.Options {
	c.site.R.Keep(c.site.Frame)
	context, _, err := contextPath.Read(c.site.scope)
	c.site.Check(err)
	c.options = &helpers.Options{Hash: make(map[string]any, len(c.expr.Hash)), Context: context, Scope: c.site.scope}
	for _, pair := range c.expr.Hash {
		c.options.Hash[pair.Name] = eval(pair.Value)
	}
	body, other := emptyBody, emptyBody
	if n := c.site.Node; n.Kind == syntax.Section && n.Expr == c.expr {
		body, other = n.Body, n.Else
	}
	c.options.Fn = func(ctx any) helpers.Content { return c.content(body, ctx, context) }
	c.options.Inverse = func(ctx any) helpers.Content { return c.content(other, ctx, context) }
	return c.options
}

func (c *invocation) content(body *syntax.Body, context, current any) helpers.Content {
	p := plainPart(body, c.site.Frame)
	isCopy := reflect.ValueOf(context).Kind() == reflect.Struct && reflect.DeepEqual(context, current)
	if given, ok := context.(*scope.Scope); ok {
		p.frame.scope = given
	} else if !isCopy && !scope.Equal(context, current) {
		p.level, p.Bound = contextLevel, context
	}
	return &content{p, c.site.Node, c}
}

// argument returns an expression as a compute that a full helper can read and set.
func (c *invocation) argument(e *syntax.Expr) *helpers.Argument {
	return compute.NewWritable(func() any { return c.site.Eval(e) }, func(value any) { c.site.Check(c.site.Target(e).Set(value)) })
}
