package live

import (
	"slices"

	"github.com/livestache/livestache/compute"
)

// A View is a mounted template.
type View struct {
	cleanups []func()
	closed   bool
}

// OnClose arranges for fn to be called when the view is closed, or at once if it has been.
func (v *View) OnClose(fn func()) {
	compute.Untracked(func() {
		if v.closed {
			fn()
		} else {
			v.cleanups = append(v.cleanups, fn)
		}
	})
}

// Close removes the view's nodes and releases all that it held. Closing again does nothing.
func (v *View) Close() {
	compute.Untracked(func() {
		cleanups := v.cleanups
		v.cleanups, v.closed = nil, true
		for _, fn := range slices.Backward(cleanups) {
			defer fn() // in order, and all of them even if one panics
		}
	})
}
