package compute

// A Source is the origin of a change: an observable calls Track when it is read and Notify when it is written, each in
// one [Batch] with the access itself. The zero Source is ready to use, and must not be copied after that.
type Source struct {
	_           noCopy
	version     uint64
	trackedIn   uint64      // the last run that read it, so that reading twice links once
	first, last *link       // subscribers
	derived     *derivation // set when this is a compute's output
	past        int         // one more than its index in pasts, if it is there
}

// noCopy makes go vet report copies.
type noCopy struct{}

func (*noCopy) Lock()   {}
func (*noCopy) Unlock() {}

// A link records that reader read source. It is always among the reader's dependencies, but among the source's
// subscribers only while an effect is downstream. That is what lets an unobserved compute be collected.
type link struct {
	source           *Source
	reader           *reader
	version          uint64 // of source, when it was read
	nextDep          *link
	prevSub, nextSub *link
}

// A reader is the part of a compute or watcher that has dependencies.
type reader struct {
	deps     *link
	cursor   *link    // the last dependency confirmed by the current run or check
	output   *Source  // of a compute
	watcher  *Watcher // otherwise
	observed bool     // its links are subscribed
	stale    bool     // something upstream was written
	running  bool
}

// maxSpareLinks bounds the links kept for reuse, which make changing dependencies free of allocation.
const maxSpareLinks = 1024

var (
	spareLinks    *link
	spareCount    int
	subscriptions int
	branches      []*link // markStale's stack
)

// Track makes s a dependency of the running compute or effect, if there is one.
func (s *Source) Track() { trackIfLocked(s) }

// trackIfLocked is [inside.TrackIfLocked].
func trackIfLocked(source any) bool {
	if !isHolder() {
		return false
	}
	source.(*Source).track()
	return true
}

// Notify says that s has changed.
func (s *Source) Notify() {
	if lock() {
		defer unlock()
	}
	s.advance()
	epoch++
	markStale(s.first)
}

// Observed reports whether an effect depends on s, directly or through computes.
func (s *Source) Observed() (observed bool) {
	Batch(func() { observed = s.first != nil })
	return observed
}

// Subscriptions counts the live edges of all graphs in the program. It is for leak tests.
func Subscriptions() (n int) {
	Batch(func() { n = subscriptions })
	return n
}

func (s *Source) track() {
	r := current.reader
	if r == nil || s.trackedIn == current.run {
		return
	}
	s.trackedIn = current.run
	slot := r.unconfirmed()
	l := *slot
	if l == nil || l.source != s {
		l = newLink()
		l.source, l.reader, l.nextDep = s, r, *slot
		*slot = l
		if r.observed {
			l.subscribe()
		}
	}
	l.version = s.currentVersion()
	r.cursor = l
}

// isOutdated is the quick part of [reader.changed]: l is to a plain source that has surely changed.
func (l *link) isOutdated() bool {
	return l != nil && l.source.derived == nil && l.source.past == 0 && l.source.version != l.version
}

func newLink() *link {
	l := spareLinks
	if l == nil {
		return new(link)
	}
	spareLinks = l.nextDep
	spareCount--
	return l
}

func (l *link) subscribe() {
	s := l.source
	subscriptions++
	l.prevSub = s.last
	s.last = l
	if l.prevSub != nil {
		l.prevSub.nextSub = l
		return
	}
	s.first = l
	if s.derived != nil {
		s.derived.attend(+1)
	}
}

func (l *link) unsubscribe() {
	s := l.source
	subscriptions--
	if l.prevSub != nil {
		l.prevSub.nextSub = l.nextSub
	} else {
		s.first = l.nextSub
	}
	if l.nextSub != nil {
		l.nextSub.prevSub = l.prevSub
	} else {
		s.last = l.prevSub
	}
	l.prevSub, l.nextSub = nil, nil
	if s.first == nil && s.derived != nil {
		s.derived.attend(-1)
	}
}

// markStale flags everything downstream of l and its siblings, and queues the watchers there.
func markStale(l *link) {
	for l != nil {
		r := l.reader
		l = l.nextSub
		if !r.stale {
			r.stale = true
			if r.watcher != nil {
				queue = append(queue, r.watcher)
			} else if below := r.output.first; below != nil {
				if l != nil {
					branches = append(branches, l)
				}
				l = below
			} else { // it is observed through other outputs
				undecided = append(undecided, r.output.derived)
			}
		}
		if top := len(branches) - 1; l == nil && top >= 0 {
			l, branches[top] = branches[top], nil
			branches = branches[:top]
		}
	}
}

// unconfirmed returns the head of the dependencies that the current run has not read yet.
func (r *reader) unconfirmed() **link {
	if r.cursor == nil {
		return &r.deps
	}
	return &r.cursor.nextDep
}

// begin makes r collect what is read, until the caller puts the returned context back.
func (r *reader) begin(owner *Watcher) (outer context) {
	outer = current
	runs++
	current = context{r, runs, owner}
	r.cursor = nil
	return outer
}

// dropUnconfirmed forgets the dependencies that the run did not read.
func (r *reader) dropUnconfirmed() {
	if slot := r.unconfirmed(); *slot != nil {
		r.drop(slot)
	}
}

func (r *reader) drop(slot **link) {
	for *slot != nil {
		l := *slot
		*slot = l.nextDep
		if r.observed {
			l.unsubscribe()
		}
		if spareCount < maxSpareLinks {
			*l = link{nextDep: spareLinks}
			spareLinks = l
			spareCount++
		}
	}
}

// changed reports whether a dependency has a new value. It goes in reading order and stops at the first, because the
// later ones may belong to a branch that is no longer taken.
//
// It brings stale computes up to date on the way. Their callers are its stack, which is much quicker than recursion.
func (r *reader) changed() bool {
	outer, at, l := innermost, r, r.deps
	r.cursor = nil
	for {
		changed := false
		for l != nil && !changed {
			d := l.source.derived
			switch {
			case d != nil && d.running:
				changed = true // a cycle, which running again will report or leave
			case d != nil && !d.fresh():
				d.enter()
				at, d.cursor, l = &d.reader, nil, d.deps
				changed = l.isOutdated()
			case l.source.currentVersion() != l.version:
				changed = true
			default:
				at.cursor, l = l, l.nextDep
			}
		}
		if at == r {
			return changed
		}
		d := innermost
		if changed {
			d.recompute()
		}
		d.leave()
		if d.checkedAt != epoch {
			d.update()
		}
		if at = r; innermost != outer {
			at = &innermost.reader
		}
		l = *at.unconfirmed()
	}
}

// rearm gives up on bringing r up to date, but lets it hear the next write, which would stop at a stale compute.
func (r *reader) rearm() {
	descend()
	r.stale = false
	for l := r.deps; l != nil; l = l.nextDep {
		if d := l.source.derived; d != nil && d.stale {
			d.checkedAt = unchecked
			d.rearm()
		}
	}
	depth--
}
