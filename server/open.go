package server

import (
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"slices"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/server/internal/wire"
)

var errFull = errors.New("the server takes no more sessions")

// open gives a channel the session that its page asks for, or else s, which is new. It may block.
func (c *socket) open(s *Session, m *wire.Message) {
	err := s.signIn()
	if err == nil {
		if old := c.handler.sessions.find(m.Ticket); old != nil && old.tag == s.tag && old.user == s.user && c.resume(old, s, m) {
			s.end(ending{})
			return
		}
		err = s.start(m.Opening, nil)
	}
	if err == nil && c.seat(s, s, m, "") {
		return
	}
	switch hasEnded, closing := s.ctx.Err() != nil, c.handler.sessions.closed.Load(); {
	case closing, hasEnded && s.ready.Load():
		c.refuse(m.Channel, s, "the server has ended the session", closing)
	case errors.Is(err, errFull):
		s.log(slog.LevelWarn, "refused a session", fmt.Errorf("%w: it has %d", err, c.handler.limits.Sessions))
		c.refuse(m.Channel, s, err.Error(), true)
	default:
		if err != nil && !hasEnded {
			s.log(slog.LevelWarn, "refused a session", err)
		}
		c.refuse(m.Channel, s, "the server has refused it", false)
	}
	s.end(ending{})
}

// resume gives a channel an old session in place of the new one, whose request and token it takes.
func (c *socket) resume(old, fresh *Session, m *wire.Message) bool {
	old.mu.Lock()
	old.latest, old.token = c.request.WithContext(old.ctx), m.Token
	unseen := m.Seen == 0 && old.received == 0
	old.mu.Unlock()
	if unseen { // scripts may have been at the element since it was rendered
		old.queue.Add(0, func() { compute.Untracked(func() { old.document.take(m.Opening) }) })
	}
	return c.seat(old, fresh, m, m.Ticket)
}

// signIn gives a new session its user.
func (s *Session) signIn() error {
	user, err := s.identify()
	if err == nil {
		compute.Batch(func() { s.user = user })
	}
	return err
}

// identify asks the program whose session s is.
func (s *Session) identify() (user string, err error) {
	if s.handler.identify == nil {
		return "", nil
	}
	s.mu.Lock()
	r, token := s.latest, s.token
	s.mu.Unlock()
	err = s.run(nil, func() (err error) {
		user, err = s.handler.identify(r, token)
		return err
	})
	return user, err
}

// start makes the model, and renders it. Markup has the attributes of an element that is rendered for a first paint.
func (s *Session) start(o wire.Opening, markup map[string]string) error {
	h := s.handler
	def := h.definition(s.tag)
	if def == nil {
		return fmt.Errorf("no widget is defined as %q", s.tag)
	} else if !h.sessions.admit(s) {
		return errFull
	}
	s.keeper.open(s, o.Kept)
	compute.Batch(func() {
		if s.ctx.Err() == nil {
			s.owner.StartUnder(nil, &s.owner)
		}
	})
	err := s.run(&s.owner.Watcher, func() error {
		model, err := def.newModel(s)
		if err != nil {
			return err
		}
		compute.Untracked(func() { err = s.mount(def, model, o, markup) })
		return err
	})
	if err == nil {
		s.ready.Store(true)
		s.scheduleRecheck()
	}
	return err
}

func (s *Session) mount(def *definition, model any, o wire.Opening, markup map[string]string) error {
	if s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	d := &s.document
	if err := d.addOutermost(def, model); err != nil {
		return err
	}
	// What was kept is newer than what the page's markup has always said.
	s.keeper.protect(func() { d.take(o) })
	for _, name := range slices.Sorted(maps.Keys(markup)) {
		d.outermost.setAttribute(name, markup[name])
	}
	d.outermost.connect()
	return nil
}

func (s *Session) scheduleRecheck() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.handler.recheck <= 0 || s.ctx.Err() != nil {
		return
	}
	s.recheck = time.AfterFunc(s.handler.recheck, func() {
		user, err := s.identify()
		if err == nil && user != s.user {
			err = fmt.Errorf("the user is now %q", user)
		}
		if err == nil || s.ctx.Err() != nil {
			s.scheduleRecheck()
			return
		}
		s.log(slog.LevelInfo, "ended a session whose sign-in no longer holds", err)
		s.end(ending{told: "the sign-in no longer holds", discard: true})
	})
}
