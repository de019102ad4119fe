//go:build js

package dom

import (
	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

// startHandler takes the listener, the event, and the result of factsOf in events.js.
func (d *Document) startHandler(args []safejs.Value) {
	l, ok := d.Listening(live.Listener(bridge.Number(args[0])))
	if !ok {
		return
	}
	event := &live.Event{
		Type:        l.Trigger.Event,
		NativeEvent: nativeEvent{args[1]},
		Button:      int(bridge.Number(args[3])),
		X:           bridge.Number(args[4]),
		Y:           bridge.Number(args[5]),
		Key:         bridge.String(args[6]),
		Value:       bridge.String(args[7]),
	}
	page.SetFlags(event, uint32(bridge.Number(args[2])))
	event.Detail, _ = d.Detail(uint32(bridge.Number(args[8])))
	d.Held = true
	go func() {
		defer reportPanic()
		growStack(0)
		if !args[9].IsUndefined() {
			event.Detail = bridge.Value(args[9])
		}
		l.Handler.HandleEvent(event)
	}()
}

// growStack makes room for a render while the stack is short. Later, moving it would take a sixth of a small update.
//
//go:noinline
func growStack(i int) byte {
	var room [12 << 10]byte
	return room[i]
}

// Deliver implements [page.Transport].
func (d *Document) Deliver(id live.Listener, detail any) {
	l, _ := d.Listening(id)
	go func() {
		defer reportPanic()
		l.Handler.HandleEvent(&live.Event{Type: l.Trigger.Event, Detail: detail, NativeEvent: page.NoEvent{}})
	}()
}

func reportPanic() {
	if p := recover(); p != nil {
		compute.Report(compute.Recovered(p))
	}
}

// settle is called when every goroutine has ended or blocked after an event, and when the page has made notices.
func (d *Document) settle([]safejs.Value) {
	d.Held = false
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
