package server

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/server/internal/wire"
)

// replyTime is how long a question waits for the page.
const replyTime = 30 * time.Second

var (
	errLocked = errors.New("a server has to ask the page, and cannot wait for that in an element callback, hook, helper, " +
		"effect or batch: do it in a handler, or on a goroutine")
	errGone = errors.New("the element is no longer in a view")

	// commands are the DOM methods that have no result worth a wait.
	commands = strings.Fields(`focus blur click select setSelectionRange setCustomValidity stepUp stepDown showPicker
		scroll scrollTo scrollBy scrollIntoView show showModal close showPopover hidePopover reset submit requestSubmit
		play pause load setAttribute removeAttribute`)

	namespaces = map[string]string{
		"": "http://www.w3.org/1999/xhtml", "svg": "http://www.w3.org/2000/svg", "math": "http://www.w3.org/1998/Math/MathML",
	}
)

// holdsLock reports whether this goroutine has the graph's lock.
func holdsLock() bool {
	outside := make(chan struct{})
	compute.Defer(func() { close(outside) })
	select {
	case <-outside:
		return false
	default:
		return true
	}
}

// requests are the questions that wait for the page's replies. The session's mutex guards them.
type requests struct {
	waiting map[uint32]chan *wire.Message
	last    uint32
}

func (r *requests) answer(m *wire.Message) {
	if reply := r.waiting[m.Call]; reply != nil {
		delete(r.waiting, m.Call)
		reply <- m
	}
}

// ask has put add the operation of a question, under the lock, and waits for the reply.
func (s *Session) ask(put func(request uint32) error) (result any, err error) {
	reply := make(chan *wire.Message, 1)
	s.mu.Lock()
	if s.requests.waiting == nil {
		s.requests.waiting = map[uint32]chan *wire.Message{}
	}
	s.requests.last++
	request := s.requests.last
	s.requests.waiting[request] = reply
	s.mu.Unlock()
	defer func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.requests.waiting, request)
	}()
	compute.Untracked(func() { err = put(request) })
	if err != nil {
		return nil, err
	}
	s.flush(false)
	select {
	case m := <-reply:
		if m.Text != "" {
			return nil, fmt.Errorf("%.1000s", m.Text)
		}
		return m.Detail, nil
	case <-s.ctx.Done():
		return nil, s.ctx.Err()
	case <-time.After(replyTime):
		return nil, fmt.Errorf("the page has not answered in %v", replyTime)
	}
}

// askAbout is [Session.ask] for a question about an element, which may have gone by then.
func (d *document) askAbout(e live.Element, put func(n live.Node, request uint32) error) (any, error) {
	return d.session.ask(func(request uint32) error {
		doc, n := e.Handle()
		if doc == nil {
			return errGone
		}
		return put(n, request)
	})
}

// Property implements [live.Document].
func (d *document) Property(n live.Node, name string) any {
	value, known := d.knownProperty(n, name)
	if known {
		return value
	} else if name == "isConnected" {
		return d.outermost != nil && mirror.Contains(d.outermost.node, d.tree.Node(n))
	}
	d.blame(n, fmt.Errorf("reading property %s: %w", name, errLocked))
	return nil
}

// knownProperty answers what there is no need to ask the page.
func (d *document) knownProperty(n live.Node, name string) (value any, known bool) {
	if w := d.WidgetAt(n); w != nil {
		if value, known := w.Property(name); known {
			return value, true
		}
	}
	switch node := d.tree.Node(n); {
	case n == d.reading:
		return d.reads[name], true
	case name == "namespaceURI":
		return namespaces[node.Namespace], true
	case name == "localName" && node.Type == html.ElementNode:
		return node.Data, true
	}
	return nil, false
}

// AwaitProperty does the work of [live.Element.Property].
func (d *document) AwaitProperty(e live.Element, name string) (value any) {
	locked, known := holdsLock(), true
	compute.Batch(func() {
		switch doc, n := e.Handle(); {
		case doc == nil:
		case locked:
			value = d.Property(n, name)
		default:
			value, known = d.knownProperty(n, name)
		}
	})
	if known {
		return value
	}
	value, err := d.askAbout(e, func(n live.Node, request uint32) error {
		d.Add(wire.Read, uint32(n), d.Buffer.Text(name), 0, request)
		return nil
	})
	if err != nil && !errors.Is(err, errGone) && !errors.Is(err, context.Canceled) {
		d.session.owner.Report(fmt.Errorf("reading property %s: %w", name, err))
	}
	return value
}

// Call implements [live.Document].
func (d *document) Call(n live.Node, method string, args ...any) (any, error) {
	if name, ok := onlyString(args); ok && (method == "getAttribute" || method == "hasAttribute") {
		value, present := mirror.Attribute(d.tree.Node(n), name)
		switch {
		case method == "hasAttribute":
			return present, nil
		case present:
			return value, nil
		}
		return nil, nil
	}
	if !slices.Contains(commands, method) {
		return nil, errLocked
	}
	return nil, d.addCall(n, method, args, 0)
}

func onlyString(args []any) (text string, ok bool) {
	if len(args) == 1 {
		text, ok = args[0].(string)
	}
	return text, ok
}

func (d *document) addCall(n live.Node, method string, args []any, request uint32) error {
	json, err := observe.ToJSON(append([]any{}, args...))
	if err == nil {
		d.Add(wire.Call, uint32(n), d.Buffer.Text(method), d.Buffer.Text(string(json)), request)
	}
	return err
}

// AwaitCall does the work of [live.Element.Call].
func (d *document) AwaitCall(e live.Element, method string, args ...any) (result any, err error) {
	if slices.Contains(commands, method) || holdsLock() {
		err = errGone
		compute.Untracked(func() {
			if doc, n := e.Handle(); doc != nil {
				result, err = d.Call(n, method, args...)
			}
		})
	} else {
		result, err = d.askAbout(e, func(n live.Node, request uint32) error { return d.addCall(n, method, args, request) })
	}
	if err != nil {
		return nil, fmt.Errorf("calling %s: %w", method, err)
	}
	return result, nil
}
