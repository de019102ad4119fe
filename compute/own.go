package compute

import (
	"sync"

	"github.com/livestache/livestache/compute/internal/goroutine"
)

// patrons has the watcher of each goroutine that is inside [Watcher.own]. It has a lock of its own, so that entering
// does not wait for the graph.
var patrons struct {
	sync.Mutex
	of map[uintptr]*Watcher
}

// own is inside.Own.
func (w *Watcher) own(fn func()) {
	id := goroutine.ID()
	defer setPatron(id, setPatron(id, w))
	fn()
}

func setPatron(id uintptr, w *Watcher) (previous *Watcher) {
	patrons.Lock()
	defer patrons.Unlock()
	if patrons.of == nil {
		patrons.of = map[uintptr]*Watcher{}
	}
	previous = patrons.of[id]
	if w == nil {
		delete(patrons.of, id)
	} else {
		patrons.of[id] = w
	}
	return previous
}

// adopter returns the watcher that the running code creates under, or nil. What runs while a change settles is not the
// work of the goroutine that happened to make the change.
func adopter() *Watcher {
	if current.owner != nil || isSettling {
		return current.owner
	}
	patrons.Lock()
	defer patrons.Unlock()
	return patrons.of[holder.Load()]
}
