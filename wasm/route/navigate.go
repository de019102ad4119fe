package route

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
)

// maxRedirects is what browsers allow.
const maxRedirects = 20

// ErrRefused is the result of a navigation that middleware did not pass on.
var ErrRefused = errors.New("route: the navigation was refused")

// Middleware runs around a navigation. To let it happen it calls next, which returns once to is the current location.
// To refuse it, it returns without calling next, and to send it elsewhere it returns [Redirect]'s result. For the first
// navigation from is empty.
//
// Middleware may block. The context ends when a later navigation overtakes this one.
type Middleware func(ctx context.Context, from, to Location, next func() error) error

// Redirect returns the error with which [Middleware] sends a navigation to another address.
func Redirect(address string) error { return redirection(address) }

type redirection string

func (to redirection) Error() string { return "route: redirect to " + string(to) }

// An action is what a navigation does to the history.
type action int

const (
	push    action = iota
	replace        // the current entry
	arrive         // the history is there already
)

// Navigate goes to an address and adds it to the history, as a click on a link does. The address is a path, a query
// such as "?page=2", or any other reference relative to the current one; in hash mode it may begin with "#/".
//
// It returns when the navigation is over: with [ErrRefused], with [context.Canceled] if a later one overtook it, or with
// the error of middleware or a route. It blocks only if they do, and then an effect must call it in a goroutine.
func (r *Router) Navigate(address string) error { return r.navigate(push, address) }

// Replace is like [Router.Navigate], but takes the place of the current entry in the history.
func (r *Router) Replace(address string) error { return r.navigate(replace, address) }

func (r *Router) withoutHashSign(address string) string {
	if r.mode == ModeHash && strings.HasPrefix(address, "#/") {
		return address[1:]
	}
	return address
}

// moved is called when the history has gone to another entry.
func (r *Router) moved() {
	var address string
	var stayed bool
	compute.Untracked(func() {
		var position int
		address, position = r.history.current()
		stayed = r.location.Get().isAt(address)
		if stayed { // as when a refused move has been taken back
			r.cancel()
			r.pending.Set(false)
			r.position = position
		}
	})
	if !stayed {
		reportFailure(r.navigate(arrive, address))
	}
}

// reportFailure is for navigations that have no caller to return to.
func reportFailure(err error) {
	if isFailure(err) {
		compute.Report(err)
	}
}

func isFailure(err error) bool {
	return err != nil && !errors.Is(err, ErrRefused) && !errors.Is(err, context.Canceled)
}

// A navigation is one attempt to change the current location.
type navigation struct {
	*Router
	ctx       context.Context
	action    action
	asked     string // the address before any redirect
	committed bool
}

func (r *Router) navigate(action action, address string) (err error) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	n := &navigation{Router: r, ctx: ctx, action: action}
	var from Location
	compute.Untracked(func() {
		if r.stopWatching == nil {
			err = errors.New("route: the router has not been started, or has been closed")
			return
		}
		r.cancel()
		r.cancel, from = cancel, r.location.Get()
	})
	if err != nil {
		return err
	}
	if action == arrive {
		address = "/" + strings.TrimLeft(address, "/") // the path of http://host//x is no host
	}
	err = n.follow(from, address)
	compute.Untracked(func() { err = n.finish(err) })
	return err
}

// follow goes through redirects until a location is shown or refused.
func (n *navigation) follow(from Location, address string) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("route: going to %q: %w", address, compute.Recovered(p))
		}
	}()
	to, first := from, address
	for hop := range maxRedirects + 1 {
		if to, err = to.resolve(n.withoutHashSign(address)); err != nil {
			return err
		}
		if hop == 0 {
			n.asked = to.String()
		}
		var path string
		to, path = n.locate(to)
		if path != "" {
			to.Path = path
			address = to.String()
			continue
		}
		err = n.run(from, to)
		target, redirected := errors.AsType[redirection](err)
		if !redirected {
			return err
		}
		address = string(target)
	}
	return fmt.Errorf("route: %q is redirected more than %d times, last to %q", first, maxRedirects, address)
}

// run passes through the middleware, loads templates and commits.
func (n *navigation) run(from, to Location) error {
	var chain []Middleware
	compute.Batch(func() {
		chain = slices.Clone(n.middleware)
		mayWait := len(chain) > 0
		for _, p := range to.pages() {
			chain = append(chain, p.route.Middleware...)
			mayWait = mayWait || len(chain) > 0 || p.template == nil && p.route.Load != nil
		}
		if n.ctx.Err() == nil {
			n.pending.Set(mayWait)
		}
	})
	next := func() error { return n.enter(to) }
	for _, middleware := range slices.Backward(chain) {
		inner := next
		next = func() error {
			passedOn := false
			err := middleware(n.ctx, from, to, func() error {
				passedOn = true
				return inner()
			})
			if err == nil && !passedOn {
				return ErrRefused
			}
			return err
		}
	}
	return next()
}

func (n *navigation) enter(to Location) (err error) {
	for _, p := range to.pages() {
		if err := p.load(n.ctx); err != nil {
			return err
		}
	}
	compute.Untracked(func() { err = n.commit(to) })
	return err
}

func (n *navigation) commit(to Location) (err error) {
	if err := n.ctx.Err(); err != nil {
		return err
	}
	address, from := to.String(), n.location.Get()
	shown, _ := n.history.current()
	switch {
	case n.action == push && !to.isAt(shown):
		err = n.history.push(address)
	case n.action != arrive || address != n.asked:
		err = n.history.replace(address)
	}
	if err != nil {
		return err
	}
	switch {
	case from.Path == "":
		n.history.reveal(to.Fragment, firstVisit)
	case n.action == push && to.Path != from.Path:
		n.history.reveal(to.Fragment, otherPath)
	case n.action == push && to.Fragment != from.Fragment:
		n.history.reveal(to.Fragment, samePath)
	}
	_, n.position = n.history.current()
	n.action, n.committed = replace, true // in case middleware goes on to redirect
	n.pending.Set(false)
	n.err.Set(nil)
	return n.show(to)
}

// finish records the result, and takes back a move of the history that did not go through.
func (n *navigation) finish(err error) error {
	if overtaken := n.ctx.Err(); overtaken != nil {
		if n.committed {
			return err
		}
		return overtaken
	}
	n.pending.Set(false)
	if isFailure(err) {
		n.err.Set(err)
	}
	if _, position := n.history.current(); position != n.position {
		n.history.move(n.position - position)
	}
	return err
}
