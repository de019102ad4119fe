package stache

import (
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxLambdaBodies bounds the parsed results that a renderer keeps, so that an unchanged one keeps its nodes.
const maxLambdaBodies = 256

type lambdaSource struct {
	tag  *syntax.Node
	text string
}

// rendered is the result of a RenderLambda: markup, also in an attribute, where its data has been escaped already.
type rendered string

// function returns what a tag renders for a function that reading did not call.
func (s site) function(fn any) outcome {
	switch fn := fn.(type) {
	case helpers.Lambda:
		p := s.parse(fn(s.node.Inner))
		if s.node.Kind == syntax.Variable && !s.node.Raw {
			return outcome{value: s.flatten(p, ModeText)}
		}
		return outcome{part: p}
	case helpers.RenderLambda:
		return outcome{value: rendered(fn(s.node.Inner, func(text string) string { return s.markup(s.parse(text)) }))}
	case func(string) string:
		s.fail("%s is a plain %T: make it a helpers.Lambda to have its result parsed as a template", s.node.Expr.Name, fn)
	case func(string, func(string) string) string:
		s.fail("%s is a plain %T: make it a helpers.RenderLambda to have its result trusted", s.node.Expr.Name, fn)
	}
	if asCallback(fn) == nil && !scope.IsList(fn) {
		s.fail("%s is a %T, which needs arguments or gives no value", s.node.Expr.Name, fn)
	}
	return outcome{value: fn}
}

// parse compiles text from a lambda, with the delimiters of its section.
func (s site) parse(text string) part {
	s.descend("lambda", s.node.Expr.Name)
	source := lambdaSource{s.node, text}
	body := s.r.lambdas[source]
	if body != nil {
		return part{body: body, frame: s.including(s.node.Visible, nil)}
	}
	t, delimiters := s.env.template, syntax.Braces
	if len(text) > t.limits.Size {
		s.fail("%w: lambda %s gave more than %d bytes", ErrLimit, s.node.Expr.Name, t.limits.Size)
	} else if s.node.Kind == syntax.Section {
		delimiters = s.node.Delimiters
	}
	s.spend(stepsPerClone + len(text))
	body, mistakes := t.library.compile(&syntax.File{Name: "lambda " + s.node.Expr.Name, Dir: s.node.File.Dir, Text: text}, delimiters)
	s.check(joined(mistakes))
	if s.r.lambdas == nil || len(s.r.lambdas) == maxLambdaBodies {
		s.r.lambdas = map[lambdaSource]*syntax.Body{}
	}
	s.r.lambdas[source] = body
	return part{body: body, frame: s.including(s.node.Visible, nil)}
}
