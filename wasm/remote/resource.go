package remote

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// An Option changes what [New] makes.
type Option func(*options)

type options struct {
	delay        time.Duration
	keepPrevious bool
}

// WithDelay makes a resource wait after a change of its URL, so that quick changes, as from typing, cost one request.
func WithDelay(delay time.Duration) Option { return func(o *options) { o.delay = delay } }

// WithPrevious makes a resource keep the value of its last URL while the next is pending, which suits search results.
// Otherwise it has the zero value meanwhile.
func WithPrevious() Option { return func(o *options) { o.keepPrevious = true } }

// A Resource is the JSON at a URL, decoded as a T. It is safe from any goroutine.
//
// Like a compute it is lazy: it loads when one of its fields is first read, and again when one is read after the URL has
// changed, which in a view is at once. The request for the old URL is cancelled, and its reply dropped. A URL that has
// changed and come back while nothing read the resource has not changed.
type Resource[T any] struct {
	// Value is the last reply for the URL. It stays when a reload fails, unless the status is 401, 403, 404 or 410.
	// Setting it drops a load that is under way.
	Value *compute.Writable[T]
	// Pending is true while a load or a save is under way.
	Pending *compute.Compute[bool]
	// Err is why the last load or save failed, or nil. It is cleared when the next begins.
	Err *compute.Compute[error]

	options
	ctx      context.Context
	client   *Client
	current  *compute.Compute[*target[T]]
	latest   *target[T]                  // current's last result
	rendered observe.Value[*snapshot[T]] // what a server has sent along, until current has seen it
	lastSave chan struct{}               // closed when the last call of Save is over
}

// New returns the resource at the URL that url returns. That function is tracked, and may return "" for nothing to load.
// The client may be nil. When ctx ends, so do the resource's requests.
func New[T any](ctx context.Context, client *Client, url func() string, opts ...Option) *Resource[T] {
	r := &Resource[T]{ctx: ctx, client: client}
	for _, opt := range opts {
		opt(&r.options)
	}
	r.current = compute.New(func() *target[T] {
		now, rendered := url(), r.rendered.Get()
		compute.Untracked(func() { r.aim(now, rendered) })
		return r.latest
	})
	r.Value = compute.NewWritable(
		func() T { return r.current.Get().value.Get() },
		func(value T) { r.current.Get().set(value) },
	)
	r.Pending = compute.New(func() bool { return r.current.Get().pending() })
	r.Err = compute.New(func() error { return r.current.Get().err.Get() })
	return r
}

// aim makes the latest target the one for url.
func (r *Resource[T]) aim(url string, rendered *snapshot[T]) {
	old, useRendered := r.latest, rendered.claim(url)
	if old != nil && old.url == url && !useRendered {
		return
	}
	t := &target[T]{client: r.client, url: url}
	r.latest = t
	var delay time.Duration
	if old != nil && old.url != "" {
		old.dropLoad()
		delay = r.delay
	}
	switch {
	case url == "":
	case useRendered:
		rendered.restore(t)
	case t.recall():
	default:
		if old != nil && r.keepPrevious && !t.known {
			t.value.Set(old.value.Get())
		}
		t.load(r.ctx, jsonRequest("GET", url, nil), delay)
	}
}

// Header returns a header of the last reply for the URL, or "", and is tracked. A reply from storage or from a server's
// render has none, and a browser shows only those that another origin names in Access-Control-Expose-Headers.
func (r *Resource[T]) Header(name string) string {
	return r.current.Get().header.Get()[strings.ToLower(name)]
}

// Reload asks the server again, whatever the client's cache or the browser's has.
func (r *Resource[T]) Reload() {
	compute.Untracked(func() {
		if t := r.current.Get(); t.url != "" {
			request := jsonRequest("GET", t.url, nil)
			request.Header["Cache-Control"] = "no-cache"
			t.load(r.ctx, request, 0)
		}
	})
}

// Cancel drops the load that is under way, if there is one. That is no error.
func (r *Resource[T]) Cancel() {
	compute.Untracked(func() {
		if r.latest != nil {
			r.latest.dropLoad()
		}
	})
}

// Wait blocks until nothing is pending, and returns the resource's error or ctx's. A server calls it before rendering.
func (r *Resource[T]) Wait(ctx context.Context) error {
	compute.Untracked(func() { r.current.Get() }) // so that a panic in the URL's function reaches the caller
	result := make(chan error, 1)
	stop := compute.Root(func() {
		compute.Effect(func() {
			if !r.Pending.Get() && len(result) == 0 {
				result <- r.Err.Get()
			}
		})
	})
	defer stop()
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Save sends value to the URL with PUT. On success the reply becomes the resource's value, or value itself if the reply
// is empty; but not if the value was set meanwhile. Saves are sent one at a time, in order, and go on when the URL
// changes. Save blocks, which an event handler may and an effect may not.
func (r *Resource[T]) Save(value T) error {
	body, err := observe.ToJSON(&value)
	var t *target[T]
	var edits int
	var previous chan struct{}
	done := make(chan struct{})
	defer close(done)
	compute.Untracked(func() {
		t = r.current.Get()
		previous, r.lastSave, edits = r.lastSave, done, t.edits
		t.err.Set(nil)
		t.saves.Update(func(n int) int { return n + 1 })
	})
	if previous != nil {
		<-previous
	}
	var reply *Response
	switch {
	case t.url == "":
		err = errors.New("remote: the resource has no URL to save to")
	case err != nil:
		err = failed("PUT", r.client.resolve(t.url), err)
	default:
		reply, err = r.client.send(r.ctx, jsonRequest("PUT", t.url, body))
	}
	if err == nil && len(reply.Body) > 0 {
		body = reply.Body
		value, err = t.decode("PUT", body)
	}
	compute.Untracked(func() {
		t.saves.Update(func(n int) int { return n - 1 })
		t.err.Set(err)
		if reply != nil {
			t.header.Set(reply.Header)
		}
		if err != nil {
			return
		}
		t.secret = t.secret || t.header.Get().forbidsStoring()
		t.remember(body, r.client.cache().mark())
		if r.latest != t && r.latest.url == t.url { // the URL has changed and come back
			t, edits = r.latest, 0
		}
		if t.edits == edits {
			t.dropLoad()
			t.accept(value)
		}
	})
	return err
}
