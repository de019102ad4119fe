package eval

import (
	"slices"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A choice is the state of a switch, as its cases see it.
type choice struct {
	value  any
	chosen *syntax.Node // the first case that matches
}

func (s section) switchOn(value any) Outcome {
	search := &caseSearch{r: s.R, found: choice{value: value}}
	search.Body(s.Node.Body, s.Frame)
	if search.found.chosen == nil && len(s.Node.Else.Nodes) > 0 {
		return s.branch(false)
	}
	return Outcome{Part: Part{Outline{s.Node.Body, s.Frame, switchLevel}, search.found}}
}

// A caseSearch is a sink that finds the first case which matches, also inside other sections and partials.
type caseSearch struct {
	found choice
	r     *Renderer
}

func (c *caseSearch) Body(body *syntax.Body, f Frame) {
	for _, n := range body.Nodes {
		s := section{Site{c.r, n, f}}
		switch {
		case c.found.chosen != nil:
			return
		case isCase(n) && s.matches(c.found.value):
			c.found.chosen = n
		case !isCase(n) && holdsCase(n, true):
			s.Walk(c)
		}
	}
}

func (c *caseSearch) Value(Site, any) {}

func isCase(n *syntax.Node) bool { return n.Kind == syntax.Section && n.Keyword() == names.Case }

// holdsCase looks through one partial at most, since partials may include themselves.
func holdsCase(n *syntax.Node, throughPartial bool) bool {
	in := func(body *syntax.Body, throughPartial bool) bool {
		return body != nil && slices.ContainsFunc(body.Nodes, func(n *syntax.Node) bool { return isCase(n) || holdsCase(n, throughPartial) })
	}
	if n.Keyword() == names.Switch {
		return false
	}
	return in(n.Body, throughPartial) || in(n.Else, throughPartial) || throughPartial && in(n.Target, false)
}

func (s section) matches(value any) bool {
	return slices.ContainsFunc(s.Node.Expr.Args, func(arg *syntax.Expr) bool { return scope.Equal(value, s.Eval(arg)) })
}

func (s section) enclosingChoice() (choice, bool) {
	value, _, _ := switchPath.Read(s.scope)
	c, ok := value.(choice)
	return c, ok
}

// isChosen matches again, because a case in a loop is one tag for many rows, and one in a dynamic partial is not found
// beforehand.
func (s section) isChosen() bool {
	c, ok := s.enclosingChoice()
	if !ok {
		s.Fail("case needs a switch around it")
	}
	// An indented partial is a copy, so tags are told apart by their place.
	return (c.chosen == nil || c.chosen.Pos == s.Node.Pos) && s.matches(c.value)
}
