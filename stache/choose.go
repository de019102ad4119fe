package stache

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An outcome is what a tag renders: a part, the section's body for each item of a collection, or else a value.
type outcome struct {
	part
	loops bool
	value any // or the collection
}

var emptyBody = new(syntax.Body)

// choose evaluates a tag, but nothing that it encloses. This is the meaning of the language, for documents and writers.
func (s site) choose() outcome {
	s.r.at = s.node
	switch s.node.Kind {
	case syntax.Variable:
		value := s.eval(s.node.Expr)
		if isFunc(value) {
			return s.function(value)
		}
		return outcome{value: value}
	case syntax.Section:
		return s.section()
	case syntax.Partial:
		return s.partial()
	case syntax.Block:
		return s.block()
	default:
		return outcome{}
	}
}

func (s site) branch(holds bool) outcome {
	if holds {
		return outcome{part: part{body: s.node.Body, frame: s.frame}}
	}
	return outcome{part: part{body: s.node.Else, frame: s.frame}}
}

// with makes value the context of the body, if it is truthy.
func (s site) with(value any) outcome {
	if !scope.Truthy(value) {
		return s.branch(false)
	}
	return outcome{part: part{s.node.Body, s.frame, contextLevel, value}}
}

func (s site) section() outcome {
	e := s.node.Expr
	switch keyword := s.keyword(e); keyword {
	case "if", "unless":
		return s.branch(scope.Truthy(s.operand()) == (keyword == "if"))
	case "with":
		if len(e.Args) == 0 {
			return s.let()
		}
		return s.with(s.operand())
	case "each", "for":
		return s.each(s.operand())
	case "switch":
		return s.switchOn(s.operand())
	case "case":
		return s.branch(s.isChosen())
	case "let":
		return s.let()
	}
	if e.Name == "default" && e.Kind == syntax.Lookup {
		if c, ok := s.enclosingChoice(); ok {
			return s.branch(c.chosen == nil)
		}
	}
	value, fromHelper := s.evalTag(e)
	switch holds, isBool := value.(bool); {
	case isBool && (fromHelper || !holds):
		return s.branch(holds)
	case fromHelper && isOutput(value):
		return outcome{value: value}
	case scope.IsList(value):
		return s.each(value)
	case isFunc(value) && !s.node.Inverted:
		return s.function(value)
	}
	return s.with(value)
}

// isOutput reports whether what a section's helper returned stands in for the section, as opposed to being its data.
func isOutput(value any) bool {
	switch v := value.(type) {
	case []helpers.Content, []helpers.HTML, []*Template:
		return true
	case []any:
		return slices.ContainsFunc(v, isMarkup)
	}
	v := reflect.ValueOf(value)
	isScalar := v.Kind() == reflect.String || v.CanInt() || v.CanUint() || v.CanFloat()
	return isScalar && scope.Truthy(value) || isMarkup(value)
}

func (s site) operand() any {
	e := s.node.Expr
	if len(e.Args) != 1 {
		s.fail("%s takes one argument, not %d", e.Name, len(e.Args))
	}
	return s.eval(e.Args[0])
}

func (s site) each(collection any) outcome {
	// An inverted section mostly has no body, and then needs no rows.
	if len(s.node.Body.Nodes) == 0 && scope.IsList(collection) {
		return s.branch(scope.Truthy(collection))
	} else if !scope.IsList(collection) && !scope.Truthy(collection) {
		return s.branch(false)
	}
	return outcome{loops: true, value: collection}
}
