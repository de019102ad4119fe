// Package bot plays a page of package server without a browser: for load, and for what no script of ours would send.
// It follows the texts and listeners of its widgets, and builds no tree. A page is for one goroutine at a time.
package bot

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/coder/websocket"
)

// A Site is a server's handler.
type Site struct {
	Socket string // the URL
	Header http.Header
}

// Find asks the handler at a URL such as "http://127.0.0.1:8080/live/" for the version of its script.
func Find(url string) (Site, error) {
	reply, err := http.Head(url + "app.js")
	if err != nil {
		return Site{}, err
	}
	defer reply.Body.Close()
	return Site{Socket: url + "socket?v=" + strings.Trim(reply.Header.Get("ETag"), `"`)}, nil
}

// A Page is one socket.
type Page struct {
	Conn *websocket.Conn
	// Record, if it is set, is given every message from the server.
	Record func([]byte)

	ctx     context.Context
	widgets map[uint32]*Widget
}

// Dial opens a socket, which offers compression as a browser's does. All waiting ends with ctx.
func (s Site) Dial(ctx context.Context) (*Page, error) {
	conn, _, err := websocket.Dial(ctx, s.Socket, &websocket.DialOptions{
		HTTPHeader: s.Header, CompressionMode: websocket.CompressionNoContextTakeover,
	})
	if err != nil {
		return nil, err
	}
	conn.SetReadLimit(-1)
	return &Page{Conn: conn, ctx: ctx, widgets: map[uint32]*Widget{}}, nil
}

// Leave closes the socket as a page does that will not come back.
func (p *Page) Leave() { _ = p.Conn.Close(websocket.StatusNormalClosure, "") }

// Drop loses the connection.
func (p *Page) Drop() { _ = p.Conn.CloseNow() }

// Write sends a message as it is.
func (p *Page) Write(format string, args ...any) error {
	return p.Conn.Write(p.ctx, websocket.MessageText, fmt.Appendf(nil, format, args...))
}

// An Opening is what a page says when it asks for a session.
type Opening struct {
	Ticket     string            `json:"ticket,omitempty"`
	Token      string            `json:"token,omitempty"`
	Kept       string            `json:"kept,omitempty"`
	Attributes map[string]string `json:"attributes,omitempty"`
}

// A Widget is one session, as its page knows it.
type Widget struct {
	Opening           // which would open it again
	Resumed  bool     // the last opening found the session that it asked for
	Refusals []string // why events were not acted on

	page    *Page
	tag     string
	channel uint32
	greeted bool
	ended   error

	seen, sent, handled uint32
	running             int
	texts               map[uint32]string
	events              map[uint32]string // by trigger
	listeners           map[string][]uint32
}

// Open asks for a session, and waits for its first frame.
func (p *Page) Open(tag string, o Opening) (*Widget, error) {
	w := &Widget{
		Opening: o, tag: tag, channel: uint32(len(p.widgets) + 1),
		texts: map[uint32]string{}, events: map[uint32]string{}, listeners: map[string][]uint32{},
	}
	return w, p.Resume(w)
}

// Resume asks for the session of a widget whose page was dropped.
func (p *Page) Resume(w *Widget) error {
	w.page, w.greeted, p.widgets[w.channel] = p, false, w
	body, _ := json.Marshal(struct { // strings
		Opening
		Kind string `json:"kind"`
		Name string `json:"name"`
	}{w.Opening, "open", w.tag})
	if err := p.Write("%d %d 0 0 %s", w.channel, w.seen, body); err != nil {
		return err
	}
	return w.Until(func() bool { return w.greeted && w.seen > 0 })
}

// Listener returns the number of the nth listener that has been added for an event, counted from 0.
func (w *Widget) Listener(event string, nth int) uint32 { return w.listeners[event][nth] }

// Text returns what has been written to the widget's text nodes, in the order of their handles, with a space between.
func (w *Widget) Text() string {
	var texts []string
	for _, node := range slices.Sorted(maps.Keys(w.texts)) {
		texts = append(texts, w.texts[node])
	}
	return strings.Join(texts, " ")
}

// Send sends the next message: an event for a listener, or with 0 a notice. Its body is a JSON object.
func (w *Widget) Send(listener uint32, body string) error {
	w.sent++
	return w.page.Write("%d %d %d %d %s", w.channel, w.seen, w.sent, listener, body)
}

// Fire is like Send, and waits until the message has been handled.
func (w *Widget) Fire(listener uint32, body string) error {
	if err := w.Send(listener, body); err != nil {
		return err
	}
	return w.Until(func() bool { return w.handled >= w.sent && w.running == 0 })
}

// Click fires the nth listener for clicks, with what a browser would say of one.
func (w *Widget) Click(nth int) error { return w.Fire(w.Listener("click", nth), `{"x":312,"y":148}`) }

// Until reads until done is true. It fails if the session or the socket ends first.
func (w *Widget) Until(done func() bool) error {
	for !done() {
		if w.ended != nil {
			return w.ended
		} else if err := w.page.read(); err != nil {
			return err
		}
	}
	return nil
}

// Ending reads until the session or the socket ends, and returns why.
func (w *Widget) Ending() error { return w.Until(func() bool { return false }) }

func (p *Page) read() error {
	kind, data, err := p.Conn.Read(p.ctx)
	if err != nil {
		return err
	}
	if p.Record != nil {
		p.Record(data)
	}
	if kind == websocket.MessageBinary {
		return p.apply(data)
	}
	var control struct {
		Channel               uint32
		Ticket, Ended, Script string
		Resumed               bool
	}
	if err := json.Unmarshal(data, &control); err != nil {
		return err
	}
	switch w := p.widgets[control.Channel]; {
	case control.Script != "":
		return errors.New("the server has another script")
	case w == nil:
		return p.Write(`0 0 0 0 {"kind":"pong"}`)
	case control.Ended != "":
		w.ended = errors.New(control.Ended)
	default:
		w.Ticket, w.Resumed, w.greeted = control.Ticket, control.Resumed, true
		if !w.Resumed {
			w.seen, w.sent, w.handled = 0, 0, 0
			clear(w.texts)
			clear(w.listeners)
		}
	}
	return nil
}
