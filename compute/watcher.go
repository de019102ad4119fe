package compute

// A Job is the work of a [Watcher]. If it also has the method HandleError(error), that is told of every failure in the
// watcher and in those under it. If it has Position() string, that names it in [ErrStalled]; another goroutine calls it.
type Job interface {
	// Update does the work. What it reads is tracked.
	Update()
	// Release is called once, when the watcher has stopped.
	Release()
}

// A Watcher is an effect that can be embedded in a larger value, which saves a binding its allocations. Most code wants
// [Effect]. A Watcher can be started again after it has stopped.
type Watcher struct {
	reader     reader
	job        Job      // nil unless started
	parent     *Watcher // runs first when both are due
	lastChild  *Watcher // children stop when this one runs again
	prev, next *Watcher // siblings
	settling   uint32   // the settle in which feedback was counted
	feedback   uint16   // runs that made more work
	stopping   bool
	paused     bool
}

// Start runs job.Update now and after each change. The watcher belongs to the running effect or watcher.
func (w *Watcher) Start(job Job) {
	if lock() {
		defer unlock()
	}
	owner := adopter()
	if owner != nil {
		w.prev, owner.lastChild = owner.lastChild, w
		if w.prev != nil {
			w.prev.next = w
		}
	}
	w.start(owner, job)
	if owner != nil && owner.job == nil {
		w.Stop()
	}
}

// StartUnder is like Start, but the watcher lasts until its Stop is called. It runs after parent, which may be nil, and
// its failures go to parent's handler.
func (w *Watcher) StartUnder(parent *Watcher, job Job) {
	if lock() {
		defer unlock()
	}
	w.start(parent, job)
}

func (w *Watcher) start(parent *Watcher, job Job) {
	w.job, w.parent = job, parent
	w.reader.watcher, w.reader.observed = w, true
	w.run()
}

// Idle reports whether w depends on nothing and owns nothing, so that it will never run again.
func (w *Watcher) Idle() bool {
	if lock() {
		defer unlock()
	}
	return w.reader.deps == nil && w.lastChild == nil
}

// Stop ends w and all that it owns. A watcher that is running ends when that run is over.
func (w *Watcher) Stop() {
	if lock() {
		defer unlock()
	}
	outer := current
	defer func() { current = outer }()
	current = context{}
	w.stop()
}

// run calls the job, and contains its panic.
func (w *Watcher) run() {
	level := depth
	descend()
	outer, outerRunning, begun, returned := current, running, false, false
	running = w
	orderForRaceDetector()
	defer func() {
		orderForRaceDetector()
		running = outerRunning
		if !returned {
			current = context{}
			if p := recover(); p != nil {
				report(w, Recovered(p))
			}
		}
		w.reader.running = false
		if begun {
			w.reader.dropUnconfirmed()
		} else { // runtime.Goexit in a clean-up
			w.reader.rearm()
		}
		if w.stopping {
			current = context{}
			w.stop()
		}
		current, depth = outer, level
	}()
	w.reader.running = true
	if w.lastChild != nil {
		current = context{}
		w.stopChildren()
	}
	w.reader.begin(w)
	begun = true
	if !w.stopping {
		w.job.Update()
	}
	returned = true
}

func (w *Watcher) stopChildren() {
	for w.lastChild != nil {
		w.lastChild.stop()
	}
}

// stop is called with an empty context, so that clean-ups are neither tracked nor adopted.
func (w *Watcher) stop() {
	if w.job == nil {
		return
	}
	w.leaveParent()
	w.stopping = w.reader.running
	if w.stopping {
		return
	}
	job := w.job
	w.job = nil
	w.reader.cursor = nil
	w.reader.dropUnconfirmed()
	w.reader.stale = false
	level := depth
	descend()
	w.stopChildren()
	defer func() {
		if p := recover(); p != nil {
			report(w, Recovered(p))
		}
		depth = level
	}()
	job.Release()
}

func (w *Watcher) leaveParent() {
	if w.prev != nil {
		w.prev.next = w.next
	}
	if w.next != nil {
		w.next.prev = w.prev
	} else if w.parent != nil && w.parent.lastChild == w {
		w.parent.lastChild = w.prev
	}
	w.prev, w.next = nil, nil
}
