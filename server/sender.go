package server

import (
	"context"
	"slices"
	"time"

	"github.com/coder/websocket"

	"github.com/livestache/livestache/server/internal/wire"
)

// A sender is the writing half of a socket, whose mutex guards it. It has a goroutine only while there is something to
// write, and that holds no lock while it waits for the network.
type sender struct {
	controls  []*wire.Control
	due       []*Session // in turn, so that one cannot starve the others
	writing   bool
	progress  time.Time // when the last write began
	dismissed bool
}

// tell sends something that no session's outbox has.
func (c *socket) tell(control *wire.Control) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.controls) > 2*c.handler.limits.Widgets { // the page asks and asks, and never reads
		return
	}
	c.controls = append(c.controls, control)
	if c.startWriting() {
		go c.write()
	}
}

// wake has what waits in a session's outbox sent.
func (c *socket) wake(s *Session, mayBlock bool) {
	c.mu.Lock()
	if !slices.Contains(c.due, s) {
		c.due = append(c.due, s)
	}
	started := c.startWriting()
	c.mu.Unlock()
	if started && mayBlock {
		c.write()
	} else if started {
		go c.write()
	}
}

func (c *socket) startWriting() bool {
	was := c.writing
	c.writing = true
	return !was
}

func (c *socket) write() {
	for {
		control, s := c.nextTurn()
		var data []byte
		kind := websocket.MessageText
		switch {
		case control != nil:
			data = control.JSON()
		case s == nil:
			return
		default:
			var isFrame bool
			data, isFrame = s.outbox.Next(c)
			if isFrame {
				kind = websocket.MessageBinary
			}
		}
		if data == nil {
			continue
		}
		if err := c.conn.Write(context.Background(), kind, data); err != nil {
			_ = c.conn.CloseNow() // the reader takes it from here, and writing stays set
			return
		}
		if s == nil {
			continue
		}
		if s.document.paused.Load() && s.outbox.Waiting() <= maxLead {
			s.document.catchUp()
		}
		if s.outbox.IsDue(c) {
			c.wake(s, false)
		}
	}
}

func (c *socket) nextTurn() (control *wire.Control, s *Session) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress = time.Now()
	switch {
	case len(c.controls) > 0:
		control = c.controls[0]
		c.controls = slices.Delete(c.controls, 0, 1)
	case len(c.due) > 0:
		s = c.due[0]
		c.due = slices.Delete(c.due, 0, 1)
	default:
		c.writing = false
	}
	return control, s
}

// isStuck reports whether the page has stopped reading.
func (c *socket) isStuck() bool {
	return c.writing && time.Since(c.progress) > c.handler.limits.Heartbeat
}

// dismiss tells the page to find another server, once it has been sent all. Forced, it waits for nothing.
func (c *socket) dismiss(forced bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if forced {
		go c.conn.CloseNow() //nolint:errcheck // the reader takes it from here
	} else if !c.dismissed && len(c.channels) == 0 && !c.writing {
		c.dismissed = true
		go c.conn.Close(websocket.StatusServiceRestart, "the server is shutting down") //nolint:errcheck // likewise
	}
}
