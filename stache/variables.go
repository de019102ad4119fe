package stache

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A variable is a scope level with one name.
type variable struct {
	name  string
	value any
}

func (v *variable) Lookup(name string) (any, bool) { return v.value, name == v.name }

func (v *variable) Keys() []string { return []string{v.name} }

// let adds a level for each name=value argument, so that later ones see earlier ones.
func (s site) let() outcome {
	if e := s.node.Expr; len(e.Args) > 0 || len(e.Hash) == 0 {
		s.fail("%s takes name=value arguments", e.Name)
	}
	for _, pair := range s.node.Expr.Hash {
		s.scope = s.scope.With(&variable{pair.Name, s.lazy(pair.Value)})
	}
	return s.branch(true)
}

// lazy returns an expression as an observable, so that a change reaches only the tags that use it.
func (s site) lazy(e *syntax.Expr) any {
	switch {
	case e.Kind == syntax.Lookup:
		return &alias{s, e}
	case !s.r.live:
		return s.eval(e)
	case e.Kind == syntax.Literal:
		return observe.NewValue(e.Value) // the view's own state
	}
	return compute.New(func() any { return s.eval(e) })
}

// An alias is another name for a path, to read and write.
type alias struct {
	site site
	expr *syntax.Expr
}

func (a *alias) GetAny() any { return a.site.eval(a.expr) }

func (a *alias) Target() (scope.Target, error) { return a.site.target(a.expr), nil }

// A cell holds a context that can be replaced under the nodes which show it. Templates cannot set it.
type cell struct {
	source compute.Source
	value  any
}

func (c *cell) set(value any) {
	c.value = value
	c.source.Notify()
}

func (c *cell) GetAny() (value any) {
	compute.Batch(func() {
		c.source.Track()
		value = c.value
	})
	return value
}

func (c *cell) Target() (scope.Target, error) { return contextPath.Target(scope.New(c.GetAny())) }
