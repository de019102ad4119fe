package page

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

// A Listening is one call of [Document.Listen].
type Listening struct {
	Trigger *live.Trigger
	Handler live.Handler
	Node    live.Node
	Ended   bool
	spent   bool // it wanted one event, and has had it
}

type events struct {
	listeners []Listening // by id, less one
	listening int
	free      []live.Listener

	// These are kept, oldest first, until the page has no event left that could name them.
	ended     []live.Listener
	details   []any // of dispatched events
	forgotten Mark  // how many went before each

	triggers map[string]uint32        // by their JSON, since programs can make any number of equal ones
	recent   map[*live.Trigger]uint32 // since the buffer was last taken
}

// A Mark is a moment in a document's life: how many listeners had ended by then, and how many events been dispatched.
type Mark struct{ ended, details uint32 }

// Mark returns the present moment.
func (d *Document) Mark() Mark {
	e := &d.events
	return Mark{e.forgotten.ended + uint32(len(e.ended)), e.forgotten.details + uint32(len(e.details))}
}

// Forget says that the page has applied all up to m, and that the events which it fired until then have been looked up.
// Only now are the numbers of ended listeners used again. Marks must be forgotten in their order.
func (d *Document) Forget(m Mark) {
	e := &d.events
	ended := e.ended[:m.ended-e.forgotten.ended]
	for _, l := range ended {
		e.listeners[l-1] = Listening{Ended: true}
	}
	e.free = append(e.free, ended...)
	e.ended = slices.Delete(e.ended, 0, len(ended))
	e.details = slices.Delete(e.details, 0, int(m.details-e.forgotten.details))
	e.forgotten = m
}

// Listening returns the listener that the page names, unless there is none or it has been forgotten.
func (d *Document) Listening(l live.Listener) (_ Listening, ok bool) {
	if l == 0 || uint64(l) > uint64(len(d.events.listeners)) {
		return Listening{}, false
	}
	found := d.events.listeners[l-1]
	return found, found.Handler != nil
}

// Spend notes that a listener is about to hear an event, and reports whether [live.Trigger.Once] allows that.
func (d *Document) Spend(l live.Listener) bool {
	found := &d.events.listeners[l-1]
	spent := found.spent
	found.spent = found.Trigger.Once
	return !spent
}

// SpendLast is like Spend for a listener that has ended, and may hear one more event.
func (d *Document) SpendLast(l live.Listener) bool {
	found := &d.events.listeners[l-1]
	spent := found.spent
	found.spent = true
	return !spent
}

// SetFlags fills the booleans of e from the flags of factsOf in events.js.
func SetFlags(e *live.Event, flags uint32) {
	for i, field := range [...]*bool{&e.Alt, &e.Ctrl, &e.Meta, &e.Shift, &e.Composing, &e.Checked} {
		*field = flags&(1<<i) != 0
	}
}

// NoEvent is the [live.NativeEvent] of an event that has not been in the page.
type NoEvent struct{}

// PreventDefault does nothing, since there is no default.
func (NoEvent) PreventDefault() {}

// StopPropagation does nothing, since the event does not travel.
func (NoEvent) StopPropagation() {}

// Property returns nil.
func (NoEvent) Property(string) any { return nil }

// Detail returns the Go value of a dispatched event that the page names, unless there is none or it has been forgotten.
func (d *Document) Detail(id uint32) (detail any, ok bool) {
	i := id - 1 - d.events.forgotten.details
	if id == 0 || uint64(i) >= uint64(len(d.events.details)) {
		return nil, false
	}
	return d.events.details[i], true
}

// Listen implements [live.Document].
func (d *Document) Listen(n live.Node, t *live.Trigger, h live.Handler) (l live.Listener) {
	e := &d.events
	if last := len(e.free) - 1; last >= 0 {
		l, e.free = e.free[last], e.free[:last]
	} else {
		e.listeners = append(e.listeners, Listening{})
		l = live.Listener(len(e.listeners))
	}
	e.listeners[l-1] = Listening{Trigger: t, Handler: h, Node: n}
	e.listening++
	if c := d.customs[n]; c != nil {
		c.listeners = append(c.listeners, l)
	}
	d.Add(ops.Listen, uint32(n), uint32(l), d.triggerID(t), 0)
	return l
}

func (d *Document) triggerID(t *live.Trigger) uint32 {
	e := &d.events
	id, ok := e.recent[t]
	if ok {
		return id
	}
	json, _ := observe.ToJSON(t) // strings and booleans
	id, ok = e.triggers[string(json)]
	if !ok {
		id = uint32(len(e.triggers))
		e.triggers[string(json)] = id
		d.Add(ops.DefineTrigger, id, d.Buffer.Text(string(json)), 0, 0)
	}
	e.recent[t] = id
	return id
}

// Unlisten implements [live.Document].
func (d *Document) Unlisten(l live.Listener) {
	e := &d.events
	if l == 0 || e.listeners[l-1].Ended {
		return
	}
	e.listeners[l-1].Ended = true
	e.ended = append(e.ended, l)
	e.listening--
	if c := d.customs[e.listeners[l-1].Node]; c != nil {
		c.listeners = slices.DeleteFunc(c.listeners, func(other live.Listener) bool { return other == l })
	}
	d.Add(ops.Unlisten, uint32(l), 0, 0, 0)
}

// Dispatch implements [live.Document].
func (d *Document) Dispatch(n live.Node, event string, detail any) {
	json := "null" // for scripts, if the detail is something that only Go handlers can take
	compute.Untracked(func() {
		if data, err := observe.ToJSON(detail); err == nil {
			json = string(data)
		}
	})
	d.events.details = append(d.events.details, detail)
	d.Add(ops.Dispatch, uint32(n), d.Buffer.Text(event), d.Buffer.Text(json), d.Mark().details)
}
