package compute

// Effect runs fn now, and again whenever something that it read has changed. An effect made inside another belongs to
// it, and ends when that one runs again or ends. So does one made by a helper or an element callback.
func Effect(fn func()) (stop func()) {
	e := &effect{update: fn}
	e.Start(e)
	return e.Stop
}

// Root runs fn once, untracked. The effects and clean-ups that it makes last until stop is called, whatever becomes of
// the effect that Root was called in.
func Root(fn func()) (stop func()) {
	e := &effect{update: func() { Untracked(fn) }}
	e.StartUnder(nil, e)
	return e.Stop
}

// OnCleanup arranges for fn to be called before the running effect runs again, and when it ends. Clean-ups and inner
// effects end in the reverse of the order in which they were made. Outside an effect, fn is never called.
func OnCleanup(fn func()) {
	e := &effect{release: fn}
	e.Start(e)
}

type effect struct {
	Watcher
	update, release func()
}

func (e *effect) Update() {
	if e.update != nil {
		e.update()
	}
}

func (e *effect) Release() {
	release := e.release
	e.update, e.release = nil, nil
	if release != nil {
		release()
	}
}
