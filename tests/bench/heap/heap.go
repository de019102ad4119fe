// Package heap measures what a function does to Go's heap. It runs natively and in a browser.
package heap

import (
	"runtime"
	"strings"
)

// Growth returns how many more bytes are alive after fn than before it.
func Growth(fn func()) int64 {
	before := liveBytes()
	fn()
	return liveBytes() - before
}

func liveBytes() int64 {
	collect()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// collect takes two cycles, because pools, finalizers and the memory profile are each one behind.
func collect() {
	runtime.GC()
	runtime.GC()
}

// Allocated is what one function has allocated.
type Allocated struct {
	Objects int64 `json:"objects"`
	Bytes   int64 `json:"bytes"`
	Kept    int64 `json:"kept"` // the bytes that are still alive
}

// Plus returns the sum of a and b.
func (a Allocated) Plus(b Allocated) Allocated {
	return Allocated{a.Objects + b.Objects, a.Bytes + b.Bytes, a.Kept + b.Kept}
}

// Allocations returns all that fn allocates, by the innermost function outside the standard library.
func Allocations(fn func()) map[string]Allocated {
	before := profile()
	runtime.MemProfileRate = 1
	fn()
	runtime.MemProfileRate = 0
	after := profile()

	byFunction := map[string]Allocated{}
	add := func(records []runtime.MemProfileRecord, sign int64) {
		for _, r := range records {
			name := caller(r.Stack())
			byFunction[name] = byFunction[name].Plus(Allocated{sign * r.AllocObjects, sign * r.AllocBytes, sign * r.InUseBytes()})
		}
	}
	add(after, 1)
	add(before, -1)
	return byFunction
}

// The program's other measurements should not pay for profiling.
func init() { runtime.MemProfileRate = 0 }

// profile returns the allocations that have been sampled since the program began.
func profile() (records []runtime.MemProfileRecord) {
	collect()
	for {
		count, fits := runtime.MemProfile(records, true)
		if fits {
			return records[:count]
		}
		records = make([]runtime.MemProfileRecord, count)
	}
}

func caller(stack []uintptr) string {
	frames := runtime.CallersFrames(stack)
	for {
		frame, more := frames.Next()
		if host, _, hasPath := strings.Cut(frame.Function, "/"); hasPath && strings.Contains(host, ".") {
			return frame.Function
		}
		if !more {
			return "(the standard library)"
		}
	}
}
