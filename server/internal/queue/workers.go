package queue

import "time"

// idleTime is how long a goroutine waits for more work before it ends.
const idleTime = 100 * time.Millisecond

type turn struct {
	queue  *Queue
	number uint64
}

var idleWorkers = make(chan turn)

// start has a turn taken by a goroutine that has just had one, if there is any. A new one would have to grow its stack
// on the way to the handler, which is a fifth of the cost of a click.
func (t turn) start() {
	select {
	case idleWorkers <- t:
	default:
		go takeTurns(t)
	}
}

func takeTurns(t turn) {
	idle := time.NewTimer(idleTime)
	for {
		t.queue.work(t.number)
		idle.Reset(idleTime)
		select {
		case t = <-idleWorkers:
		case <-idle.C:
			return
		}
	}
}
