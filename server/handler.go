package server

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"path"
	"sync"
	"sync/atomic"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/server/internal/client"
	"github.com/livestache/livestache/server/internal/seal"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

// A Handler serves widgets. Its methods may be called from any goroutine.
type Handler struct {
	origins  []origin
	keys     seal.Keys
	identify func(r *http.Request, token string) (user string, err error)
	recheck  time.Duration
	limits   Limits
	log      log

	sessions registry
	defined  compute.Source // changes with definitions
	events   atomic.Int64
	running  atomic.Int64 // constructors and handlers, also of sessions that have ended

	mu          sync.Mutex
	definitions map[string]*definition
	script      *client.Script // nil until it is needed
	served      bool           // some page may have a script
}

// A definition is one kind of widget.
type definition struct {
	*widgets.Definition
	described client.Definition
	newModel  func(*Session) (any, error)
	late      bool // a page's script may lack it
}

// New returns a handler that has no widgets yet.
func New(options ...Option) *Handler {
	h := &Handler{keys: seal.Keys{[]byte(rand.Text())}, definitions: map[string]*definition{}}
	for _, option := range options {
		option(h)
	}
	if h.recheck > 0 && h.identify == nil {
		panic(errors.New("server.WithRecheck needs server.WithAuth"))
	}
	h.limits = h.limits.withDefaults()
	h.sessions.init(h.limits)
	return h
}

// Define says that each element called name shows tpl, with a model of its own from newModel. It panics if the name is
// not that of a custom element. Defining a name again replaces the definition for the elements that are made afterwards.
//
// NewModel may block. Its error refuses the element, and is logged. The effects that it makes end with the element. For
// an element in another widget's template, it gets the session of that widget.
func (h *Handler) Define(name string, tpl *stache.Template, newModel func(*Session) (any, error), options ...widget.Option) {
	w := widgets.NewDefinition(name, tpl)
	widgets.Restrict(w) // to nothing, unless an option says otherwise
	for _, option := range options {
		option((*widget.Definition)(w))
	}
	if err := w.Finish(); err != nil {
		panic(err)
	} else if newModel == nil {
		panic(fmt.Errorf("server: cannot define %q: the function that makes its model is nil", name))
	}
	h.mu.Lock()
	h.definitions[name] = &definition{Definition: w, described: describe(name, w), newModel: newModel, late: h.served}
	h.script = nil
	h.mu.Unlock()
	h.defined.Notify()
}

func (h *Handler) definition(tag string) *definition {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.definitions[tag]
}

// ServeHTTP answers requests for any path that ends in /app.js, the script, or in /socket, which that script opens.
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch path.Base(r.URL.Path) {
	case "app.js":
		h.serveScript(w, r)
	case "socket":
		h.serveSocket(w, r)
	default:
		http.NotFound(w, r)
	}
}

// EndSessions ends all the sessions of a user that [WithAuth] has named, as [Session.End] does. It returns their number.
func (h *Handler) EndSessions(user string) (ended int) {
	for _, s := range h.sessions.all() {
		if s.user == user {
			s.End()
			ended++
		}
	}
	return ended
}

// Stats are counts for metrics.
type Stats struct {
	Pages       int   // open sockets
	Sessions    int   // in all
	Waiting     int   // those of them that have no page
	Handlers    int   // that are running, with constructors
	Events      int64 // handled since the handler was made
	QueuedBytes int   // that pages have not acknowledged, or that wait to be handled
}

// Stats returns the present counts. It takes time in proportion to the number of sessions.
func (h *Handler) Stats() Stats {
	stats := h.sessions.stats()
	stats.Handlers, stats.Events = int(h.running.Load()), h.events.Load()
	for _, s := range h.sessions.all() {
		stats.QueuedBytes += s.outbox.Size() + s.queue.Size()
	}
	return stats
}

// Shutdown takes no more sessions or events, and lets the handlers of each session finish. Then it ends that session,
// and tells its page to find another server. If ctx ends first, it ends the rest at once and returns ctx's error.
//
// [http.Server.Shutdown] does not know of WebSockets, so call both.
func (h *Handler) Shutdown(ctx context.Context) error {
	h.sessions.close()
	poll := time.NewTicker(5 * time.Millisecond)
	defer poll.Stop()
	for {
		for _, s := range h.sessions.all() {
			if ctx.Err() != nil || s.isIdle() {
				s.document.catchUp()
				s.end(ending{})
			}
		}
		for _, c := range h.sessions.sockets() {
			c.dismiss(ctx.Err() != nil)
		}
		if h.Stats() == (Stats{Events: h.events.Load()}) && h.log.isWritten() {
			return nil
		} else if ctx.Err() != nil {
			return ctx.Err()
		}
		select {
		case <-poll.C:
		case <-ctx.Done():
		}
	}
}
