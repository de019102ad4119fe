package compute

import "errors"

var errGoexit = errors.New("compute: the goroutine ended inside a compute")

// A derivation is the part of a Compute or Selector that does not depend on its type.
type derivation struct {
	reader
	source     Source
	evaluate   func(compare bool) (changed bool)
	deserted   func() // of a selector: one of its keys has lost its last subscriber
	failure    error
	checkedAt  uint64      // the epoch, because nothing marks an unobserved compute stale; or unchecked
	caller     *derivation // while running, the one that is waiting for it
	audience   int32       // how many of its outputs have subscribers
	evaluating bool        // it is running, and past checking its dependencies
}

// unchecked is before every epoch. It forces a check as being stale does, but lets writes through to those downstream.
const unchecked = 0

// innermost is the running derivation that waits for no other.
var innermost *derivation

func (d *derivation) init(evaluate func(compare bool) (changed bool)) {
	d.evaluate, d.output, d.source.derived = evaluate, &d.source, d
}

func (d *derivation) refreshAndRead() {
	if d.running {
		d.trackCycle()
		panic(ErrCycle)
	}
	d.refresh()
	d.source.track()
	if d.failure != nil {
		panic(d.failure)
	}
}

// trackCycle makes the current reader depend on what the computes from d onward read on their way to it: only a change
// there can open the cycle. Depending on d itself would make a ring of subscriptions that keep each other alive.
func (d *derivation) trackCycle() {
	for c := innermost; c != d.caller; c = c.caller {
		if &c.reader == current.reader {
			continue
		}
		for l := c.deps; l != *c.unconfirmed(); l = l.nextDep {
			l.source.track()
		}
	}
}

func (d *derivation) fresh() bool {
	return !d.stale && (d.checkedAt == epoch || d.observed && d.checkedAt != unchecked)
}

func (d *derivation) refresh() {
	if !d.fresh() {
		d.update()
	}
}

// update loops only when the function writes to observables, which may be its own inputs.
func (d *derivation) update() {
	descend()
	for range maxFeedback {
		d.enter()
		if d.source.version == 0 || d.deps.isOutdated() || d.changed() {
			d.recompute()
		}
		d.leave()
		if d.checkedAt == epoch {
			depth--
			return
		}
	}
	depth--
	d.giveUp(ErrRunaway)
}

func (d *derivation) enter() {
	d.running, d.caller, innermost = true, innermost, d
	d.stale, d.checkedAt = false, epoch
}

func (d *derivation) leave() { innermost, d.caller, d.running = d.caller, nil, false }

func (d *derivation) giveUp(err error) {
	d.fail(err)
	d.rearm()
	d.checkedAt = epoch
}

func (d *derivation) recompute() {
	outer, level := d.begin(nil), depth
	d.evaluating = true
	defer func() {
		if !d.evaluating {
			return
		}
		d.finish(outer, level)
		if p := recover(); p != nil {
			d.fail(Recovered(p))
			return
		}
		// It is runtime.Goexit. Those that were only checking have deferred nothing, for the sake of speed.
		read := d
		for innermost != nil && !innermost.evaluating {
			read = innermost
			read.leave()
			read.giveUp(errGoexit)
		}
		read.source.track() // so that its reader can heal
	}()
	if d.evaluate(d.source.version > 0 && d.failure == nil) {
		d.source.advance()
	}
	if d.failure != nil {
		d.failure = nil
	}
	d.finish(outer, level)
}

func (d *derivation) finish(outer context, level int) {
	current, depth, d.evaluating = outer, level, false
	d.dropUnconfirmed()
}

func (d *derivation) fail(err error) {
	d.failure = err
	d.source.advance()
}

// attend counts an output that has got its first subscriber, or lost its last.
func (d *derivation) attend(change int32) {
	d.audience += change
	if change < 0 && d.deserted != nil {
		d.deserted()
	}
	if observed := d.audience > 0; observed != d.observed {
		d.setObserved(observed)
	}
}

func (d *derivation) setObserved(observed bool) {
	descend()
	d.observed = observed
	if observed && d.checkedAt != epoch {
		d.checkedAt = unchecked // it may have missed a write
	}
	for l := d.deps; l != nil; l = l.nextDep {
		if observed {
			l.subscribe()
		} else {
			l.unsubscribe()
		}
	}
	depth--
}
