//go:build js

package dom

import (
	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/ops"
)

type listener struct {
	trigger *live.Trigger
	handler live.Handler
	ended   bool
}

type events struct {
	listeners []listener // by id, less one
	listening int
	free      []live.Listener
	// These are kept until the loader has no event waiting that could name them.
	ended   []live.Listener
	details []any // of dispatched events, by id, less one

	triggers map[string]uint32        // by their JSON, since programs can make any number of equal ones
	recent   map[*live.Trigger]uint32 // since the last flush
}

// tidy is called after each flush.
func (e *events) tidy(eventsWait bool) {
	clear(e.recent)
	if eventsWait {
		return
	}
	for _, l := range e.ended {
		e.listeners[l-1] = listener{ended: true}
	}
	e.free, e.ended, e.details = append(e.free, e.ended...), e.ended[:0], nil
}

// Listen implements [live.Document].
func (d *Document) Listen(n live.Node, t *live.Trigger, h live.Handler) (l live.Listener) {
	e := &d.events
	if last := len(e.free) - 1; last >= 0 {
		l, e.free = e.free[last], e.free[:last]
	} else {
		e.listeners = append(e.listeners, listener{})
		l = live.Listener(len(e.listeners))
	}
	e.listeners[l-1] = listener{trigger: t, handler: h}
	e.listening++
	d.add(ops.Listen, uint32(n), uint32(l), d.triggerID(t), 0)
	return l
}

func (d *Document) triggerID(t *live.Trigger) uint32 {
	e := &d.events
	id, ok := e.recent[t]
	if ok {
		return id
	}
	json, _ := observe.ToJSON(t) // strings and booleans
	if id, ok = e.triggers[string(json)]; !ok {
		id = uint32(len(e.triggers))
		e.triggers[string(json)] = id
		d.add(ops.DefineTrigger, id, d.buffer.Text(string(json)), 0, 0)
	}
	e.recent[t] = id
	return id
}

// Unlisten implements [live.Document].
func (d *Document) Unlisten(l live.Listener) {
	e := &d.events
	if l == 0 || e.listeners[l-1].ended {
		return
	}
	e.listeners[l-1].ended = true
	e.ended = append(e.ended, l)
	e.listening--
	d.add(ops.Unlisten, uint32(l), 0, 0, 0)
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
	d.add(ops.Dispatch, uint32(n), d.buffer.Text(event), d.buffer.Text(json), uint32(len(d.events.details)))
}

// startHandler takes the listener, the event, and the result of factsOf in events.js.
func (d *Document) startHandler(args []safejs.Value) {
	l := d.events.listeners[int(bridge.Number(args[0]))-1]
	flags := int(bridge.Number(args[2]))
	event := &live.Event{
		Type:        l.trigger.Event,
		NativeEvent: nativeEvent{args[1]},
		Alt:         flags&1 != 0,
		Ctrl:        flags&2 != 0,
		Meta:        flags&4 != 0,
		Shift:       flags&8 != 0,
		Composing:   flags&16 != 0,
		Checked:     flags&32 != 0,
		Button:      int(bridge.Number(args[3])),
		X:           bridge.Number(args[4]),
		Y:           bridge.Number(args[5]),
		Key:         bridge.String(args[6]),
		Value:       bridge.String(args[7]),
	}
	if detail := int(bridge.Number(args[8])); detail > 0 {
		event.Detail = d.events.details[detail-1]
	}
	d.held = true
	go func() {
		defer func() {
			if p := recover(); p != nil {
				compute.Report(compute.Recovered(p))
			}
		}()
		if !args[9].IsUndefined() {
			event.Detail = bridge.Value(args[9])
		}
		l.handler.HandleEvent(event)
	}()
}

// settle is called when every goroutine has ended or blocked after an event, and when the page has made notices.
func (d *Document) settle([]safejs.Value) {
	d.held = false
	go compute.Batch(d.poll)
}

type nativeEvent struct{ event safejs.Value }

// Neither of these methods throws.
func (e nativeEvent) PreventDefault()  { _, _ = e.event.Call("preventDefault") }
func (e nativeEvent) StopPropagation() { _, _ = e.event.Call("stopPropagation") }

func (e nativeEvent) Property(name string) any {
	value, err := bridge.Call("eventProperty", e.event, name)
	reportIf(err)
	return bridge.Value(value)
}
