package compute

import "maps"

// A Selector tells which of many keys a value equals, as a list's selection does. An effect or binding that asks about
// one key runs again only if the answer changes, so a new value wakes two of them however many there are.
type Selector[K comparable] struct {
	derivation derivation
	fn         func() K
	chosen     K             // as the keys' subscribers know it
	keys       map[K]*Source // each counts as an output of the derivation
	sweepIsDue bool
}

// undecided has the selectors that have been marked stale. Only they can tell what else is, so they go before any watcher.
var undecided []*derivation

// NewSelector returns a selector for the result of fn, which may be the Get method of an observable.
func NewSelector[K comparable](fn func() K) *Selector[K] {
	s := &Selector[K]{fn: fn, keys: map[K]*Source{}}
	s.derivation.init(s.choose)
	s.derivation.deserted = s.sweep
	return s
}

// Is reports whether the value is key. A [Compute] that asks depends on the whole value.
func (s *Selector[K]) Is(key K) bool {
	if lock() {
		defer unlock()
	}
	d := &s.derivation
	if current.reader == nil || current.reader.watcher == nil || d.running || key != key { //nolint:gocritic // NaN is no key
		return s.fn() == key
	}
	d.refresh()
	source := s.keys[key]
	if source == nil {
		source = &Source{derived: d}
		s.keys[key] = source
	}
	source.track()
	if d.failure != nil {
		panic(d.failure)
	}
	return s.chosen == key
}

func (s *Selector[K]) choose(compare bool) (changed bool) {
	known := false
	defer func() {
		if !compare || !known { // to or from a failure, every answer changes
			for _, source := range s.keys {
				source.wake()
			}
		}
	}()
	if now := s.fn(); now != s.chosen {
		s.keys[s.chosen].wake()
		s.keys[now].wake()
		s.chosen = now
	}
	known = true
	return !compare
}

// sweep lets go of the keys that nobody asks about, once they are the most. Rows go in runs, so it waits for the rest.
func (s *Selector[K]) sweep() {
	switch audience := int(s.derivation.audience); {
	case audience == 0:
		clear(s.keys)
	case len(s.keys) > 4*audience && !s.sweepIsDue:
		s.sweepIsDue = true
		deferred = append(deferred, func() {
			s.sweepIsDue = false
			maps.DeleteFunc(s.keys, func(_ K, source *Source) bool { return source.first == nil })
		})
	}
}

// wake is Notify for the key of a selector, if it has a source. No compute depends on it, so the epoch can stay.
func (s *Source) wake() {
	if s != nil {
		s.advance()
		markStale(s.first)
	}
}

func decide() {
	for len(undecided) > 0 {
		last := len(undecided) - 1
		d := undecided[last]
		undecided[last], undecided = nil, undecided[:last]
		if d.observed && !d.running {
			d.refresh()
		}
	}
}
