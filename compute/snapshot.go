package compute

// A Snapshot is what an observable remembers of the state in which a change found it.
type Snapshot interface {
	// Restored reports whether the observable is in that state again.
	Restored() bool
}

// A past lets a source go back to the version that it had, so that those who read it then see no change.
type past struct {
	source   *Source
	snapshot Snapshot
	version  uint64 // of source, when the snapshot was taken
	compared uint64 // of source, when the snapshot was last asked
	change   uint64 // changeStart, when it was taken
}

var (
	pasts       []past
	changeStart = epoch // the epoch when the running batch or effect began
)

// Remember makes it possible for a batch or effect to take its writes to s back. An observable calls it before each
// write. It calls take at the first, and returns that snapshot from then on. Outside a batch, or if nothing has ever
// depended on s, it returns nil.
func (s *Source) Remember(take func() Snapshot) Snapshot {
	if !isHolder() || s.trackedIn == 0 {
		return nil
	}
	if s.past == 0 {
		pasts = append(pasts, past{})
		s.past = len(pasts)
	} else if p := &pasts[s.past-1]; p.change == changeStart {
		return p.snapshot
	} else {
		s.rewind()
	}
	snapshot := take()
	pasts[s.past-1] = past{s, snapshot, s.version, s.version, changeStart}
	return snapshot
}

// currentVersion returns a number that identifies the state of s.
func (s *Source) currentVersion() uint64 {
	if s.past != 0 {
		s.rewind()
	}
	return s.version
}

// advance gives s a version that it has never had, which counting from a rewound one would not.
func (s *Source) advance() {
	versions++
	s.version = versions
}

func (s *Source) rewind() {
	p := pasts[s.past-1]
	if p.compared == s.version {
		return
	}
	pasts[s.past-1].compared = s.version
	contain(func() { // the test of equality may be the user's
		if p.snapshot.Restored() {
			s.version, pasts[s.past-1].compared = p.version, p.version
		}
	})
}

// forgetPasts lets go of the snapshots, after a last look for the sake of computes that nothing observes.
func forgetPasts() {
	const maxKept = 4096
	for i := 0; i < len(pasts); i++ { //nolint:intrange // an error hook may add more
		s := pasts[i].source
		s.rewind()
		s.past = 0
	}
	clear(pasts)
	pasts = pasts[:0]
	if cap(pasts) > maxKept {
		pasts = nil
	}
}

type restoredFunc func() bool

func (f restoredFunc) Restored() bool { return f() }
