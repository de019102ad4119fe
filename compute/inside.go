package compute

import "github.com/livestache/livestache/internal/inside"

func init() {
	inside.TrackIfLocked = trackIfLocked
	inside.Own = func(w any, fn func()) { w.(*Watcher).own(fn) }
	inside.Pause = func(w any) { w.(*Watcher).pause() }
	inside.Resume = func(w any) { w.(*Watcher).resume() }
}
