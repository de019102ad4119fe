package eval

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
func (s section) let() Outcome {
	if e := s.Node.Expr; len(e.Args) > 0 || len(e.Hash) == 0 {
		s.Fail("%s takes name=value arguments", e.Name)
	}
	for _, pair := range s.Node.Expr.Hash {
		s.scope = s.scope.With(&variable{pair.Name, s.lazy(pair.Value)})
	}
	return s.branch(true)
}

// lazy returns an expression as an observable, so that a change reaches only the tags that use it.
func (s section) lazy(e *syntax.Expr) any {
	switch {
	case e.Kind == syntax.Lookup:
		return &alias{s.Site, e}
	case !s.R.Live:
		return s.Eval(e)
	case e.Kind == syntax.Literal:
		return observe.NewValue(e.Value) // the view's own state
	}
	return compute.New(func() any { return s.Eval(e) })
}

// An alias is another name for a path, to read and write.
type alias struct {
	site Site
	expr *syntax.Expr
}

func (a *alias) GetAny() any { return a.site.Eval(a.expr) }

func (a *alias) Target() (scope.Target, error) { return a.site.Target(a.expr), nil }

// A Cell holds a context that can be replaced under the nodes which show it. Templates cannot set it.
type Cell struct {
	source compute.Source
	value  any
}

// NewCell returns a cell that holds value.
func NewCell(value any) *Cell { return &Cell{value: value} }

// Replace makes value the context. If it is not exact, it is read again even if it is the same.
func (c *Cell) Replace(value any, exact bool) {
	if !exact || !compute.Same(c.value, value) {
		c.value = value
		c.source.Notify()
	}
}

// Context returns the cell as an observable for a scope.
func (c *Cell) Context() any { return (*cellContext)(c) }

// A cellContext lacks the methods of a [Cell], which a path could find.
type cellContext Cell

func (c *cellContext) GetAny() (value any) {
	compute.Batch(func() {
		c.source.Track()
		value = c.value
	})
	return value
}

func (c *cellContext) Target() (scope.Target, error) {
	return contextPath.Target(scope.New(c.GetAny()))
}
