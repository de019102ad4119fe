package queue

import (
	"sync"
	"time"
)

// idleTime is how long a goroutine may wait for more work before it ends.
const idleTime = 500 * time.Millisecond

type turn struct {
	queue  *Queue
	number uint64
}

// idle has the goroutines that wait for a turn, the latest last.
var idle struct {
	sync.Mutex
	workers  []chan turn
	sweeping bool // dismissIdle is due
}

// start has a turn taken by a goroutine that has just had one, if there is any. A new one would have to grow its stack
// on the way to the handler, which is a fifth of the cost of a click.
func (t turn) start() {
	idle.Lock()
	defer idle.Unlock()
	if last := len(idle.workers) - 1; last >= 0 {
		idle.workers[last] <- t
		idle.workers = idle.workers[:last]
	} else {
		go takeTurns(t)
	}
}

func takeTurns(first turn) {
	turns := make(chan turn, 1)
	turns <- first
	for t := range turns {
		t.queue.work(t.number)
		idle.Lock()
		idle.workers = append(idle.workers, turns)
		if !idle.sweeping {
			idle.sweeping = true
			time.AfterFunc(idleTime, dismissIdle)
		}
		idle.Unlock()
	}
}

func dismissIdle() {
	idle.Lock()
	defer idle.Unlock()
	for _, turns := range idle.workers {
		close(turns)
	}
	idle.workers, idle.sweeping = nil, false
}
