package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/server/internal/wire"
)

// compressFrom is the size from which a frame is worth a compressor. Those are pooled: one that a socket kept for
// itself would be twenty times the size of a session.
const compressFrom = 4 << 10

// burst is how many seconds' worth of messages a page may send at once, as it does after a time offline.
const burst = 10

// A socket is the connection of one page. The goroutine of its request reads it, and never waits for a handler.
type socket struct {
	handler *Handler
	conn    *websocket.Conn
	request *http.Request
	heard   atomic.Bool // since the last heartbeat

	// Of the reader alone.
	allowance float64 // of messages
	lastRead  time.Time

	mu       sync.Mutex
	channels map[uint32]*Session // nil once the socket has closed
	sender
	heartbeat *time.Timer
	silences  int
}

func (h *Handler) serveSocket(w http.ResponseWriter, r *http.Request) {
	if err := h.checkOrigin(r); err != nil {
		if r.Method == http.MethodGet {
			h.log.add(r.Context(), slog.LevelWarn, "refused a page", err)
		}
		w.Header().Set("Access-Control-Allow-Origin", "*") // so that the page can say why
		http.Error(w, err.Error(), http.StatusForbidden)
		return
	}
	if r.Method == http.MethodPost { // the script asks why its handshake failed
		w.Header().Set("Access-Control-Allow-Origin", "*")
		w.WriteHeader(http.StatusNoContent)
		return
	}
	if h.sessions.closed.Load() {
		http.Error(w, "the server is shutting down", http.StatusServiceUnavailable)
		return
	}
	conn, err := websocket.Accept(w, r, &websocket.AcceptOptions{
		InsecureSkipVerify: true, // checked above
		CompressionMode:    websocket.CompressionNoContextTakeover, CompressionThreshold: compressFrom,
	})
	if err != nil {
		h.log.add(r.Context(), slog.LevelWarn, "cannot open a socket; proxies and middleware must let the upgrade through", err)
		return
	}
	defer conn.CloseNow() //nolint:errcheck // it may be closed already
	conn.SetReadLimit(int64(h.limits.MessageSize))
	c := &socket{handler: h, conn: conn, request: r, channels: map[uint32]*Session{}}
	if h.sessions.addSocket(c) {
		defer h.sessions.removeSocket(c)
		c.serve()
	}
}

func (c *socket) serve() {
	version := c.handler.currentScript().Version
	outdated := c.request.URL.Query().Get("v") != version
	c.mu.Lock()
	c.heartbeat = time.AfterFunc(c.handler.limits.Heartbeat, c.beat)
	c.mu.Unlock()
	if outdated {
		c.tell(&wire.Control{Script: version})
	}
	err := c.read(outdated)
	status := websocket.CloseStatus(err)
	c.leave(status == websocket.StatusNormalClosure || status == websocket.StatusGoingAway)
	if v, isViolation := errors.AsType[violation](err); isViolation {
		c.warn("closed a socket", err)
		_ = c.conn.Close(websocket.StatusPolicyViolation, fmt.Sprintf("%.120s", v.told)) // it is closed either way
	} else if errors.Is(err, websocket.ErrMessageTooBig) {
		c.warn("closed a socket", err)
	}
}

func (c *socket) warn(message string, err error) {
	c.handler.log.add(c.request.Context(), slog.LevelWarn, message, err, "client", c.request.RemoteAddr)
}

// A violation is something that a page must not do.
type violation struct {
	told  string // in ASCII
	cause error
}

func (v violation) Error() string {
	if v.cause == nil {
		return v.told
	}
	return v.told + ": " + v.cause.Error()
}

// read ignores the messages of a page that is to load another script, since they may have another form.
func (c *socket) read(outdated bool) error {
	for {
		_, message, err := c.conn.Reader(context.Background())
		if err == nil {
			err = c.take(message, outdated)
		}
		if err != nil {
			return err
		}
	}
}

// readBuffers are shared, so that an idle socket has none.
var readBuffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func (c *socket) take(message io.Reader, ignore bool) error {
	data := readBuffers.Get().(*bytes.Buffer)
	data.Reset()
	if _, err := data.ReadFrom(message); err != nil {
		return err
	}
	if data.Len() < compressFrom {
		defer readBuffers.Put(data)
	}
	if !c.allow() {
		return violation{told: fmt.Sprintf("the page sends more than %d events in a second", c.handler.limits.EventRate)}
	} else if ignore {
		return nil
	}
	c.heard.Store(true)
	m, err := wire.Parse(data.Bytes())
	if err != nil {
		return violation{"the page has sent a malformed message", err}
	}
	return c.route(m, data.Len())
}

