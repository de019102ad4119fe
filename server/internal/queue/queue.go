// Package queue runs the tasks of one session in order. Each starts when the last has returned or blocked.
//
// A browser has one thread, and so knows when a goroutine has blocked. Here time has to tell. A task that merely waits
// for a processor or for the graph's lock must not be overtaken, so time counts in full only while neither is scarce.
package queue

import (
	"sync"
	"time"

	"github.com/livestache/livestache/compute"
)

const (
	// tick is how long a task's changes may be held back.
	tick = 10 * time.Millisecond
	// A task has blocked after ten ticks that came on time, or a hundred that came late.
	patience, calmTick, lateTick = 100, 10, 1
)

type task struct {
	run  func()
	size int
}

// A Queue has a goroutine only while it has tasks.
type Queue struct {
	// Flush is called when there are no more tasks, when one that had blocked returns, and at every tick between. It
	// is told whether it may keep the goroutine.
	Flush func(mayBlock bool)

	mu      sync.Mutex
	tasks   []task
	size    int
	working bool   // a goroutine is taking tasks
	turn    uint64 // changes when that goroutine is overtaken
	left    int    // of the patience with its task; 0 if it has none
	running int
	timer   *time.Timer
	due     time.Time
}

// Add appends a task. Size is what it counts for in [Queue.Size] while it waits.
func (q *Queue) Add(size int, run func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.tasks, q.size = append(q.tasks, task{run, size}), q.size+size
	if !q.working {
		q.working = true
		q.wind()
		turn{q, q.turn}.start()
	}
}

// Clear drops the tasks that have not started.
func (q *Queue) Clear() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.tasks, q.size = nil, 0
}

// Size is the sum of the sizes of the tasks that wait.
func (q *Queue) Size() int {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.size
}

// State reports whether Flush is sure to be called within a tick, and how many tasks have started and not returned.
func (q *Queue) State() (working bool, running int) {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.working, q.running
}

func (q *Queue) work(turn uint64) {
	defer q.Flush(true)
	for run := q.next(turn); run != nil; run = q.next(turn) {
		q.perform(run)
	}
}

func (q *Queue) perform(run func()) {
	defer func() { // deferred because a task may call runtime.Goexit
		q.mu.Lock()
		defer q.mu.Unlock()
		q.running--
	}()
	run()
}

func (q *Queue) next(turn uint64) (run func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if turn != q.turn {
		return nil
	}
	if len(q.tasks) == 0 {
		q.tasks, q.working, q.left = nil, false, 0
		q.timer.Stop()
		return nil
	}
	t := q.tasks[0]
	q.tasks[0], q.tasks = task{}, q.tasks[1:]
	q.size, q.left = q.size-t.size, patience
	q.running++
	return t.run
}

func (q *Queue) wind() {
	q.due = time.Now().Add(tick)
	if q.timer == nil {
		q.timer = time.AfterFunc(tick, q.ring)
	} else {
		q.timer.Reset(tick)
	}
}

func (q *Queue) ring() {
	compute.Batch(func() {}) // waits as long as the task would
	q.Flush(false)
	q.mu.Lock()
	defer q.mu.Unlock()
	if !q.working {
		return
	}
	cost := lateTick
	if time.Since(q.due) < tick/2 {
		cost = calmTick
	}
	if q.left > cost {
		q.left -= cost
	} else if q.left > 0 {
		q.left = 0
		q.turn++
		turn{q, q.turn}.start()
	}
	q.wind()
}
