package stache

import (
	"slices"

	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A choice is the state of a switch, as its cases see it.
type choice struct {
	value  any
	chosen *syntax.Node // the first case that matches
}

func (s site) switchOn(value any) outcome {
	search := &caseSearch{r: s.r, found: choice{value: value}}
	if search.body(s.node.Body, s.frame); search.found.chosen == nil && len(s.node.Else.Nodes) > 0 {
		return s.branch(false)
	}
	return outcome{part: part{s.node.Body, s.frame, switchLevel, search.found}}
}

// A caseSearch is a sink that finds the first case which matches, also inside other sections and partials.
type caseSearch struct {
	found choice
	r     *renderer
}

func (c *caseSearch) body(body *syntax.Body, f frame) {
	for _, n := range body.Nodes {
		switch s := (site{c.r, n, f}); {
		case c.found.chosen != nil:
			return
		case isCase(n) && s.matches(c.found.value):
			c.found.chosen = n
		case !isCase(n) && holdsCase(n, true):
			s.walk(c)
		}
	}
}

func (c *caseSearch) value(site, any) {}

func isCase(n *syntax.Node) bool { return n.Kind == syntax.Section && n.Keyword() == "case" }

// holdsCase looks through one partial at most, since partials may include themselves.
func holdsCase(n *syntax.Node, throughPartial bool) bool {
	in := func(body *syntax.Body, throughPartial bool) bool {
		return body != nil && slices.ContainsFunc(body.Nodes, func(n *syntax.Node) bool { return isCase(n) || holdsCase(n, throughPartial) })
	}
	if n.Keyword() == "switch" {
		return false
	}
	return in(n.Body, throughPartial) || in(n.Else, throughPartial) || throughPartial && in(n.Target, false)
}

func (s site) matches(value any) bool {
	return slices.ContainsFunc(s.node.Expr.Args, func(arg *syntax.Expr) bool { return scope.Equal(value, s.eval(arg)) })
}

func (s site) enclosingChoice() (choice, bool) {
	value, _, _ := switchPath.Read(s.scope)
	c, ok := value.(choice)
	return c, ok
}

// isChosen matches again, because a case in a loop is one tag for many rows, and one in a dynamic partial is not found
// beforehand.
func (s site) isChosen() bool {
	c, ok := s.enclosingChoice()
	if !ok {
		s.fail("case needs a switch around it")
	}
	// An indented partial is a copy, so tags are told apart by their place.
	return (c.chosen == nil || c.chosen.Pos == s.node.Pos) && s.matches(c.value)
}