func (c *socket) allow() bool {
	now, rate := time.Now(), float64(c.handler.limits.EventRate)
	c.allowance = min(c.allowance+now.Sub(c.lastRead).Seconds()*rate, burst*rate) - 1
	c.lastRead = now
	return c.allowance >= 0
}

func (c *socket) route(m *wire.Message, size int) error {
	c.mu.Lock()
	s, count := c.channels[m.Channel], len(c.channels)
	c.mu.Unlock()
	switch limit := c.handler.limits.Widgets; {
	case m.Kind == wire.Ping:
		c.tell(&wire.Control{})
	case m.Kind == wire.Open && (s != nil || m.Channel == 0):
		return violation{told: "the page has opened a channel that is not free"}
	case m.Kind == wire.Open && count >= limit:
		why := fmt.Sprintf("the page has more than %d widgets", limit)
		c.warn("refused a session", errors.New(why))
		c.tell(&wire.Control{Channel: m.Channel, Ended: why})
	case m.Kind == wire.Open:
		s = c.handler.newSession(c.request, fmt.Sprintf("%.200s", m.Name), m.Token)
		c.mu.Lock()
		c.channels[m.Channel] = s
		c.mu.Unlock()
		go c.open(s, m)
	case s == nil: // it has ended, as the page will hear
	case m.Kind == wire.Close:
		c.vacate(m.Channel, s)
		s.end(ending{discard: true})
	case s.socket.Load() == c && !c.handler.sessions.closed.Load():
		return s.receive(m, size)
	}
	return nil
}

// seat gives s to the channel that holder has, if that is still so.
func (c *socket) seat(s, holder *Session, m *wire.Message, ticket string) (seated bool) {
	defer s.flushSoon()
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.channels[m.Channel] != holder {
		return false
	}
	seated = c.handler.sessions.seat(s, ticket, c, func(issued string) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		greeting := wire.Control{Channel: m.Channel, Ticket: issued, Resumed: s != holder, Received: s.received}
		if s == holder {
			return s.outbox.Attach(c, greeting, 0)
		}
		return s.outbox.Attach(c, greeting, m.Seen)
	})
	if seated {
		c.channels[m.Channel] = s
	}
	return seated
}

// vacate frees a channel if s has it.
func (c *socket) vacate(channel uint32, s *Session) (had bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	had = c.channels[channel] == s
	if had {
		delete(c.channels, channel)
	}
	return had
}

// refuse tells the page that a channel does not get s.
func (c *socket) refuse(channel uint32, s *Session, why string, retry bool) {
	if c.vacate(channel, s) {
		c.tell(&wire.Control{Channel: channel, Ended: fmt.Sprintf("<%s>: %s", s.tag, why), Retry: retry})
	}
}

// release sends the last words of a session that has ended.
func (c *socket) release(s *Session) {
	c.wake(s, false) // first, so that a socket with no channel left is not taken to have said all
	c.vacate(s.outbox.Channel(), s)
}

// leave ends the sessions of a socket that has closed, or has them wait if the page may come back.
func (c *socket) leave(forGood bool) {
	c.mu.Lock()
	sessions := c.channels
	c.channels = nil
	c.heartbeat.Stop()
	c.mu.Unlock()
	for _, s := range sessions {
		if seat := s.socket.Load(); s.outbox.Channel() == 0 || forGood && seat == c {
			s.end(ending{discard: true})
		} else {
			c.handler.sessions.park(s, c)
		}
	}
}

// beat is driven from here, because a page's timers are slowed when it is in the background.
func (c *socket) beat() {
	c.mu.Lock()
	if c.channels == nil {
		c.mu.Unlock()
		return
	}
	sessions := slices.Collect(maps.Values(c.channels))
	c.silences++
	if c.heard.Swap(false) && len(sessions) > 0 && !c.isStuck() {
		c.silences = 0
	}
	dead := c.silences >= 2
	c.heartbeat.Reset(c.handler.limits.Heartbeat)
	c.mu.Unlock()
	if dead {
		_ = c.conn.CloseNow() // the reader takes it from here
		return
	}
	c.tell(&wire.Control{})
	for _, s := range sessions {
		if s.keeper.used.Load() {
			compute.Batch(func() { s.keeper.renew(s) })
		}
	}
}
