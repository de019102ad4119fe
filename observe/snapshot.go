package observe

import (
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/lean"
)

// The snapshots by which observables tell that a batch has taken its writes back. Each costs the size of the writes,
// and not that of the observable.

type restoredFunc func() bool

func (f restoredFunc) Restored() bool { return f() }

func (v *Value[T]) snapshot() compute.Snapshot {
	old := v.value
	return restoredFunc(func() bool {
		if !v.same(old, v.value) {
			return false
		}
		v.value = old // what readers have seen, which WithEqual may not tell from the other
		return true
	})
}

// A listSnapshot is the way back from a list's present items.
type listSnapshot[T any] struct {
	list       *List[T]
	length     int
	head, tail int // items that no edit has touched
	undo       []listUndo[T]
}

type listUndo[T any] struct {
	index, added int
	removed      []T
}

// remember is called before each splice.
func (l *List[T]) remember(index, remove, add int) {
	length := len(l.items)
	s, ok := l.edits.source.Remember(func() compute.Snapshot {
		return &listSnapshot[T]{list: l, length: length, head: length, tail: length}
	}).(*listSnapshot[T])
	if !ok {
		return
	}
	removed := l.items[index : index+remove]
	if remove < length { // otherwise the list lets go of the array
		removed = slices.Clone(removed)
	}
	s.head, s.tail = min(s.head, index), min(s.tail, length-index-remove)
	s.undo = append(s.undo, listUndo[T]{index, add, removed})
}

// Restored is false after a single edit, since to Replace items with themselves is a way to announce their plain fields.
func (s *listSnapshot[T]) Restored() bool {
	if len(s.list.items) != s.length || len(s.undo) < 2 {
		return false
	}
	if first := s.undo[0]; len(first.removed) > 0 && !compute.Same(first.removed[0], s.list.items[first.index]) {
		return false // as after a swap or move, without looking at the items between
	}
	now := s.list.items[s.head : s.length-s.tail]
	before := slices.Clone(now)
	for _, u := range slices.Backward(s.undo) {
		before = lean.Replace(before, u.index-s.head, u.index-s.head+u.added, u.removed...)
	}
	return slices.EqualFunc(before, now, compute.Same)
}

// rememberEntry is called before e's value changes, and before it comes or goes.
func (m *Map) rememberEntry(e *entry) {
	e.source.Remember(func() compute.Snapshot {
		value, present := e.value, e.present
		return restoredFunc(func() bool {
			return e.present == present && compute.Same(e.value, value) && m.entries[e.key] == e // it may have been swept
		})
	})
}

// A keysSnapshot has the places of the entries that were moved in the order of a map's keys, oldest first.
type keysSnapshot struct {
	m      *Map
	length int
	places []place
}

type place struct {
	entry, prev *entry
	present     bool
}

// rememberPlace is called before e, which may be nil, gets another predecessor.
func (m *Map) rememberPlace(e *entry) {
	s, ok := m.keys.Remember(func() compute.Snapshot { return &keysSnapshot{m: m, length: m.length} }).(*keysSnapshot)
	if ok && e != nil {
		s.places = append(s.places, place{e, e.prev, e.present})
	}
}

func (s *keysSnapshot) Restored() bool {
	if s.m.length != s.length {
		return false
	}
	seen := map[*entry]bool{}
	for _, p := range s.places {
		if !seen[p.entry] && (p.entry.prev != p.prev || p.entry.present != p.present) {
			return false
		}
		seen[p.entry] = true
	}
	return true
}
