package compute

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync/atomic"
)

// A PanicError is a panic that was contained.
type PanicError struct {
	Value any    // what was passed to panic
	Stack string // where it happened
}

func (e *PanicError) Error() string { return fmt.Sprint("panic: ", e.Value) }

// Unwrap returns the panic's value if that is an error.
func (e *PanicError) Unwrap() error {
	err, _ := e.Value.(error)
	return err
}

// Recovered turns the result of recover into an error. Call it in the deferred function, while the stack is there.
func Recovered(value any) error {
	if err, ok := value.(error); ok {
		if _, passedOn := errors.AsType[*PanicError](err); passedOn || errors.Is(err, ErrCycle) || errors.Is(err, ErrRunaway) {
			return err
		}
	}
	return &PanicError{value, string(debug.Stack())}
}

var hook atomic.Value // a func(error), which a stall reads without the lock

func loadHook() func(error) {
	fn, _ := hook.Load().(func(error))
	return fn
}

// OnError sets the one function that hears of failures with no caller to return to: in effects, bindings, helpers,
// event handlers and element callbacks. Without a hook they are printed to standard error, which in a browser is the
// console. The hook may write observables, and must not block. Only for [ErrStalled] is it called outside the lock.
func OnError(fn func(error)) (restore func()) {
	var previous func(error)
	Batch(func() { previous, _ = hook.Swap(fn).(func(error)) })
	return func() { Batch(func() { hook.Store(previous) }) }
}

// Report passes err to the error hook.
func Report(err error) {
	Batch(func() { report(adopter(), err) })
}

// Report passes err to the error hook as a failure of w.
func (w *Watcher) Report(err error) {
	Batch(func() { report(w, err) })
}

var reporting bool

func report(w *Watcher, err error) {
	if reporting { // the hook itself has failed
		printError(err)
		return
	}
	outer := current
	current, reporting = context{}, true
	defer func() {
		current, reporting = outer, false
		if p := recover(); p != nil {
			printError(err)
			printError(Recovered(p))
		}
	}()
	heard := false
	for ; w != nil && !heard; w = w.parent {
		if handler, ok := w.job.(interface{ HandleError(error) }); ok {
			handler.HandleError(err)
			heard = true
		}
	}
	if fn := loadHook(); fn != nil {
		fn(err)
	} else if !heard {
		printError(err)
	}
}

// printError uses println because os.Stderr yields to other goroutines in a browser.
func printError(err error) {
	message := "livestache: " + err.Error()
	if p, ok := errors.AsType[*PanicError](err); ok {
		message += "\n" + p.Stack
	}
	println(message)
}
