package observe

import (
	"iter"
	"slices"

	"github.com/livestache/livestache/compute"
)

// A Map is an observable map that keeps its keys in the order in which they were added. Each key is tracked on its
// own, and so is a key that is not there yet.
type Map struct {
	keys        compute.Source // the set of keys
	entries     map[string]*entry
	first, last *entry // the present ones
	length      int
	sweepAt     int // number of absent entries at which to drop those that nobody watches
	sweepDue    bool
}

type entry struct {
	source     compute.Source
	key        string
	value      any
	present    bool
	recent     bool // first missed since the last sweep
	prev, next *entry
}

// Get returns the value at key, or nil.
func (m *Map) Get(key string) any {
	value, _ := m.Lookup(key)
	return value
}

// Lookup returns the value at key, and whether the key is there.
func (m *Map) Lookup(key string) (value any, ok bool) {
	compute.Batch(func() {
		e := m.entries[key]
		if e == nil {
			if !compute.Tracking() {
				return
			}
			e = m.add(key)
			e.recent = true
			m.sweepSoon()
		}
		e.source.Track()
		value, ok = e.value, e.present
	})
	return value, ok
}

// Set stores value at key. A new key goes last.
func (m *Map) Set(key string, value any) {
	compute.Batch(func() {
		e := m.entries[key]
		if e == nil {
			e = m.add(key)
		}
		if e.present && compute.Same(e.value, value) {
			return
		}
		m.rememberEntry(e)
		if !e.present {
			m.link(e)
		}
		e.value = value
		e.source.Notify()
	})
}

// Delete removes key, if it is there.
func (m *Map) Delete(key string) {
	compute.Batch(func() {
		if e := m.entries[key]; e != nil && e.present {
			m.rememberEntry(e)
			m.unlink(e)
			e.value = nil
			e.source.Notify()
			m.sweepSoon()
		}
	})
}

// Len returns the number of keys.
func (m *Map) Len() (n int) {
	compute.Batch(func() {
		m.keys.Track()
		n = m.length
	})
	return n
}

// Keys returns the keys in order. It does not depend on the values.
func (m *Map) Keys() (keys []string) {
	compute.Batch(func() {
		keys = make([]string, 0, m.Len())
		for e := m.first; e != nil; e = e.next {
			keys = append(keys, e.key)
		}
	})
	return keys
}

// All iterates over the keys and values in order. The loop may edit the map; it does not see keys that it adds.
func (m *Map) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for _, key := range m.Keys() {
			if value, ok := m.Lookup(key); ok && !yield(key, value) {
				return
			}
		}
	}
}

// A member is a key and its value.
type member struct {
	key   string
	value any
}

// replace makes members the whole map, disturbing only the readers of what differs. It is called untracked.
func (m *Map) replace(members []member) {
	var wanted Map // settles repeated keys
	for _, member := range members {
		wanted.Set(member.key, member.value)
	}
	for _, key := range m.Keys() {
		if wanted.entries[key] == nil {
			m.Delete(key)
		}
	}
	for e := wanted.first; e != nil; e = e.next {
		m.Set(e.key, e.value)
	}
	if order := wanted.Keys(); !slices.Equal(m.Keys(), order) {
		for _, key := range order {
			m.unlink(m.entries[key])
			m.link(m.entries[key])
		}
	}
}

func (m *Map) add(key string) *entry {
	if m.entries == nil {
		m.entries = map[string]*entry{}
	}
	e := &entry{key: key}
	m.entries[key] = e
	return e
}

func (m *Map) link(e *entry) {
	m.rememberPlace(e)
	e.present, e.prev = true, m.last
	if m.last != nil {
		m.last.next = e
	} else {
		m.first = e
	}
	m.last = e
	m.length++
	m.keys.Notify()
}

func (m *Map) unlink(e *entry) {
	m.rememberPlace(e)
	m.rememberPlace(e.next)
	if e.prev != nil {
		e.prev.next = e.next
	} else {
		m.first = e.next
	}
	if e.next != nil {
		e.next.prev = e.prev
	} else {
		m.last = e.prev
	}
	e.present, e.prev, e.next = false, nil, nil
	m.length--
	m.keys.Notify()
}

// sweepSoon keeps deleted and missed keys from piling up. It waits because a sweep is a write, which would disturb the
// compute that is reading.
func (m *Map) sweepSoon() {
	const slack = 32
	if !m.sweepDue && len(m.entries)-m.length >= m.sweepAt+slack {
		m.sweepDue = true
		compute.Defer(m.sweep)
	}
}

// sweep spares recent misses once, or a compute that misses many keys would never keep its value.
func (m *Map) sweep() {
	m.sweepDue, m.sweepAt = false, 0
	for key, e := range m.entries {
		switch {
		case e.present:
			m.sweepAt++
		case e.source.Observed():
			m.sweepAt += 2
		case e.recent:
			m.sweepAt++
		default:
			delete(m.entries, key)
			e.source.Notify() // an unobserved compute may still hold it, and must look again
		}
		e.recent = false
	}
}
