// Package wire is what crosses the socket between a server and its pages.
//
// Each widget of a page has a channel, which the page numbers. The page sends a [Message]. The server sends a [Frame] of
// operations, as binary, or a [Control], as JSON text. Frames are counted from one for each session, and so are the
// messages that must be handled once. Each side keeps what it has sent until the other has said how far it has come,
// and after a reconnect sends the rest again.
//
// A page speaks only to a server that has its own version of the script, so all of this may change. The exception is
// how it learns otherwise: the query parameter v of the socket, and [Control.Script].
package wire

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
)

// The kinds of message that are not a page's notices. An event has no kind, and nor has a mere acknowledgement.
const (
	Open  page.NoticeKind = "open"  // Name is the tag; and the fields of [Opening]
	Close page.NoticeKind = "close" // the element has gone for good
	Reply page.NoticeKind = "reply" // to the request Call: Detail is the result, or Text why there is none
	Ping  page.NoticeKind = "ping"  // asks for a heartbeat
	Pong  page.NoticeKind = "pong"  // answers one
)

// A Message is four decimal numbers and a JSON object, with a space after each number:
//
//	1 12 13 3 {"x":120,"y":45}
type Message struct {
	Channel  uint32        `json:"-"`
	Seen     uint32        `json:"-"` // the last frame that the page had applied
	Number   uint32        `json:"-"` // zero if the message need not arrive
	Listener live.Listener `json:"-"` // of an event

	page.Notice
	Facts
	Opening
}

// Facts are those of an event, from factsOf in events.js.
type Facts struct {
	Flags    uint32         `json:"flags"`
	Button   int            `json:"button"`
	X        float64        `json:"x"`
	Y        float64        `json:"y"`
	Key      string         `json:"key"`
	Value    string         `json:"value"`
	GoDetail uint32         `json:"goDetail"`
	Detail   any            `json:"detail"`
	Reads    map[string]any `json:"reads"` // of the listener's element; its value only if that is not Value
}

// An Opening asks for a session: the one that the ticket names, or else a new one.
type Opening struct {
	Ticket     string            `json:"ticket"`
	Token      string            `json:"token"` // from the data-token attribute
	Kept       string            `json:"kept"`  // sealed
	Attributes map[string]string `json:"attributes"`
	Properties map[string]string `json:"properties"` // as JSON
}

// Parse decodes a message. It checks the form, and not what the numbers name.
func Parse(data []byte) (*Message, error) {
	m := new(Message)
	for i, number := range [...]*uint32{&m.Channel, &m.Seen, &m.Number, (*uint32)(&m.Listener)} {
		var word []byte
		word, data, _ = bytes.Cut(data, []byte{' '})
		parsed, err := strconv.ParseUint(string(word), 10, 32)
		if err != nil {
			return nil, fmt.Errorf("word %d of a message is not a number", i+1)
		}
		*number = uint32(parsed)
	}
	if string(data) == "{}" {
		return m, nil
	}
	if err := json.Unmarshal(data, m); err != nil {
		return nil, fmt.Errorf("the body of a message: %w", err)
	}
	return m, nil
}

// A Control is about a channel or the socket. The empty one is a heartbeat.
type Control struct {
	Channel uint32 `json:"channel,omitempty"`

	Ticket   string `json:"ticket,omitempty"`   // the channel is open, and this will open it again
	Resumed  bool   `json:"resumed,omitempty"`  // it is the session that the page had
	Received uint32 `json:"received,omitempty"` // which needs only the messages after this one

	Ended string `json:"ended,omitempty"` // why the channel has no session
	Retry bool   `json:"retry,omitempty"` // a new one may be asked for

	Script string `json:"script,omitempty"` // the page must load this version first
}

// JSON returns the text that is sent.
func (c *Control) JSON() []byte {
	text, _ := json.Marshal(c) // strings, numbers and booleans
	return text
}
