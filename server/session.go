package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/server/internal/queue"
	"github.com/livestache/livestache/server/internal/wire"
	"github.com/livestache/livestache/stache"
)

// A Session is the life of one element of a page, with the widgets in its template. It outlasts a broken connection for
// a while. Its methods may be called from any goroutine.
type Session struct {
	handler *Handler
	tag     string
	user    string
	request *http.Request
	ctx     context.Context
	cancel  context.CancelFunc

	owner    owner
	document document
	keeper   keeper
	queue    queue.Queue
	outbox   wire.Outbox
	place    place
	socket   atomic.Pointer[socket] // nil while there is no page
	ready    atomic.Bool            // the model has been made

	mu       sync.Mutex
	latest   *http.Request // with which the page last came
	token    string
	received uint32 // the last of the page's messages
	requests requests
	recheck  *time.Timer
}

// An owner is the root of a session's effects, and hears of their failures.
type owner struct {
	compute.Watcher
	report func(error)
}

func (o *owner) Update()               {}
func (o *owner) Release()              {}
func (o *owner) HandleError(err error) { o.report(err) }

func (h *Handler) newSession(r *http.Request, tag, token string) *Session {
	s := &Session{handler: h, tag: tag, token: token}
	s.ctx, s.cancel = context.WithCancel(context.WithoutCancel(r.Context()))
	s.request = r.WithContext(s.ctx)
	s.latest = s.request
	s.owner.report, s.queue.Flush = s.fail, s.flush
	s.document.init(s)
	return s
}

// Context returns a context that ends with the session. It has the values of the request's. Handlers get it if they take
// a context.
func (s *Session) Context() context.Context { return s.ctx }

// Request returns the request that opened the session: that of the socket, or the one given to [Handler.Render].
func (s *Session) Request() *http.Request { return s.request }

// User returns the name that the function of [WithAuth] gave, or "".
func (s *Session) User() string { return s.user }

// Token returns the data-token attribute of the element, or else of the script tag. It is user input.
func (s *Session) Token() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.token
}

// End ends the session. The page keeps what it shows, and does not ask for another until it has a new token, or puts
// the element into its document again.
func (s *Session) End() { s.end(ending{told: "the server has ended the session"}) }

// An ending says what becomes of a session's page.
type ending struct {
	told    string // why, if it is told at all
	retry   bool   // it may ask for another
	discard bool   // it is not sent what waits for it
}

// end waits for the end of any change, which the page should have whole.
func (s *Session) end(e ending) {
	compute.Defer(func() {
		if s.ctx.Err() != nil {
			return
		}
		s.cancel()
		s.document.Changed()
		s.handler.sessions.remove(s)
		s.queue.Clear()
		var farewell *wire.Control
		if e.told != "" {
			farewell = &wire.Control{Ended: fmt.Sprintf("<%s>: %s", s.tag, e.told), Retry: e.retry}
		}
		s.outbox.Close(farewell, e.discard)
		if c := s.socket.Load(); c != nil {
			c.release(s)
		}
		s.document.close()
		s.keeper.close()
		s.owner.Stop()
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.recheck != nil {
			s.recheck.Stop()
		}
	})
}

// exceed ends a session that is past a limit.
func (s *Session) exceed(e ending) {
	s.log(slog.LevelWarn, "ended a session", errors.New(e.told))
	e.discard = true
	s.end(e)
}

func (s *Session) fail(err error) {
	s.log(slog.LevelError, "a widget failed", err)
	if errors.Is(err, stache.ErrLimit) {
		s.end(ending{told: "an update is more work than the server allows", discard: true})
	}
}

func (s *Session) log(level slog.Level, message string, err error) {
	args := []any{"widget", s.tag}
	if s.user != "" {
		args = append(args, "user", s.user)
	}
	s.handler.log.add(s.ctx, level, message, err, args...)
}

// run calls the program's code, which may block, and contains its panic.
func (s *Session) run(under *compute.Watcher, fn func() error) (err error) {
	s.handler.running.Add(1)
	defer func() {
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
		s.handler.running.Add(-1)
	}()
	inside.Own(under, func() { err = fn() })
	return err
}

// flush has what waits sent, by this goroutine if it may block.
func (s *Session) flush(mayBlock bool) {
	if c := s.socket.Load(); c != nil && s.outbox.IsDue(c) {
		c.wake(s, mayBlock)
	}
}

// flushSoon leaves the flush to the queue if that is at work, so that a handler's changes arrive together.
func (s *Session) flushSoon() {
	if working, _ := s.queue.State(); !working {
		s.flush(false)
	}
}

func (s *Session) isIdle() bool {
	working, running := s.queue.State()
	return s.ready.Load() && !working && running == 0
}
