package eval

import (
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxLambdaBodies bounds the parsed results that a renderer keeps, so that an unchanged one keeps its nodes.
const maxLambdaBodies = 256

type lambdaSource struct {
	tag  *syntax.Node
	text string
}

// A lambda is the site of a tag whose value is a function that reading did not call.
type lambda struct{ Site }

func (s lambda) choose(fn any) Outcome {
	name, printer := s.Node.Expr.Name, s.env.printer
	switch fn := fn.(type) {
	case helpers.Lambda:
		p := s.parse(fn(s.Node.Inner))
		if s.Node.Kind == syntax.Variable && !s.Node.Raw {
			return Outcome{Value: printer.Text(s.Site, p, link.ModeText)}
		}
		return Outcome{Part: p}
	case helpers.RenderLambda:
		render := func(text string) string { return printer.Markup(s.Site, s.parse(text)) }
		return Outcome{Value: Rendered(fn(s.Node.Inner, render))}
	case func(string) string:
		s.Fail("%s is a plain %T: make it a helpers.Lambda to have its result parsed as a template", name, fn)
	case func(string, func(string) string) string:
		s.Fail("%s is a plain %T: make it a helpers.RenderLambda to have its result trusted", name, fn)
	}
	if AsCallback(fn) == nil && !scope.IsList(fn) {
		s.Fail("%s is a %T, which needs arguments or gives no value", name, fn)
	}
	return Outcome{Value: fn}
}

// parse returns text from a lambda as a part of the template.
func (s lambda) parse(text string) Part {
	s.descend("lambda", s.Node.Expr.Name)
	source := lambdaSource{s.Node, text}
	body := s.R.lambdas[source]
	if body == nil {
		body = s.compile(text)
		if s.R.lambdas == nil || len(s.R.lambdas) == maxLambdaBodies {
			s.R.lambdas = map[lambdaSource]*syntax.Body{}
		}
		s.R.lambdas[source] = body
	}
	return plainPart(body, s.including(s.Node.Visible, nil))
}

// compile reads text with the delimiters of the lambda's section.
func (s lambda) compile(text string) *syntax.Body {
	unit, name, delimiters := s.env.unit, s.Node.Expr.Name, syntax.Braces
	if len(text) > unit.Limits.Size {
		s.Fail("%w: lambda %s gave more than %d bytes", link.ErrLimit, name, unit.Limits.Size)
	}
	if s.Node.Kind == syntax.Section {
		delimiters = s.Node.Delimiters
	}
	s.Spend(StepsPerClone + len(text))
	body, err := unit.Parse(&syntax.File{Name: "lambda " + name, Dir: s.Node.File.Dir, Text: text}, delimiters)
	s.Check(err)
	return body
}
