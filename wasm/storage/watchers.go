package storage

import (
	"slices"

	"github.com/livestache/livestache/compute"
)

// watchers are the functions that wait for changes to a store.
type watchers []*watcher

type watcher struct {
	key string
	fn  func()
}

func (all *watchers) add(key string, fn func()) (stop func()) {
	w := &watcher{key, fn}
	compute.Batch(func() { *all = append(*all, w) })
	return func() {
		compute.Batch(func() { *all = slices.DeleteFunc(*all, func(other *watcher) bool { return other == w }) })
	}
}

// notify defers the calls, so that the writer has finished by then.
func (all *watchers) notify(key string) {
	compute.Batch(func() {
		for _, w := range *all {
			if w.key == key {
				compute.Defer(w.fn)
			}
		}
	})
}
