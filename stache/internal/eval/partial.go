package eval

import (
	"fmt"

	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An inclusion is the site of a partial, or of a block that a partial's caller can override.
type inclusion struct{ Site }

func (s inclusion) partial() Outcome {
	n := s.Node
	name, body := n.Name, n.Target
	if !n.Inline && n.Expr == nil {
		if defined := s.defined(name); defined != nil {
			body = defined
		}
	}
	f := s.including(n.Visible, n.Overrides)
	if body == nil {
		named := s.dynamicName()
		switch t := asTemplate(named); {
		case t != nil && t.Unit().Mode == s.Mode():
			body = t.Unit().Body
			f.env = &env{unit: t.Unit(), printer: t.env.printer, outer: f.env}
		case IsMarkup(named):
			return Outcome{Value: named}
		default:
			name = scope.Text(named)
			body = s.find(name)
		}
	}
	if body == nil {
		s.missingPartial(name)
		return Outcome{}
	}
	s.descend("partial", name)
	p := plainPart(body.Indented(n.Indent, true), f)
	if s.depth > deep { // each level may be a copy of its own, ever more indented
		s.SpendBytes(sizeOf(p.Body))
	}
	if n.Context != nil {
		p.level, p.Bound = contextLevel, s.Eval(n.Context)
	}
	return Outcome{Part: p}
}

// sizeOf returns about how many bytes a body takes.
func sizeOf(body *syntax.Body) (size int) {
	const perNode = 32
	if body == nil {
		return 0
	}
	for _, n := range body.Nodes {
		size += perNode + len(n.Text) + sizeOf(n.Body) + sizeOf(n.Else)
	}
	return size
}

// dynamicName returns the value of a dynamic name. As in CanJS, a name that no partial has is one too.
func (s inclusion) dynamicName() any {
	if s.Node.Expr != nil {
		return s.Eval(s.Node.Expr)
	}
	if s.Node.InData == nil {
		return nil
	}
	value, _, err := s.Node.InData.Read(s.scope)
	s.Check(err)
	return value
}

func (s inclusion) find(name string) *syntax.Body {
	if name == "" {
		return nil
	}
	if body := s.Node.Visible.Find(name); body != nil {
		return body
	}
	if body := s.defined(name); body != nil {
		return body
	}
	body, err := s.env.unit.Partial(name, s.Node.Pos)
	if err != nil {
		Abort(err)
	}
	return body
}

// defined returns the inline partial of that name which the nearest caller had, or nil.
func (s inclusion) defined(name string) *syntax.Body {
	for e := s.env; e != nil; e = e.outer {
		if body := e.visible.Find(name); body != nil {
			return body
		}
	}
	return nil
}

func (s inclusion) missingPartial(name string) {
	if name == "" {
		name = s.Node.Name
	}
	if name != "" && s.minds(s.Node.Offset) {
		s.slip(fmt.Errorf("there is no partial %q%s", name, link.Suggestion(name, s.env.unit.PartialNames(s.Node))))
	}
}

// including returns the frame for what a tag in f includes.
func (f Frame) including(visible *syntax.Defined, overrides []*syntax.Node) Frame {
	if overrides != nil || visible != nil && visible != f.env.visible {
		f.env = &env{f.env.unit, f.env.printer, f.env, visible, overrides}
	}
	return f
}

// block returns the override of the outermost caller that has one, or else the block's own body.
func (s inclusion) block() Outcome {
	n, p := s.Node, plainPart(s.Node.Body, s.Frame)
	for e := s.env; e != nil; e = e.outer {
		for _, override := range e.overrides {
			if override.Name == n.Name {
				p.Body, p.frame.env = override.Body.Indented(n.Indent, n.StartsLine), e.outer
			}
		}
	}
	return Outcome{Part: p}
}
