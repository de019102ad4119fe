package stache

import (
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

func (s site) partial() outcome {
	n := s.node
	name, body := n.Name, n.Target
	if !n.Inline && n.Expr == nil {
		if defined := s.defined(name); defined != nil {
			body = defined
		}
	}
	p := part{frame: s.including(n.Visible, n.Overrides)}
	if body == nil {
		named := s.partialName()
		if t, ok := named.(*Template); ok && t.mode == s.env.template.mode {
			body, p.frame.env = t.body, &env{template: t, outer: p.frame.env}
		} else if isMarkup(named) {
			return outcome{value: named}
		} else if name = scope.Text(named); name != "" {
			body = s.findPartial(name)
		}
	}
	if body == nil {
		s.missingPartial(name)
		return outcome{}
	}
	s.descend("partial", name)
	if p.body = body.Indented(n.Indent, true); n.Context != nil {
		p.level, p.bound = contextLevel, s.eval(n.Context)
	}
	return outcome{part: p}
}

// partialName returns the value of a dynamic name. As in CanJS, a name that no partial has is one too.
func (s site) partialName() any {
	if s.node.Expr != nil {
		return s.eval(s.node.Expr)
	} else if s.node.InData != nil {
		value, _, err := s.node.InData.Read(s.scope)
		s.check(err)
		return value
	}
	return nil
}

func (s site) findPartial(name string) *syntax.Body {
	if body := s.node.Visible.Find(name); body != nil {
		return body
	} else if body = s.defined(name); body != nil {
		return body
	}
	body, err := s.env.template.library.find(reference{s.node.File.Dir, name}, s.node.Pos)
	if err != nil {
		panic(failure{err})
	}
	return body
}

// defined returns the inline partial of that name which the nearest caller had, or nil.
func (s site) defined(name string) *syntax.Body {
	for e := s.env; e != nil; e = e.outer {
		if body := e.visible.Find(name); body != nil {
			return body
		}
	}
	return nil
}

func (s site) missingPartial(name string) {
	if name == "" {
		name = s.node.Name
	}
	if t := s.env.template; t.strict && name != "" {
		names := t.library.names(s.node.File.Dir)
		for d := s.node.Visible; d != nil; d = d.Older {
			names = append(names, d.Node.Name)
		}
		s.fail("there is no partial %q%s", name, suggestion(name, names))
	}
}

// including returns the frame for what a tag includes.
func (s site) including(visible *syntax.Defined, overrides []*syntax.Node) frame {
	f := s.frame
	if overrides != nil || visible != nil && visible != f.env.visible {
		f.env = &env{f.env.template, f.env, visible, overrides}
	}
	return f
}

// block returns the override of the outermost caller that has one, or else the block's own body.
func (s site) block() outcome {
	n, p := s.node, part{body: s.node.Body, frame: s.frame}
	for e := s.env; e != nil; e = e.outer {
		for _, override := range e.overrides {
			if override.Name == n.Name {
				p.body, p.frame.env = override.Body.Indented(n.Indent, n.StartsLine), e.outer
			}
		}
	}
	return outcome{part: p}
}
