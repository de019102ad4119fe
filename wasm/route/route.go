package route

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache"
)

// A Route says what belongs to the paths that match a pattern. All fields are optional.
type Route struct {
	// Pattern follows the patterns of the routes around this one. So a child with none has its parent's path, and is
	// what the parent's outlet shows there. An outermost route with none is a layout for its children.
	Pattern string
	// Name is for the program's own use. See [Location].
	Name string

	// Template is shown in the outlet of the route around this one. A route with none passes that outlet on to its
	// children.
	Template *stache.Template
	// Load makes the template instead, on first use. It may block, for example to fetch it. If it fails, so does the
	// navigation, and the next one tries again.
	Load func(context.Context) (*stache.Template, error)
	// Model makes the template's data, on first use. That is kept, with the effects that it makes, until the router is
	// closed. Model runs in a batch, so it must not block. Without it the data is the [Page].
	Model func(*Page) any

	// Redirect is a pattern to go to instead, filled in from the wildcards of the same names. The query is kept.
	Redirect string
	// Middleware runs around navigations to this route and its children, inside that of the routes around it.
	Middleware []Middleware
	// Children are the routes within this one.
	Children []Route
}

// Add adds routes. Like net/http's Handle, it panics on a pattern that is malformed or that matches the same paths as
// another.
func (r *Router) Add(routes ...Route) {
	compute.Batch(func() {
		for _, route := range routes {
			if err := r.add(route, nil); err != nil {
				panic(err)
			}
		}
	})
}

func (r *Router) add(route Route, parent *Page) (err error) {
	p := newPage(route, parent)
	switch {
	case route.Pattern != "" && !strings.HasPrefix(route.Pattern, "/"):
		return fmt.Errorf("route: the pattern %q does not begin with a slash", route.Pattern)
	case route.Template != nil && route.Load != nil:
		return fmt.Errorf("route: %q has both Template and Load", p.source)
	case p.source == "" && len(route.Children) == 0:
		return fmt.Errorf("route: the route named %q has neither a pattern nor children", route.Name)
	case p.source != "":
		if err := p.parse(); err != nil {
			return err
		}
		if err := r.insert(p); err != nil {
			return err
		}
	}
	for _, child := range route.Children {
		if err := r.add(child, p); err != nil {
			return err
		}
	}
	return nil
}

// parse sets the page's pattern and redirect.
func (p *Page) parse() (err error) {
	p.pattern, err = parsePattern(p.source)
	if err != nil || p.route.Redirect == "" {
		return err
	}
	if p.redirect, err = parsePattern(p.route.Redirect); err != nil {
		return err
	}
	for _, name := range p.redirect.names() {
		if !slices.Contains(p.pattern.names(), name) {
			return fmt.Errorf("route: %q redirects to %q, but has no {%s}", p.source, p.route.Redirect, name)
		}
	}
	return nil
}

// insert keeps the table in the order in which it is searched.
func (r *Router) insert(p *Page) error {
	i, taken := slices.BinarySearchFunc(r.table, p, func(a, b *Page) int { return a.pattern.compare(b.pattern) })
	switch {
	case !taken:
		r.table = slices.Insert(r.table, i, p)
	case slices.Contains(p.lineage, r.table[i]):
		r.table[i] = p
	case p.route.Pattern != "" || len(p.route.Children) == 0: // else it only groups its children
		return fmt.Errorf("route: the patterns %q and %q match the same paths", r.table[i].source, p.source)
	}
	return nil
}

// find returns the page for an escaped path, or nil.
func (r *Router) find(path string) (page *Page, params map[string]string) {
	compute.Batch(func() {
		for _, p := range r.table {
			if values, ok := p.pattern.match(path); ok {
				page, params = p, values
				return
			}
		}
	})
	return page, params
}

// locate fills in the route that l leads to, or returns another path to try instead.
func (r *Router) locate(l Location) (_ Location, redirect string) {
	p, params := r.find(l.Path)
	if (p == nil || !p.pattern.fitsExactly(l.Path)) && !strings.HasSuffix(l.Path, "/") {
		if tree, _ := r.find(l.Path + "/"); tree != nil && tree.pattern.fitsExactly(l.Path+"/") {
			return l, l.Path + "/"
		}
	}
	if p == nil {
		return l, ""
	} else if p.redirect != nil {
		return l, p.redirect.fill(params)
	}
	l.page, l.Name, l.Pattern, l.Params = p, p.name, p.source, params
	return l, ""
}
