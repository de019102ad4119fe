package compute

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"time"
)

// ErrStalled is reported when one compute, effect, helper or batch has kept other goroutines waiting for a second. The
// error has the position of the template's tag, if there is one, and the stack of the goroutine that is to blame.
var ErrStalled = errors.New("compute: the lock on all observables has been held for over a second while others wait")

const stallLimit = time.Second

var (
	handovers     atomic.Uint64 // counts the times that the lock went to a goroutine which had waited
	reportedStall atomic.Uint64 // one more than handovers was at the last report
	running       *Watcher      // the innermost
)

// waitForLock is the slow path of lock, and the only one that pays for noticing a stall.
func waitForLock() {
	w := new(waiter)
	w.watch()
	mutex.Lock()
	handovers.Add(1)
	w.served.Store(true)
	w.timer.Load().Stop()
}

type waiter struct {
	timer  atomic.Pointer[time.Timer]
	served atomic.Bool
}

// watch tells a stall from a long queue that moves.
func (w *waiter) watch() {
	before := handovers.Load()
	w.timer.Store(time.AfterFunc(stallLimit, func() {
		switch {
		case w.served.Load():
		case handovers.Load() != before:
			w.watch()
		case reportedStall.Swap(before+1) != before+1:
			reportStall()
		}
	}))
}

// reportStall cannot take the lock. It always prints, because a hook that uses an observable will wait like the rest.
// The hook is left alone while the holder is at work, and so might call it too.
func reportStall() {
	stack := holderStack()
	err := fmt.Errorf("%w%s; it must not block, or wait for a goroutine that uses observables, as iter.Pull does\n%s",
		ErrStalled, holderPosition(), stack)
	printError(err)
	state, _, _ := strings.Cut(stack, "\n")
	if fn := loadHook(); fn != nil && stack != "" && !strings.Contains(state, "[runn") { // running or runnable
		defer func() {
			if p := recover(); p != nil {
				printError(Recovered(p))
			}
		}()
		fn(err)
	}
}

// holderStack finds the goroutine that is inside this package and not waiting for the lock.
func holderStack() string {
	const here, maxSize = "/livestache/compute.", 64 << 20
	dump := make([]byte, 64<<10)
	size := runtime.Stack(dump, true)
	for size == len(dump) && size < maxSize {
		dump = make([]byte, 4*size)
		size = runtime.Stack(dump, true)
	}
	for stack := range strings.SplitSeq(string(dump[:size]), "\n\n") {
		if strings.Contains(stack, here) && !strings.Contains(stack, here+"waitForLock") && !strings.Contains(stack, here+"(*waiter)") {
			return stack
		}
	}
	return ""
}

// holderPosition reads what belongs to the lock's holder, which has not moved for a second. If it does move just now,
// the worst outcome is a nil job.
//
//go:norace
func holderPosition() (position string) {
	orderForRaceDetector()
	defer orderForRaceDetector()
	defer func() { _ = recover() }()
	for w := running; w != nil; w = w.parent {
		if job, ok := w.job.(interface{ Position() string }); ok {
			return ", by the tag at " + job.Position()
		}
	}
	return ""
}
