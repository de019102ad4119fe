package route

import (
	"context"
	"fmt"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// A Mode says which part of the page's address holds the route.
type Mode int

const (
	// ModeHash keeps it after the hash sign, as in /page.html#/contacts/3. It needs nothing from the server.
	ModeHash Mode = iota
	// ModeHistory uses the whole path, as in /contacts/3. The server must answer each such path with the program.
	ModeHistory
)

// An Option changes what [New] makes.
type Option func(*Router)

// WithMemory keeps the history in memory, beginning at address, and leaves the page's own alone. A server gives the
// request's URI. Outside a browser, WithMemory("/") is the default.
func WithMemory(address string) Option {
	return func(r *Router) { r.history = &memoryHistory{entries: []string{r.withoutHashSign(address)}} }
}

// A Router follows a history. Only one in a page may use the browser's. It is safe from any goroutine.
type Router struct {
	// Current is where the last navigation that went through has led.
	Current *compute.Compute[Location]
	// Outlet is what the outermost current route shows, or nil. A template prints it.
	Outlet *compute.Compute[helpers.Content]
	// NotFound is true when no route matches the current path.
	NotFound *compute.Compute[bool]
	// Pending is true while a navigation is waiting for middleware or a template.
	Pending *compute.Compute[bool]
	// Err is why the last navigation failed, or nil. Being refused is no failure.
	Err *compute.Compute[error]

	mode       Mode
	history    history
	table      []*Page // the most specific first
	middleware []Middleware
	built      []*Page // those with models to stop

	stopWatching func()             // set from Start to Close
	cancel       context.CancelFunc // ends the latest navigation
	position     int                // in the history, of the current location

	location observe.Value[Location]
	params   observe.Map
	query    observe.Map // the first value of each name
	outer    observe.Value[*Page]
	pending  observe.Value[bool]
	err      observe.Value[error]
}

// New returns a router with no routes, which does nothing until [Router.Start].
func New(mode Mode, opts ...Option) *Router {
	r := &Router{mode: mode, history: defaultHistory(mode), cancel: func() {}}
	for _, opt := range opts {
		opt(r)
	}
	r.location.WithEqual(func(a, b Location) bool { return a.page == b.page && a.String() == b.String() })
	r.Current, r.Outlet = compute.New(r.location.Get), newOutlet(&r.outer)
	r.Pending, r.Err = compute.New(r.pending.Get), compute.New(r.err.Get)
	r.NotFound = compute.New(func() bool {
		l := r.location.Get()
		return l.Path != "" && l.page == nil
	})
	return r
}

// Use adds middleware around every navigation. The first is the outermost.
func (r *Router) Use(middleware ...Middleware) {
	compute.Batch(func() { r.middleware = append(r.middleware, middleware...) })
}

// Start goes to the history's present address, as [Router.Navigate] would. From then on, whatever it returns, the router
// follows links and the back button.
//
// In history mode a link that matches no route is left to the browser. So is, in both modes, one with a target
// (its own or the base element's), a download attribute or rel="external", and a click with a modifier key.
func (r *Router) Start() error {
	var address string
	compute.Batch(func() {
		address, r.position = r.history.current()
		if r.stopWatching == nil {
			r.stopWatching = r.history.watch(r)
		}
	})
	return r.navigate(arrive, address)
}

// Close ends the navigation under way, the effects of the routes' models, and the following of links and history.
func (r *Router) Close() {
	compute.Untracked(func() {
		if r.stopWatching != nil {
			r.stopWatching()
			r.stopWatching = nil
		}
		r.cancel()
		r.pending.Set(false)
		for _, p := range slices.Backward(r.built) {
			p.stopModel()
		}
		r.built = nil
	})
}

// Param returns the value of a wildcard in the current route, or "". It depends on that value alone.
func (r *Router) Param(name string) string {
	value, _ := r.params.Get(name).(string)
	return value
}

// Query returns the first value of a name in the current query, or "". It depends on that value alone.
func (r *Router) Query(name string) string {
	value, _ := r.query.Get(name).(string)
	return value
}

// Href returns a link to pattern in the router's mode, with values, escaped, for its wildcards in order. It panics if
// the pattern is malformed or the number of values is wrong.
func (r *Router) Href(pattern string, values ...any) string {
	p, err := parsePattern(pattern)
	if err != nil {
		panic(err)
	}
	names, params := p.names(), map[string]string{}
	if len(names) != len(values) {
		panic(fmt.Errorf("route: the pattern %q takes %d values, not %d", pattern, len(names), len(values)))
	}
	for i, name := range names {
		params[name] = scope.Text(values[i])
	}
	if r.mode == ModeHash {
		return "#" + p.fill(params)
	}
	return p.fill(params)
}

// Back goes to the entry before the current one, like the browser's button. In a browser it returns first.
func (r *Router) Back() { r.history.move(-1) }

// Forward is the opposite of [Router.Back].
func (r *Router) Forward() { r.history.move(1) }

// show makes l the current location. It is called untracked.
func (r *Router) show(l Location) error {
	for _, p := range r.location.Get().pages() {
		if !slices.Contains(l.pages(), p) {
			p.active.Set(false)
		}
	}
	r.location.Set(l)
	setParams(&r.params, l.Params)
	firsts := map[string]string{}
	for name := range l.Query {
		firsts[name] = l.Query.Get(name)
	}
	setParams(&r.query, firsts)
	for _, p := range l.pages() {
		p.active.Set(true)
		setParams(&p.params, l.Params)
	}
	err := r.build(l.pages())
	r.fillOutlets()
	return err
}

// build makes the missing models, from the outside in.
func (r *Router) build(pages []*Page) error {
	for _, p := range pages {
		if p.stopModel != nil {
			continue
		}
		if err := p.build(); err != nil {
			return err
		}
		r.built = append(r.built, p)
	}
	return nil
}

// fillOutlets gives each outlet the next page inward that has something to show.
func (r *Router) fillOutlets() {
	var inner *Page
	for _, p := range slices.Backward(r.location.Get().pages()) {
		p.inner.Set(inner)
		if p.content != nil {
			inner = p
		}
	}
	r.outer.Set(inner)
}
