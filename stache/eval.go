package stache

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// eval returns the resolved value of an expression.
func (s site) eval(e *syntax.Expr) any {
	value, _ := s.evalTag(e)
	return value
}

// evalTag also reports whether the value is from a helper, or from a function that asked for a helper's options.
func (s site) evalTag(e *syntax.Expr) (value any, fromHelper bool) {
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
	case "and", "or":
		return s.logic(e, keyword == "or"), true
	case "if", "unless":
		return s.conditional(e, keyword == "if"), true
	}
	s.fail("%s needs a section, as in {{#%s …}}", e.Name, e.Name)
	return nil, false
}

// field returns the plain field that an expression names, or the zero Value. See [scope.Path.Field].
func (s site) field(e *syntax.Expr) reflect.Value {
	if e.Kind != syntax.Lookup || e.Receiver != nil {
		return reflect.Value{}
	}
	return e.Path.Field(s.scope)
}

// scopeOf returns where the path of an expression starts, or nil if that is the result of a call that gave nothing.
func (s site) scopeOf(e *syntax.Expr) *scope.Scope {
	if e.Receiver == nil {
		return s.scope
	} else if receiver := s.eval(e.Receiver); receiver != nil {
		return scope.New(receiver)
	}
	return nil
}

func (s site) lookup(e *syntax.Expr) (value any, fromHelper bool) {
	from := s.scopeOf(e)
	if from == nil {
		return nil, false
	}
	value, found, err := e.Path.Read(from)
	if err != nil {
		s.fail("%s: %w", e.Name, err)
	}
	switch {
	case found && !isBasic(value) && takesOnlyOptions(value):
		return s.invoke(e, value, false)
	case found:
		return value, false
	case e.Value != nil || e.Name == "null" || e.Name == "nil" || e.Name == "undefined":
		return e.Value, false
	}
	if fn := s.helper(e); fn != nil && !isOperator(e.Name) {
		return s.invoke(e, fn, true)
	}
	s.missing(e, from)
	return nil, false
}

// isOperator reports whether a built-in helper only looks at its arguments. Without any, it is just a missing name.
func isOperator(name string) bool {
	return name == "is" || name == "eq" || name == "not" || name == "json"
}

func (s site) helper(e *syntax.Expr) any {
	if e.Receiver != nil {
		return nil
	}
	return s.env.template.helpers.Lookup(e.Name)
}

func (s site) missing(e *syntax.Expr, from *scope.Scope) {
	if s.env.template.strict {
		s.failMissing(e, from)
	}
}

func (s site) failMissing(e *syntax.Expr, from *scope.Scope) {
	name, available := e.Path.Missing(from)
	if name != e.Name {
		s.fail("%q in %s is not defined%s", name, e.Name, suggestion(name, available))
	}
	if e.Kind == syntax.Call {
		available = append(append(available, s.env.template.helpers.Names()...), strings.Fields(keywords)...)
	}
	s.fail("%q is not defined%s", name, suggestion(name, available))
}

// keywords steer evaluation, which a helper cannot do as finely.
const keywords = "if unless each for with switch case let and or"

// keyword returns the name of a call if that is a keyword which no helper or function stands in for.
func (s site) keyword(e *syntax.Expr) string {
	if e.Kind != syntax.Call || e.Receiver != nil {
		return ""
	}
	switch e.Name {
	case "if", "unless", "each", "for", "with", "switch", "case", "let", "and", "or":
		if s.helper(e) != nil {
			return ""
		} else if !e.Parens {
			return e.Name
		} else if held, _, _ := e.Path.Find(s.scope); !isFunc(held) {
			return e.Name
		}
	}
	return ""
}

func isFunc(value any) bool { return value != nil && reflect.TypeOf(value).Kind() == reflect.Func }

// logic evaluates the arguments of "and" or "or" until one is as decisive says.
func (s site) logic(e *syntax.Expr, decisive bool) bool {
	for _, arg := range e.Args {
		if scope.Truthy(s.eval(arg)) == decisive {
			return decisive
		}
	}
	return !decisive
}

// conditional evaluates "if" or "unless" outside a section: a condition, and optionally a value for each outcome.
func (s site) conditional(e *syntax.Expr, wanted bool) any {
	if len(e.Args) == 0 || len(e.Args) > 3 {
		s.fail("%s takes a condition and up to two values, not %d arguments", e.Name, len(e.Args))
	}
	switch holds := scope.Truthy(s.eval(e.Args[0])) == wanted; {
	case len(e.Args) == 1:
		return holds
	case holds:
		return s.eval(e.Args[1])
	case len(e.Args) == 3:
		return s.eval(e.Args[2])
	}
	return nil
}

// target returns the place that an expression names.
func (s site) target(e *syntax.Expr) scope.Target {
	var from *scope.Scope
	if e.Kind == syntax.Lookup {
		from = s.scopeOf(e)
	}
	if from == nil {
		s.fail("cannot set what is not a name in the data")
	}
	target, err := e.Path.Target(from)
	s.check(err)
	return target
}
