package check

import (
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A giver is where the value of a tag comes from, which decides what a section does with it.
type giver uint8

const (
	data giver = iota
	plainHelper
	helperWithOptions // it may render the section in any context
)

// eval checks an expression, and returns its resolved value.
func (s site) eval(e *syntax.Expr) model.Value {
	v, _ := s.evalTag(e)
	return v
}

func (s site) evalAll(list []*syntax.Expr) (values []model.Value) {
	for _, e := range list {
		values = append(values, s.eval(e))
	}
	return values
}

func (s site) evalTag(e *syntax.Expr) (model.Value, giver) {
	switch {
	case s.usesOperators(e):
		return model.Value{}, data
	case e.Kind == syntax.Literal:
		return model.Literal(e.Value), data
	case e.Kind == syntax.Lookup:
		_, v, by := s.lookup(e)
		return v, by
	}
	switch s.keyword(e) {
	case "":
		return s.call(e)
	case names.And, names.Or:
		s.evalAll(e.Args)
		return model.Bool, plainHelper
	case names.If, names.Unless:
		return s.conditional(e), plainHelper
	}
	s.reportAt(e, "%s needs a section, as in {{#%s …}}", e.Name, e.Name)
	return model.Value{}, data
}

func (s site) lookup(e *syntax.Expr) (target, model.Value, giver) {
	t := s.find(e, false)
	h, isHelper := s.helper(e)
	constant, isLiteral := names.Literal(e.Name)
	switch v := t.Resolve(); {
	case t.presence != model.Absent && takesOnlyOptions(v):
		return t, model.Result(v.Signature()).Resolve(), helperWithOptions
	case t.presence != model.Absent:
		return t, v, data
	case isLiteral:
		return t, model.Literal(constant), data
	case isHelper && !names.IsOperator(e.Name): // it gets nil for each parameter
		s.referToHelper(e, h)
		s.reading.changes = true
		return t, h.result(), h.giver()
	}
	s.missing(t, e, false)
	return t, model.Value{}, data
}

func takesOnlyOptions(v model.Value) bool {
	s := v.Signature()
	return s != nil && (s.Params().Len() == 1 || s.Params().Len() == 2 && s.Variadic()) && model.IsOptions(s.Params().At(0).Type())
}

// keyword returns the keyword that e calls, unless a helper or a function in the data stands in for it.
func (s site) keyword(e *syntax.Expr) names.Keyword {
	keyword := e.Keyword()
	if _, isHelper := s.helper(e); keyword == "" || isHelper {
		return ""
	}
	t := target{key: e.Name, from: s.scope}
	if e.Parens {
		s.search(&t)
	}
	if t.Signature() != nil {
		return ""
	}
	return keyword
}

// conditional checks "if" or "unless" outside a section: a condition, and optionally a value for each outcome.
func (s site) conditional(e *syntax.Expr) model.Value {
	values := s.evalAll(e.Args)
	switch {
	case len(values) == 0 || len(values) > 3:
		s.reportAt(e, "%s takes a condition and up to two values, not %d arguments", e.Name, len(values))
	case len(values) == 1:
		return model.Bool
	case len(values) == 2 || values[1].Type == values[2].Type && values[1].Addressable == values[2].Addressable:
		return model.Value{Type: values[1].Type, Addressable: values[1].Addressable}
	}
	return model.Value{}
}
