package server

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/server/internal/mirror"
	"github.com/livestache/livestache/server/internal/wire"
)

// controls is what a document knows of the state of its elements, beyond their markup.
type controls struct {
	values   map[live.Node]map[string]any // the properties of fields, as last written or read
	prompted map[live.Listener]bool
	reading  live.Node      // the element of the event that is being handled
	reads    map[string]any // which that event has brought along
}

func (c *controls) remember(n live.Node, name string, value any) {
	if c.values == nil {
		c.values = map[live.Node]map[string]any{}
	}
	if c.values[n] == nil {
		c.values[n] = map[string]any{}
	}
	c.values[n][name] = value
}

// hear acts on a message from the page. It returns what is left to do outside the lock.
func (d *document) hear(m *wire.Message) (blocking func() error) {
	if d.session.ctx.Err() != nil {
		return nil
	}
	d.heard = max(d.heard, m.Number)
	d.forget(m.Seen)
	switch m.Kind {
	case "":
		return d.hearEvent(m)
	case page.Failed:
		m.Text = fmt.Sprintf("%.1000s", m.Text)
		d.Hear(m.Notice)
		return nil
	default:
		return d.hearOfWidget(m)
	}
}

func (d *document) hearEvent(m *wire.Message) (blocking func() error) {
	l, ok := d.Listening(m.Listener)
	if !ok || !d.allows(m, l) || !l.Ended && !d.Spend(m.Listener) {
		return nil
	}
	d.session.handler.events.Add(1)
	e := &live.Event{
		Type: l.Trigger.Event, Key: m.Key, Button: m.Button, X: m.X, Y: m.Y, Value: m.Value, Detail: m.Detail,
		NativeEvent: &remoteEvent{d.session, m.Number, m.Listener},
	}
	page.SetFlags(e, m.Flags)
	if m.GoDetail != 0 {
		e.Detail, _ = d.Detail(m.GoDetail)
	}
	if len(l.Trigger.Reads) == 0 {
		return func() error { l.Handler.HandleEvent(e); return nil }
	}
	d.reading, d.reads = l.Node, m.Reads
	defer func() { d.reading, d.reads = 0, nil }()
	if mirror.IsField(d.tree.Node(l.Node)) {
		for _, name := range l.Trigger.Reads {
			d.remember(l.Node, name, m.Reads[name])
		}
	}
	l.Handler.HandleEvent(e)
	d.session.keeper.noteHandled()
	return nil
}

var (
	// usesOfControls are the events that a disabled control does not get from its user.
	usesOfControls = strings.Fields(`click dblclick auxclick mousedown mouseup keydown keypress keyup beforeinput input
		change compositionend paste cut drop submit reset`)
	edits = strings.Fields("beforeinput input change compositionend")
)

// allows reports whether the user can have caused an event, as the page is now. If not, and the event has changed a
// control, that is put back. Values that the user cannot change are replaced by what the server knows them to be.
func (d *document) allows(m *wire.Message, l page.Listening) bool {
	event := l.Trigger.Event
	if l.Ended {
		return len(l.Trigger.Reads) == 0 && (event == "blur" || event == "focusout") && d.SpendLast(m.Listener)
	}
	// A reset reaches controls that the user cannot, and so is like a prompt.
	node, prompted := d.tree.Node(l.Node), d.prompted[m.Listener] || event == live.FormReset
	delete(d.prompted, m.Listener)
	if _, sent := m.Reads["value"]; !sent && readsValue(l) {
		m.Reads = withRead(m.Reads, "value", m.Value)
	}
	if m.Value != "" && mirror.HasFixedValue(node) {
		m.Value = d.knownText(l.Node)
	}
	isEdit := slices.Contains(edits, event) || mirror.IsField(node) && len(l.Trigger.Reads) > 0
	switch {
	case event == live.Unchecked:
		m.Reads = withRead(m.Reads, "checked", false)
	case l.Trigger.Window || l.Trigger.Outside: // the event is not this element's
	case mirror.IsDisabled(node) && (isEdit || slices.Contains(usesOfControls, event)),
		isEdit && mirror.IsReadOnly(node),
		isEdit && mirror.Is(node, "select") && !d.offers(m, l):
		return mirror.IsField(node) && d.overrule(m, l, prompted)
	case event == "submit":
		return !mirror.CannotSubmit(node)
	case readsValue(l) && mirror.HasFixedValue(node):
		m.Reads["value"] = d.knownText(l.Node)
	}
	return true
}

func readsValue(l page.Listening) bool { return slices.Contains(l.Trigger.Reads, "value") }

