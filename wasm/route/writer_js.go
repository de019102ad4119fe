package route

import (
	"errors"
	"fmt"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/internal/window"
)

// WebKit allows 100 writes of the address in 10 seconds, and the others 200. A burst and then a steady pace stay below.
const (
	maxBurst      = 50
	writeInterval = 250 * time.Millisecond
	maxAttempts   = 140 // at that pace, longer than any browser's penalty
)

// errIgnored is how Chromium refuses a write. The others throw a SecurityError.
var errIgnored = errors.New("the browser ignored the change")

// An addressWriter lets the address bar lag behind a router that changes faster than browsers allow. It is used under
// the graph's lock.
type addressWriter struct {
	history *browserHistory
	late    *addressWrite // the one that is still to be done, which later ones merge into
	timer   *time.Timer
	paidTo  time.Time // when the writes so far would end, had they gone at the steady pace
}

type addressWrite struct {
	method, address string
	position        int
	attempts        int
}

// push does not wait by choice, since merging would lose an entry.
func (w *addressWriter) push(address string) error {
	w.catchUp()
	write := &addressWrite{method: "pushState", address: address, position: w.history.seen.position + 1}
	if w.late != nil {
		w.late = write
		return nil
	}
	return w.attempt(write)
}

func (w *addressWriter) replace(address string) error {
	write := &addressWrite{method: "replaceState", address: address, position: w.history.seen.position}
	switch {
	case w.late != nil:
		w.late.address = address
	case time.Until(w.paidTo) > maxBurst*writeInterval:
		w.postpone(write)
	default:
		return w.attempt(write)
	}
	return nil
}

func (w *addressWriter) attempt(write *addressWrite) error {
	write.attempts++
	err := w.history.write(write.method, write.address, write.position, w.history.urlOf(write.address))
	thrown, _ := errors.AsType[*window.ThrownError](err)
	tooMany := errors.Is(err, errIgnored) || thrown != nil && thrown.Name == "SecurityError"
	switch {
	case err == nil:
		w.paidTo = time.Now().Add(min(max(time.Until(w.paidTo), 0), (maxBurst+1)*writeInterval) + writeInterval)
	case tooMany && write.attempts < maxAttempts:
		w.postpone(write)
	default:
		return fmt.Errorf("route: changing the address: %w", err)
	}
	return nil
}

func (w *addressWriter) postpone(write *addressWrite) {
	w.late = write
	w.timer = time.AfterFunc(writeInterval, func() { compute.Batch(w.catchUp) })
}

// catchUp tries the late write now.
func (w *addressWriter) catchUp() {
	if write := w.late; write != nil {
		w.drop()
		reportFailure(w.attempt(write))
	}
}

func (w *addressWriter) drop() {
	if w.late != nil {
		w.late = nil
		w.timer.Stop()
	}
}
