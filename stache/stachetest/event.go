package stachetest

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
)

type listener struct {
	node    *node
	trigger *live.Trigger
	handler live.Handler
	spent   bool   // by Once
	ended   bool   // by Unlisten
	held    *delay // by Debounce
}

// An event is one event on its way.
type event struct {
	live.Event
	passed             []*node // from the target outwards
	path               []hop   // those that have listeners, and the window
	late               bool    // it has fired, and waits for the change to end
	bubbles            bool
	prevented, stopped bool
}

// A hop is a node that an event passes, with the listeners that it had when the event fired.
type hop struct {
	node      *node
	target    *node // as seen from there, since a shadow root hides what is in it
	listeners []*listener
}

var (
	notBubbling = strings.Fields(`abort beforetoggle blur cancel canplay close durationchange ended error focus invalid load
		loadeddata loadedmetadata mouseenter mouseleave pause play playing pointerenter pointerleave scroll scrollend
		timeupdate toggle volumechange ratechange resize ` + live.Unchecked + " " + live.FormReset + " " + widgetDisabled)
	// notComposed events stay in their shadow root.
	notComposed = strings.Fields("change close invalid load reset scroll select submit toggle " + live.Unchecked + " " + live.FormReset + " " + widgetDisabled)
)

// newEvent works out the path of an event. A custom one goes all the way, whatever it is called.
func (d *document) newEvent(target *node, fields live.Event, isCustom bool) *event {
	e := &event{Event: fields, bubbles: isCustom || !slices.Contains(notBubbling, fields.Type)}
	composed := isCustom || !slices.Contains(notComposed, fields.Type)
	pass := func(n *node) {
		e.passed = append(e.passed, n)
		if len(n.listeners) > 0 {
			e.path = append(e.path, hop{n, target, slices.Clone(n.listeners)})
		}
	}
	for n, root := target, target.root(); n != nil; n = n.eventParent() {
		pass(n)
		if n == d.body {
			pass(d.window)
		}
		if n == root && n.host != nil && composed {
			target, root = n.host, n.host.root()
		} else if n == root {
			break
		}
	}
	return e
}

// eventParent returns where an event goes after n: through the slot that shows n, if there is one.
func (n *node) eventParent() *node {
	if n.parent != nil && n.parent.shadow != nil {
		if slot := n.parent.shadow.find(func(s *node) bool { return s.is("slot") && s.get("name") == n.get("slot") }); slot != nil {
			return slot
		}
	}
	return n.outer()
}

// fire delivers an event now, and reports whether its default action may follow. It runs on the loop.
func (d *document) fire(target *node, fields live.Event) (proceed bool) {
	var e *event
	compute.Batch(func() { e = d.newEvent(target, fields, false) })
	proceed = d.deliver(e)
	d.loop.runInterjected()
	return proceed
}

// fireLater is fire for an event that a write sets off.
func (d *document) fireLater(target *node, fields live.Event) {
	d.deliverLater(d.newEvent(target, fields, false))
}

func (d *document) deliverLater(e *event) {
	e.late = true
	if slices.ContainsFunc(e.path, e.isHeardAt) {
		d.loop.interject(func() { d.deliver(e) })
	}
}

func (e *event) isHeardAt(at hop) bool {
	return slices.ContainsFunc(at.listeners, func(l *listener) bool { return l.trigger.Event == e.Type })
}

func (d *document) deliver(e *event) (proceed bool) {
	stopped := false
	for _, at := range slices.Backward(e.path) {
		stopped = stopped || d.deliverAt(e, at, true)
	}
	for _, at := range e.path {
		stopped = stopped || (e.bubbles || at.node == at.target) && d.deliverAt(e, at, false)
	}
	return locked(func() bool { return !e.prevented })
}

// deliverAt calls the listeners of one phase, and reports whether the event stops there.
func (d *document) deliverAt(e *event, at hop, capturing bool) (stopped bool) {
	for _, l := range at.listeners {
		if l.trigger.Capture == capturing && locked(func() bool { return d.offer(e, at, l) }) {
			d.tell(l, e, at.target)
		}
	}
	return locked(func() bool { return e.stopped })
}

// offer reports whether the handler of l is to hear of e now.
func (d *document) offer(e *event, at hop, l *listener) bool {
	t := l.trigger
	switch {
	case t.Event != e.Type, l.spent, l.ended && !e.late, t.Self && at.target != at.node,
		t.Outside && slices.Contains(e.passed, l.node),
		t.Alt && !e.Alt, t.Ctrl && !e.Ctrl, t.Meta && !e.Meta, t.Shift && !e.Shift,
		len(t.Keys) > 0 && (e.Composing || !slices.Contains(t.Keys, strings.ToLower(e.Key))):
		return false
	}
	e.prevented, e.stopped = e.prevented || t.Prevent, e.stopped || t.Stop
	if t.Debounce > 0 {
		d.holdBack(l, e, at.target)
	}
	return t.Debounce == 0
}

// tell runs the handler of l until it returns or blocks.
func (d *document) tell(l *listener, e *event, target *node) {
	told := e.Event
	told.NativeEvent = heardEvent{e, d, target, l.trigger.Passive}
	compute.Batch(func() {
		l.spent = l.trigger.Once
		d.settleControls()
		if target.is("button", "input", "select", "textarea") {
			told.Value, told.Checked = target.value(), target.is("input") && target.control.checked
		}
	})
	d.loop.handle(func() { d.callHandler(l.handler, &told) })
}

func (d *document) callHandler(h live.Handler, e *live.Event) {
	defer func() {
		if p := recover(); p != nil {
			d.watcher.Report(compute.Recovered(p))
		}
	}()
	h.HandleEvent(e)
}

// A heardEvent is the [live.NativeEvent] of one handler.
type heardEvent struct {
	*event
	document *document
	target   *node
	passive  bool
}

func (e heardEvent) PreventDefault() {
	compute.Batch(func() { e.prevented = e.prevented || !e.passive })
}

func (e heardEvent) StopPropagation() { compute.Batch(func() { e.stopped = true }) }

func (e heardEvent) Property(name string) (value any) {
	if property, ok := strings.CutPrefix(name, "target."); ok {
		return locked(func() any { return e.document.property(e.target, property) })
	}
	compute.Batch(func() {
		value = map[string]any{
			"type": e.Type, "key": e.Key, "detail": e.Detail, "isComposing": e.Composing,
			"altKey": e.Alt, "ctrlKey": e.Ctrl, "metaKey": e.Meta, "shiftKey": e.Shift,
			"button": float64(e.Button), "clientX": e.X, "clientY": e.Y,
			"bubbles": e.bubbles, "defaultPrevented": e.prevented,
		}[name]
	})
	return value
}
