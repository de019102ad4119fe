package eval

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An Outcome is what a tag renders: the section's body for each item of a collection, a part, or else a value.
type Outcome struct {
	Loops bool
	Part      // if it has a Body
	Value any // or the collection
}

// Choose evaluates the tag, but nothing that it encloses.
func (s Site) Choose() Outcome {
	s.R.At = s.Node
	switch s.Node.Kind {
	case syntax.Variable:
		value := s.Eval(s.Node.Expr)
		if isFunc(value) {
			return lambda{s}.choose(value)
		}
		return Outcome{Value: value}
	case syntax.Section:
		return section{s}.choose()
	case syntax.Partial:
		return inclusion{s}.partial()
	case syntax.Block:
		return inclusion{s}.block()
	default:
		return Outcome{}
	}
}

// Otherwise returns what a section shows for a collection with no items.
func (s Site) Otherwise() Part { return plainPart(s.Node.Else, s.Frame) }

// A section is the site of {{#name}} or {{^name}}.
type section struct{ Site }

func (s section) choose() Outcome {
	e := s.Node.Expr
	switch keyword := s.keyword(e); keyword {
	case names.If, names.Unless:
		return s.branch(scope.Truthy(s.operand()) == (keyword == names.If))
	case names.With:
		if len(e.Args) == 0 {
			return s.let()
		}
		return s.with(s.operand())
	case names.Each, names.For:
		return s.each(s.operand())
	case names.Switch:
		return s.switchOn(s.operand())
	case names.Case:
		return s.branch(s.isChosen())
	case names.Let:
		return s.let()
	default:
		return s.byValue()
	}
}

// byValue is for a section without a keyword, whose value says what it is.
func (s section) byValue() Outcome {
	if e := s.Node.Expr; e.Name == names.Default && e.Kind == syntax.Lookup {
		if c, ok := s.enclosingChoice(); ok {
			return s.branch(c.chosen == nil)
		}
	}
	value, fromHelper := s.evalTag(s.Node.Expr)
	switch holds, isBool := value.(bool); {
	case isBool && (fromHelper || !holds):
		return s.branch(holds)
	case fromHelper && isOutput(value):
		return Outcome{Value: value}
	case scope.IsList(value):
		return s.each(value)
	case isFunc(value) && !s.Node.Inverted:
		return lambda(s).choose(value)
	}
	return s.with(value)
}

// isOutput reports whether what a section's helper returned stands in for the section, as opposed to being its data.
func isOutput(value any) bool {
	switch v := value.(type) {
	case []helpers.Content, []helpers.HTML:
		return true
	case []any:
		return slices.ContainsFunc(v, IsMarkup)
	}
	v := reflect.ValueOf(value)
	isScalar := v.Kind() == reflect.String || v.CanInt() || v.CanUint() || v.CanFloat()
	return isScalar && scope.Truthy(value) || IsMarkup(value) || v.Kind() == reflect.Slice && isTemplateType(v.Type().Elem())
}

func (s section) operand() any {
	e := s.Node.Expr
	if len(e.Args) != 1 {
		s.Fail("%s takes one argument, not %d", e.Name, len(e.Args))
	}
	return s.Eval(e.Args[0])
}

func (s section) branch(holds bool) Outcome {
	if holds {
		return Outcome{Part: plainPart(s.Node.Body, s.Frame)}
	}
	return Outcome{Part: s.Otherwise()}
}

// with makes value the context of the body, if it is truthy.
func (s section) with(value any) Outcome {
	if !scope.Truthy(value) {
		return s.branch(false)
	}
	return Outcome{Part: Part{Outline{s.Node.Body, s.Frame, contextLevel}, value}}
}

func (s section) each(collection any) Outcome {
	switch isList := scope.IsList(collection); {
	case isList && len(s.Node.Body.Nodes) == 0: // as in most inverted sections, which then need no rows
		return s.branch(scope.Truthy(collection))
	case !isList && !scope.Truthy(collection):
		return s.branch(false)
	}
	return Outcome{Loops: true, Value: collection}
}
