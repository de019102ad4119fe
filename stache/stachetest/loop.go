package stachetest

import (
	"bytes"
	"runtime"
	"slices"
	"sync"
	"time"
)

// A loop is a document's event loop. It runs one task at a time, outside the lock of package compute, on a goroutine
// that lasts while there are tasks.
type loop struct {
	mutex       sync.Mutex
	tasks       []func()      // what the user does
	interjected []func()      // what writes set off, which comes first
	idle        chan struct{} // closed when the tasks run out; nil if there are none
	handlers    []running
	started     int // counts handlers
}

// running is a handler that has not returned.
type running struct {
	number int
	done   chan struct{}
}

func (l *loop) post(task func()) { l.add(&l.tasks, task) }

func (l *loop) interject(task func()) { l.add(&l.interjected, task) }

func (l *loop) add(queue *[]func(), task func()) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	*queue = append(*queue, task)
	if l.idle == nil {
		l.idle = make(chan struct{})
		go func() {
			for task := l.next(true); task != nil; task = l.next(true) {
				task()
			}
		}()
	}
}

// runInterjected lets a task give way between two of its events.
func (l *loop) runInterjected() {
	for task := l.next(false); task != nil; task = l.next(false) {
		task()
	}
}

func (l *loop) next(outermost bool) (task func()) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	switch {
	case len(l.interjected) > 0:
		task, l.interjected = l.interjected[0], l.interjected[1:]
	case outermost && len(l.tasks) > 0:
		task, l.tasks = l.tasks[0], l.tasks[1:]
	case outermost:
		close(l.idle)
		l.tasks, l.interjected, l.idle = nil, nil, nil
	}
	return task
}

// mark returns the number that the next handler will get.
func (l *loop) mark() int {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.started
}

// wait returns when there are no tasks, and the handlers from a number on have returned.
func (l *loop) wait(from int) {
	for {
		l.mutex.Lock()
		busy := l.idle
		if last := len(l.handlers) - 1; busy == nil && last >= 0 && l.handlers[last].number >= from {
			busy = l.handlers[last].done
		}
		l.mutex.Unlock()
		if busy == nil {
			return
		}
		<-busy
	}
}

// handle runs a handler on its own goroutine, and returns when it has returned or blocked, as a browser would.
func (l *loop) handle(handler func()) {
	l.mutex.Lock()
	r := running{l.started, make(chan struct{})}
	l.handlers, l.started = append(l.handlers, r), l.started+1
	l.mutex.Unlock()

	name := make(chan []byte, 1)
	go func() {
		defer func() {
			l.mutex.Lock()
			defer l.mutex.Unlock()
			l.handlers = slices.DeleteFunc(l.handlers, func(other running) bool { return other == r })
			close(r.done)
		}()
		name <- goroutineName()
		handler()
	}()
	// Go tells nobody when a goroutine blocks, so a handler that takes its time has to be looked at.
	for goroutine, pause := <-name, time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		select {
		case <-r.done:
			return
		case <-time.After(pause):
			if isBlocked(goroutine) {
				return
			}
		}
	}
}

// goroutineName returns how a stack dump introduces the calling goroutine, such as "goroutine 7 ".
func goroutineName() []byte {
	header := make([]byte, 40)
	number := bytes.Fields(header[:runtime.Stack(header, false)])[1]
	return slices.Concat([]byte("\ngoroutine "), number, []byte(" "))
}

// blockedStates leaves out waiting for a mutex, which is brief and may be for the lock of package compute.
var blockedStates = []string{"chan ", "select", "sleep", "IO wait", "sync.Cond.Wait", "sync.WaitGroup.Wait"}

func isBlocked(goroutine []byte) bool {
	dump := make([]byte, 1<<16)
	size := runtime.Stack(dump, true)
	for ; size == len(dump); size = runtime.Stack(dump, true) {
		dump = make([]byte, 4*len(dump))
	}
	_, rest, _ := bytes.Cut(dump[:size], goroutine)
	_, state, _ := bytes.Cut(rest, []byte("["))
	return slices.ContainsFunc(blockedStates, func(blocked string) bool { return bytes.HasPrefix(state, []byte(blocked)) })
}
