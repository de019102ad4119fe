package stachetest

import (
	"maps"
	"slices"
	"time"

	"github.com/livestache/livestache/compute"
)

// A delay is the last event of a debounced listener, until its time is up.
type delay struct {
	event  *event
	target *node
	timer  *time.Timer
}

func (d *document) holdBack(l *listener, e *event, target *node) {
	if l.held != nil {
		l.held.timer.Stop()
	}
	held := &delay{event: e, target: target}
	l.held, held.timer = held, time.AfterFunc(l.trigger.Debounce, func() {
		compute.Batch(func() { d.endDelay(l, held) })
	})
}

func (d *document) endDelay(l *listener, held *delay) {
	if held == nil || l.held != held {
		return
	}
	l.held = nil
	held.timer.Stop()
	d.loop.post(func() {
		if locked(func() bool { return !l.ended }) {
			d.tell(l, held.event, held.target)
		}
	})
}

func (d *document) endDelays() {
	for _, id := range slices.Sorted(maps.Keys(d.listeners)) {
		d.endDelay(d.listeners[id], d.listeners[id].held)
	}
}
