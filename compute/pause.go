package compute

// overdue has the watchers that became due under each one that is paused.
var overdue map[*Watcher][]*Watcher

// pause is inside.Pause.
func (w *Watcher) pause() {
	Batch(func() { w.paused = true })
}

func (w *Watcher) resume() {
	Batch(func() {
		w.paused = false
		queue = append(queue, overdue[w]...)
		delete(overdue, w)
	})
}

// holdBack reports whether w, which is due, has to wait for the end of above's pause.
func (w *Watcher) holdBack(above *Watcher) bool {
	if _, isEffect := w.job.(*effect); isEffect {
		return false
	}
	if overdue == nil {
		overdue = map[*Watcher][]*Watcher{}
	}
	overdue[above] = append(overdue[above], w)
	return true
}
