package compute

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/livestache/livestache/compute/internal/goroutine"
)

var (
	mutex  sync.Mutex
	holder atomic.Uintptr // the goroutine that has mutex, or 0
)

// context is what the running code reads for and creates under.
type context struct {
	reader *reader  // collects dependencies; nil when untracked
	run    uint64   // identifies this run of reader
	owner  *Watcher // adopts new effects
}

// Guarded by mutex, like every field in this package.
var (
	current  context
	runs     uint64                 // counts runs of readers
	epoch    uint64 = unchecked + 1 // counts writes
	versions uint64                 // counts the states of all sources
	depth    int                    // of recursion through the graph
)

// lock takes the lock unless this goroutine has it, and reports whether it did.
func lock() (outermost bool) {
	id := goroutine.ID()
	if holder.Load() == id {
		return false
	}
	if !mutex.TryLock() {
		waitForLock()
	}
	holder.Store(id)
	return true
}

// unlock runs the effects that are due and gives up the lock.
func unlock() {
	defer func() { // deferred because an effect may call runtime.Goexit
		changeStart = epoch
		holder.Store(0)
		mutex.Unlock()
	}()
	if isUnsettled() {
		settle()
	}
	if len(pasts) > 0 {
		forgetPasts()
		settle() // a failure in there has gone to the hook, which may write
	}
}

// Batch runs fn as one change: effects wait until it returns, and other goroutines see all of it or none. Reads inside
// see the writes so far, and a write that is taken back is no change. Batches nest; the outermost one counts.
func Batch(fn func()) {
	if lock() {
		defer unlock()
	}
	fn()
}

// Untracked runs fn without making what it reads a dependency of the running compute or effect.
func Untracked(fn func()) {
	if lock() {
		defer unlock()
	}
	outer := current
	defer func() { current = outer }()
	current.reader = nil
	fn()
}

// Tracking reports whether a read made now would become a dependency.
func Tracking() bool {
	return isHolder() && current.reader != nil
}

func isHolder() bool { return holder.Load() == goroutine.ID() }

// descend counts one level of recursion, which the caller takes back with depth--. WebAssembly frames also live on the
// browser's small stack, which a trip through the scheduler empties.
func descend() {
	depth++
	if runtime.GOARCH == "wasm" && depth%128 == 0 {
		runtime.Gosched()
	}
}
