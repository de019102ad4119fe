package route

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A Page is the live side of one [Route], which its model is given.
type Page struct {
	// Outlet is what the current child route shows, or nil. A template prints it.
	Outlet *compute.Compute[helpers.Content]
	// Active is true while the current route is this one or one within it.
	Active *compute.Compute[bool]

	route    Route
	lineage  []*Page // from the outermost page to this one
	name     string
	source   string // the pattern, after those of the parents
	pattern  pattern
	redirect pattern

	template  *stache.Template
	content   helpers.Content // once the model has been made
	stopModel func()          // likewise

	active observe.Value[bool]
	params observe.Map
	inner  observe.Value[*Page] // what the outlet shows
}

func newPage(route Route, parent *Page) *Page {
	p := &Page{route: route, name: route.Name, source: route.Pattern, template: route.Template}
	p.Outlet, p.Active = newOutlet(&p.inner), compute.New(p.active.Get)
	if parent != nil {
		p.lineage, p.name, p.source = slices.Clone(parent.lineage), cmp.Or(p.name, parent.name), parent.source
		if route.Pattern != "" {
			p.source = strings.TrimSuffix(parent.source, "/") + route.Pattern
		}
	}
	p.lineage = append(p.lineage, p)
	return p
}

func newOutlet(shown *observe.Value[*Page]) *compute.Compute[helpers.Content] {
	page := compute.New(shown.Get) // stops a change that a batch has taken back
	return compute.New(func() helpers.Content {
		if p := page.Get(); p != nil {
			return p.content
		}
		return nil
	})
}

// Param returns the value of a wildcard, as [Router.Param] does. While the page is not active it keeps its last values,
// so a model is not disturbed by what happens elsewhere.
func (p *Page) Param(name string) string {
	value, _ := p.params.Get(name).(string)
	return value
}

// load makes the template if that is still to do. It may block.
func (p *Page) load(ctx context.Context) error {
	var loaded bool
	compute.Batch(func() { loaded = p.template != nil })
	if loaded || p.route.Load == nil {
		return nil
	}
	template, err := p.route.Load(ctx)
	if err == nil && template == nil {
		err = errors.New("there is none")
	}
	if err != nil {
		return fmt.Errorf("route: loading the template of %q: %w", p.source, err)
	}
	compute.Batch(func() { p.template = cmp.Or(p.template, template) })
	return nil
}

// build makes the model.
func (p *Page) build() (err error) {
	var model any = p
	p.stopModel = func() {} // a model that navigates must not be made twice
	stop := compute.Root(func() {
		defer func() {
			if failure := recover(); failure != nil {
				err = fmt.Errorf("route: making the model of %q: %w", p.source, compute.Recovered(failure))
			}
		}()
		if p.route.Model != nil {
			model = p.route.Model(p)
		}
	})
	if err != nil {
		stop()
		p.stopModel = nil
		return err
	}
	p.stopModel = stop
	if p.template != nil {
		p.content = p.template.Content(model)
	}
	return nil
}

// setParams makes observed equal to params.
func setParams(observed *observe.Map, params map[string]string) {
	for _, name := range observed.Keys() {
		if _, kept := params[name]; !kept {
			observed.Delete(name)
		}
	}
	for name, value := range params {
		observed.Set(name, value)
	}
}
