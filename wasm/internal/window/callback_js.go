package window

import (
	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
)

// Listen calls fn for each event of a type that reaches the window. It runs inside the event, so it must not block.
func Listen(event string, fn func(event Value)) (stop func()) {
	return Value{JS: safejs.Global()}.Listen(event, Bubble, fn)
}

// A Phase says whether a listener hears an event on its way down to its target, or back up.
type Phase bool

// The phases.
const (
	Capture Phase = true
	Bubble  Phase = false
)

// Listen is like the function [Listen], for any target.
func (v Value) Listen(event string, phase Phase, fn func(event Value)) (stop func()) {
	listener, err := callback(fn)
	if err == nil {
		err = v.Call("addEventListener", event, listener, bool(phase)).Err
	}
	if err != nil {
		compute.Report(err)
	}
	return func() {
		v.Call("removeEventListener", event, listener, bool(phase))
		listener.Release()
	}
}

// Await blocks until the promise v has settled, and returns its result. A callback must not call it.
func (v Value) Await() Value {
	settled := make(chan Value, 1)
	fulfilled, err := callback(func(value Value) { settled <- value })
	if err != nil {
		return Value{Err: err}
	}
	defer fulfilled.Release()
	rejected, err := callback(func(reason Value) { settled <- Value{Err: exception(reason.JS)} })
	if err != nil {
		return Value{Err: err}
	}
	defer rejected.Release()
	if waiting := v.Call("then", fulfilled, rejected); waiting.Err != nil {
		return waiting
	}
	return <-settled
}

// callback returns a function of one argument whose panics are reported, since they would end the program.
func callback(fn func(Value)) (safejs.Func, error) {
	return safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		defer func() {
			if p := recover(); p != nil {
				compute.Report(compute.Recovered(p))
			}
		}()
		fn(Value{JS: args[0]})
		return nil
	})
}
