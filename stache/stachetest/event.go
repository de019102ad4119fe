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
	spent   bool // by Once
	ended   bool // by Unlisten
}

// An event is one event on its way. It is the [live.NativeEvent] of its handlers.
type event struct {
	live.Event
	path               []hop
	late               bool // it has fired, and waits for the change to end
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
		timeupdate toggle volumechange ` + live.Unchecked)
	// notComposed events stay in their shadow root.
	notComposed = strings.Fields("change close invalid load reset scroll select submit toggle " + live.Unchecked)
)

// newEvent works out the path of an event. A custom one goes all the way, whatever it is called.
func (d *document) newEvent(target *node, fields live.Event, isCustom bool) *event {
	e := &event{Event: fields, bubbles: isCustom || !slices.Contains(notBubbling, fields.Type)}
	composed := isCustom || !slices.Contains(notComposed, fields.Type)
	for n, root := target, target.root(); n != nil; n = n.eventParent() {
		if len(n.listeners) > 0 && (e.bubbles || n == target) {
			e.path = append(e.path, hop{n, target, slices.Clone(n.listeners)})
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
	proceed = true
	for _, at := range e.path {
		stopped := false
		for _, l := range at.listeners {
			var told *live.Event
			compute.Batch(func() { told = d.offer(e, at, l) })
			if told != nil {
				d.loop.handle(func() { d.callHandler(l.handler, told) })
				compute.Batch(func() { proceed, stopped = !e.prevented, e.stopped })
			}
		}
		if stopped {
			break
		}
	}
	return proceed
}

// offer returns what the handler of l is told, or nil if it does not accept e.
func (d *document) offer(e *event, at hop, l *listener) *live.Event {
	t := l.trigger
	switch {
	case t.Event != e.Type, l.spent, l.ended && !e.late, t.Self && at.target != at.node,
		t.Alt && !e.Alt, t.Ctrl && !e.Ctrl, t.Meta && !e.Meta, t.Shift && !e.Shift,
		len(t.Keys) > 0 && (e.Composing || !slices.Contains(t.Keys, strings.ToLower(e.Key))):
		return nil
	}
	l.spent, e.prevented, e.stopped = t.Once, e.prevented || t.Prevent, e.stopped || t.Stop
	told := e.Event
	told.NativeEvent = e
	d.settleSelects()
	if at.target.is("button", "input", "select", "textarea") {
		told.Value, told.Checked = at.target.value(), at.target.is("input") && at.target.control.checked
	}
	return &told
}

func (d *document) callHandler(h live.Handler, e *live.Event) {
	defer func() {
		if p := recover(); p != nil {
			d.watcher.Report(compute.Recovered(p))
		}
	}()
	h.HandleEvent(e)
}

func (e *event) PreventDefault() { compute.Batch(func() { e.prevented = true }) }

func (e *event) StopPropagation() { compute.Batch(func() { e.stopped = true }) }

func (e *event) Property(name string) (value any) {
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
