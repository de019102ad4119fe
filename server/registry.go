package server

import (
	"cmp"
	"container/list"
	"crypto/rand"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// renderWait bounds the wait of a session for the page that it was rendered for. Most that take longer are crawlers.
const renderWait = time.Minute

// A registry knows a handler's sessions and sockets, and which has which. It ends no session while it holds its mutex,
// since that takes the graph's lock.
type registry struct {
	limits Limits

	mu       sync.Mutex
	closed   atomic.Bool // written under mu
	byTicket map[string]*Session
	open     map[*socket]bool
	// The sessions that wait for a page, oldest first. A flood of the one kind does not push out the other.
	rendered, offline list.List
}

// A place is where a session stands in the registry, whose mutex guards it.
type place struct {
	ticket string
	line   *list.List
	spot   *list.Element
	expiry *time.Timer
}

func (r *registry) init(limits Limits) {
	r.limits, r.byTicket, r.open = limits, map[string]*Session{}, map[*socket]bool{}
}

// admit counts a new session, if need be in place of one that waits.
func (r *registry) admit(s *Session) bool {
	for {
		r.mu.Lock()
		full, oldest := len(r.byTicket) >= r.limits.Sessions, cmp.Or(r.rendered.Front(), r.offline.Front())
		if r.closed.Load() || !full || oldest == nil {
			defer r.mu.Unlock()
			if r.closed.Load() || full || s.ctx.Err() != nil {
				return false
			}
			r.issueTicket(s)
			return true
		}
		evicted := oldest.Value.(*Session)
		r.removeLocked(evicted)
		r.mu.Unlock()
		evicted.end(ending{})
	}
}

func (r *registry) issueTicket(s *Session) {
	delete(r.byTicket, s.place.ticket)
	s.place.ticket = rand.Text()
	r.byTicket[s.place.ticket] = s
}

func (r *registry) remove(s *Session) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.removeLocked(s)
}

func (r *registry) removeLocked(s *Session) {
	s.place.stopWaiting()
	delete(r.byTicket, s.place.ticket)
}

func (p *place) stopWaiting() {
	if p.line != nil {
		p.line.Remove(p.spot)
		p.expiry.Stop()
		*p = place{ticket: p.ticket}
	}
}

// park has a session wait for a page, unless it has a socket other than from. It returns the ticket that the page needs.
func (r *registry) park(s *Session, from *socket) (ticket string) {
	line, wait := &r.offline, r.limits.WaitTime
	if from == nil {
		line, wait = &r.rendered, min(wait, renderWait)
	}
	r.mu.Lock()
	ticket = s.place.ticket
	if r.byTicket[ticket] == s && s.socket.CompareAndSwap(from, nil) {
		spot := line.PushBack(s)
		s.place = place{ticket, line, spot, time.AfterFunc(wait, func() { r.expire(s, spot) })}
	}
	oldest, crowded := line.Front(), line.Len() > r.limits.Waiting
	r.mu.Unlock()
	if crowded {
		r.expire(oldest.Value.(*Session), oldest)
	}
	return ticket
}

func (r *registry) expire(s *Session, spot *list.Element) {
	r.mu.Lock()
	stillWaits := s.place.spot == spot
	if stillWaits {
		r.removeLocked(s)
	}
	r.mu.Unlock()
	if stillWaits {
		s.end(ending{})
	}
}

func (r *registry) find(ticket string) *Session {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.byTicket[ticket]
}

// seat gives a session to a socket if greet, which is told its ticket, agrees. A ticket that has been in markup is
// good once, since a cache may give that markup to many.
func (r *registry) seat(s *Session, presented string, c *socket, greet func(ticket string) bool) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byTicket[cmp.Or(presented, s.place.ticket)] != s {
		return false
	}
	if s.place.line == &r.rendered {
		r.issueTicket(s)
	}
	if !greet(s.place.ticket) {
		return false
	}
	s.place.stopWaiting()
	s.socket.Store(c)
	return true
}

func (r *registry) addSocket(c *socket) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.closed.Load() {
		r.open[c] = true
	}
	return !r.closed.Load()
}

func (r *registry) removeSocket(c *socket) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.open, c)
}

func (r *registry) all() []*Session {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Collect(maps.Values(r.byTicket))
}

func (r *registry) sockets() []*socket {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Collect(maps.Keys(r.open))
}

func (r *registry) stats() Stats {
	r.mu.Lock()
	defer r.mu.Unlock()
	return Stats{Pages: len(r.open), Sessions: len(r.byTicket), Waiting: r.rendered.Len() + r.offline.Len()}
}

func (r *registry) close() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.closed.Store(true)
}
