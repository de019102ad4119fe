package compute

// overdue has the watchers that became due under each one that is paused.
var overdue map[*Watcher][]*Watcher

// Pause holds back the watchers under w, such as the bindings of a view, until [Watcher.Resume]. Each then runs once,
// however much has changed meanwhile. Those that [Effect] made are not held back. Resume w before it is dropped.
func (w *Watcher) Pause() {
	Batch(func() { w.paused = true })
}

// Resume ends a pause. What is overdue runs when the present change is over.
func (w *Watcher) Resume() {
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
