package compute

import "errors"

// ErrRunaway is reported when effects or computes keep changing each other's inputs. They run again on the next
// change from outside.
var ErrRunaway = errors.New("compute: effects keep changing what they depend on, and were stopped")

const (
	// maxFeedback is how often, in one change, a single effect or compute may cause more work.
	maxFeedback = 1000
	// maxRounds catches effects that evade maxFeedback by making new effects.
	maxRounds = 100_000
)

var (
	queue, spareQueue []*Watcher
	deferred          []func()
	settles           uint32
	isSettling        bool
)

// Defer calls fn when the effects of the current change have all run, before the write or batch returns.
func Defer(fn func()) {
	Batch(func() { deferred = append(deferred, fn) })
}

func isUnsettled() bool { return len(queue) > 0 || len(deferred) > 0 || len(undecided) > 0 }

// settle runs stale watchers and deferred functions until there are none.
func settle() {
	settles++
	isSettling = true
	defer func() { isSettling = false }()
	for round := 0; isUnsettled(); round++ {
		switch {
		case round == maxRounds:
			abandon()
		case len(undecided) > 0:
			decide()
		case len(queue) > 0:
			runQueue()
		default:
			runDeferred()
		}
	}
}

// abandon ends a runaway. Deferred functions get a last turn, because they finish what the effects have begun.
func abandon() {
	report(nil, ErrRunaway)
	runDeferred()
	decide()
	for _, w := range queue {
		w.reader.rearm()
	}
	queue, deferred = nil, nil
}

func runQueue() {
	due, done := queue, 0
	queue, spareQueue = spareQueue, nil
	defer func() { // after runtime.Goexit, the rest wait for the next settle
		queue = append(queue, due[done:]...)
		clear(due)
		spareQueue = due[:0]
	}()
	for _, w := range due {
		w.updateFromOutermost()
		done++
	}
}

func runDeferred() {
	due := deferred
	deferred = nil
	defer func() { // after runtime.Goexit, the rest wait for the next settle
		if len(due) > 0 {
			deferred = append(due, deferred...)
		}
	}()
	for len(due) > 0 {
		fn := due[0]
		due = due[1:]
		contain(fn)
	}
}

func contain(fn func()) {
	defer func() {
		if p := recover(); p != nil {
			report(nil, Recovered(p))
		}
	}()
	fn()
}

// updateFromOutermost updates w after its stale ancestors, any of which may stop it.
func (w *Watcher) updateFromOutermost() {
	for w.reader.stale {
		if len(undecided) > 0 {
			decide()
		}
		outermost := w
		for above := w.parent; above != nil; above = above.parent {
			if above.paused && w.holdBack(above) {
				return
			}
			if above.reader.stale {
				outermost = above
			}
		}
		outermost.update()
		if outermost == w {
			return
		}
	}
}

func (w *Watcher) update() {
	if w.settling != settles {
		w.settling, w.feedback = settles, 0
	}
	if w.feedback >= maxFeedback {
		w.reader.rearm()
		if w.feedback == maxFeedback {
			w.feedback++
			report(w, ErrRunaway)
		}
		return
	}
	before := epoch // the check counts too, because it runs computes, which may write
	changeStart = epoch
	w.reader.stale = false
	if w.reader.changed() && w.job != nil {
		w.run()
	}
	if epoch != before {
		w.feedback++
	}
}
