package server

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/server/internal/wire"
)

const tokenAttribute = "data-token"

// messageOverhead is about what a message takes in memory, beyond its text.
const messageOverhead = 400

// receive takes a message from the page, on the goroutine that reads the socket.
func (s *Session) receive(m *wire.Message, size int) error {
	if !s.outbox.Ack(m.Seen) {
		return violation{told: "the page has acknowledged what it was not sent"}
	}
	if m.Number == 0 {
		// Its turn comes after the events that the page fired before it had seen that much.
		if s.outbox.HasMark(m.Seen) {
			s.enqueue(size, func() { compute.Batch(func() { s.document.forget(m.Seen) }) })
		}
		s.flushSoon()
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock() // so that a socket which is being replaced cannot overtake its successor
	if m.Number <= s.received {
		return nil
	} else if m.Number > s.received+1 {
		return violation{told: "the page has left out a message"}
	}
	s.received++
	if m.Kind == wire.Reply { // its handler may be what the queue is waiting for
		s.requests.answer(m)
	} else if m.Name == tokenAttribute && m.ID == outermostID {
		s.token = m.Text
	}
	s.enqueue(size, func() { s.handle(m) })
	return nil
}

func (s *Session) enqueue(size int, task func()) {
	limit := s.handler.limits.QueuedBytes
	s.queue.Add(size+messageOverhead, task)
	if s.queue.Size() > limit {
		s.queue.Clear()
		go s.exceed(ending{told: fmt.Sprintf("more than %d bytes of events wait to be handled", limit), retry: true})
	}
}

// handle acts on a message in its turn.
func (s *Session) handle(m *wire.Message) {
	s.outbox.Begin(m.Number)
	defer s.outbox.End(m.Number)
	s.document.catchUp() // or a page that holds its acknowledgements back could work a control that is disabled by now
	var blocking func() error
	s.perform(func() error {
		compute.Untracked(func() { blocking = s.document.hear(m) })
		return nil
	})
	if blocking == nil {
		return
	}
	if _, running := s.queue.State(); running > s.handler.limits.Handlers {
		s.refuse(m, fmt.Sprintf("%d handlers are running already", s.handler.limits.Handlers))
		return
	}
	s.perform(blocking)
	if _, running := s.queue.State(); running == 1 {
		s.keeper.noteHandled()
	}
}

// perform runs the program's code as the session's, and reports its failure.
func (s *Session) perform(fn func() error) {
	if err := s.run(&s.owner.Watcher, fn); err != nil {
		s.owner.Report(err)
	}
}

// refuse tells the page that a message was not acted on.
func (s *Session) refuse(m *wire.Message, why string) {
	s.log(slog.LevelWarn, "refused an event", errors.New(why))
	d := &s.document
	if m.Kind == page.Called {
		d.Resolve(m.Notice, nil, why)
		return
	}
	compute.Batch(func() { d.Add(wire.Refuse, 0, d.Buffer.Text("an event was refused: "+why), 0, 0) })
}