// overrule deals with an entry that the user cannot have made. A listener that was prompted hears what the server knows
// instead. Any other hears nothing, and the control is put back.
func (d *document) overrule(m *wire.Message, l page.Listening, prompted bool) (heard bool) {
	for _, name := range l.Trigger.Reads {
		if name != "value" && name != "checked" {
			continue
		}
		if prompted {
			m.Reads = withRead(m.Reads, name, d.known(l.Node, name))
		} else {
			d.Document.SetProperty(l.Node, name, d.known(l.Node, name))
		}
	}
	return prompted
}

// offers reports whether an event of a select has only values that the user can choose.
func (d *document) offers(m *wire.Message, l page.Listening) bool {
	node := d.tree.Node(l.Node)
	if value, ok := m.Reads["value"]; ok && readsValue(l) {
		return d.tree.Offers(node, value)
	}
	if _, several := mirror.Attribute(node, "multiple"); several {
		return m.Value == "" || d.tree.Offers(node, []any{m.Value})
	}
	return d.tree.Offers(node, m.Value)
}

func withRead(reads map[string]any, name string, value any) map[string]any {
	if reads == nil {
		reads = map[string]any{}
	}
	reads[name] = value
	return reads
}

// known returns the value or checked of a control, as far as the server knows.
func (d *document) known(n live.Node, name string) any {
	node := d.tree.Node(n)
	if value, ok := d.values[n][name]; ok {
		return value
	} else if name == "checked" {
		_, checked := mirror.Attribute(node, name)
		return checked
	}
	return mirror.DefaultValue(node)
}

func (d *document) knownText(n live.Node) string {
	text, _ := d.known(n, "value").(string)
	return text
}

// Unlisten implements [live.Document].
func (d *document) Unlisten(l live.Listener) {
	delete(d.prompted, l)
	d.Document.Unlisten(l)
}

// Label is told by a binding which model a listener takes entries for, so that the page can put one back.
func (d *document) Label(l live.Listener, model string) {
	d.Add(wire.Label, uint32(l), crc32.ChecksumIEEE([]byte(model)), 0, 0)
}

// Prompt is asked by a binding to have a listener hear its event once without a cause.
func (d *document) Prompt(l live.Listener) {
	listening, _ := d.Listening(l)
	if w := d.nested[listening.Node]; w != nil && w.definition != nil {
		w.prompts = append(w.prompts, l)
		w.prompt()
		return
	}
	if d.prompted == nil {
		d.prompted = map[live.Listener]bool{}
	}
	d.prompted[l] = true
	d.Add(wire.Prompt, uint32(l), 0, 0, 0)
}

// Deliver implements [page.Transport].
func (d *document) Deliver(id live.Listener, detail any) {
	l, _ := d.Listening(id)
	s := d.session
	e := &live.Event{Type: l.Trigger.Event, Detail: detail, NativeEvent: localEvent{ctx: s.ctx}}
	s.enqueue(0, func() { s.perform(func() error { l.Handler.HandleEvent(e); return nil }) })
}

// A localEvent has not been in the page.
type localEvent struct {
	page.NoEvent
	ctx context.Context
}

func (e localEvent) Context() context.Context { return e.ctx }

// A remoteEvent is one that the page has told of. The page keeps it until its handler has returned.
type remoteEvent struct {
	session  *Session
	message  uint32
	listener live.Listener
}

func (e *remoteEvent) Context() context.Context { return e.session.ctx }

func (e *remoteEvent) PreventDefault() { e.tooLate("PreventDefault", "prevent") }

func (e *remoteEvent) StopPropagation() { e.tooLate("StopPropagation", "stop") }

func (e *remoteEvent) tooLate(method, modifier string) {
	d := &e.session.document
	compute.Batch(func() {
		l, ok := d.Listening(e.listener)
		if !ok {
			l.Trigger = &live.Trigger{Event: "click"}
		}
		d.blame(l.Node, fmt.Errorf("%s comes too late from a server: write on:%s.%s", method, l.Trigger.Event, modifier))
	})
}

func (e *remoteEvent) Property(name string) any {
	s := e.session
	value, err := any(nil), errLocked
	if !holdsLock() {
		value, err = s.ask(func(request uint32) error {
			s.document.Add(wire.ReadEvent, e.message, s.document.Buffer.Text(name), 0, request)
			return nil
		})
	}
	if err != nil && !errors.Is(err, context.Canceled) {
		s.owner.Report(fmt.Errorf("reading property %s of an event: %w", name, err))
	}
	return value
}

// blame reports a failure with the place of the tag that has n, if there is one.
func (d *document) blame(n live.Node, err error) {
	if !d.Blame(n, "", err) {
		d.session.owner.Report(err)
	}
}
