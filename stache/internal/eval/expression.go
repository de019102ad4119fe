package eval

import (
	"reflect"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Eval returns the resolved value of an expression.
func (s Site) Eval(e *syntax.Expr) any {
	value, _ := s.evalTag(e)
	return value
}

// evalTag also reports whether the value is from a helper, or from a function that asked for a helper's options.
func (s Site) evalTag(e *syntax.Expr) (value any, fromHelper bool) {
	switch e.Kind {
	case syntax.Literal:
		return e.Value, false
	case syntax.Lookup:
		return s.lookup(e)
	case syntax.Call:
	}
	switch keyword := s.keyword(e); keyword {
	case "":
		return s.call(e)
	case names.And, names.Or:
		return s.logic(e, keyword == names.Or), true
	case names.If, names.Unless:
		return s.conditional(e, keyword == names.If), true
	default:
		s.Fail("%s needs a section, as in {{#%s …}}", e.Name, e.Name)
		return nil, false
	}
}

// Field returns the plain field that the tag names, or the zero Basic. See [inside.ReadField].
func (s Site) Field() inside.Basic {
	e := s.Node.Expr
	if e.Kind != syntax.Lookup || e.Receiver != nil {
		return inside.Basic{}
	}
	return inside.ReadField(e.Path, s.scope)
}

// Basic evaluates the tag if it has a short cut, and otherwise returns the zero Basic. See [inside.ReadBasic].
func (s Site) Basic() inside.Basic {
	e := s.Node.Expr
	if e.Kind != syntax.Lookup || e.Receiver != nil {
		return inside.Basic{}
	}
	s.R.At = s.Node
	return inside.ReadBasic(e.Path, s.scope)
}

// Target returns the place that an expression names.
func (s Site) Target(e *syntax.Expr) scope.Target {
	var from *scope.Scope
	if e.Kind == syntax.Lookup {
		from = s.scopeOf(e)
	}
	if from == nil {
		s.Fail("cannot set what is not a name in the data")
	}
	target, err := e.Path.Target(from)
	s.Check(err)
	return target
}

// scopeOf returns where the path of an expression starts, or nil if that is the result of a call that gave nothing.
func (s Site) scopeOf(e *syntax.Expr) *scope.Scope {
	if e.Receiver == nil {
		return s.scope
	}
	if receiver := s.Eval(e.Receiver); receiver != nil {
		return scope.New(receiver)
	}
	return nil
}

func (s Site) lookup(e *syntax.Expr) (value any, fromHelper bool) {
	from := s.scopeOf(e)
	if from == nil {
		return nil, false
	} else if b := inside.ReadBasic(e.Path, from); b.Kind != reflect.Invalid {
		return b.Value(), false
	}
	value, found, err := e.Path.Read(from)
	switch {
	case err != nil:
		s.Fail("%s: %w", e.Name, err)
	case found && !isBasic(value) && takesOnlyOptions(value):
		return s.invoke(e, value, false)
	case found:
		return value, false
	}
	if constant, ok := names.Literal(e.Name); ok && e.Receiver == nil {
		return constant, false
	}
	if fn := s.helper(e); fn != nil && !names.IsOperator(e.Name) {
		return s.invoke(e, fn, true)
	}
	s.missing(e, from)
	return nil, false
}

func (s Site) helper(e *syntax.Expr) any {
	if e.Receiver != nil {
		return nil
	}
	return s.env.unit.Helpers.Lookup(e.Name)
}

// keyword returns the keyword that an expression calls, unless a helper or function stands in for it.
func (s Site) keyword(e *syntax.Expr) names.Keyword {
	keyword := e.Keyword()
	if keyword == "" || s.helper(e) != nil {
		return ""
	}
	if e.Parens {
		if held, _, _ := e.Path.Find(s.scope); isFunc(held) {
			return ""
		}
	}
	return keyword
}

// logic evaluates the arguments of "and" or "or" until one is as decisive says.
func (s Site) logic(e *syntax.Expr, decisive bool) bool {
	for _, arg := range e.Args {
		if scope.Truthy(s.Eval(arg)) == decisive {
			return decisive
		}
	}
	return !decisive
}

// conditional evaluates "if" or "unless" outside a section: a condition, and optionally a value for each outcome.
func (s Site) conditional(e *syntax.Expr, wanted bool) any {
	if len(e.Args) == 0 || len(e.Args) > 3 {
		s.Fail("%s takes a condition and up to two values, not %d arguments", e.Name, len(e.Args))
	}
	switch holds := scope.Truthy(s.Eval(e.Args[0])) == wanted; {
	case len(e.Args) == 1:
		return holds
	case holds:
		return s.Eval(e.Args[1])
	case len(e.Args) == 3:
		return s.Eval(e.Args[2])
	}
	return nil
}
