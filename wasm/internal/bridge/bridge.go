//go:build js

package bridge

import (
	"errors"
	"syscall/js"
	"unsafe"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/observe"
)

// services is callService in services.js. The loader lends it as a global for this one read.
var services, _ = safejs.Global().Get("livestache services")

var crossings, funcs int

// Counts returns the number of calls so far, in either direction, and of functions that JavaScript can call.
func Counts() (calls, served int) { return crossings, funcs }

//go:wasmimport livestache apply
//go:noescape
func apply(words *uint32, wordCount uint32, ends *uint32, endCount uint32, bytes *byte, byteCount uint32) uint32

// Apply carries out the operations in b. It reports whether events or notices wait for Go.
func Apply(b ops.Buffer) (events, notices bool) {
	crossings++
	waiting := apply(
		unsafe.SliceData(b.Words), uint32(len(b.Words)),
		unsafe.SliceData(b.Ends), uint32(len(b.Ends)),
		unsafe.SliceData(b.Bytes), uint32(len(b.Bytes)))
	return waiting&1 != 0, waiting&2 != 0
}

// Call calls one of the services in services.js.
func Call(service string, args ...any) (safejs.Value, error) {
	crossings++
	result, err := services.Invoke(append([]any{service}, args...)...)
	if thrown, ok := errors.AsType[js.Error](err); ok {
		message, _ := safejs.Safe(thrown.Value).Get("message")
		err = errors.New(String(message))
	}
	return result, err
}

// Listen lets the loader call fn for as long as the program runs. The page is frozen until fn returns, so it must not
// block, not even on the lock of package compute.
func Listen(name string, fn func(args []safejs.Value)) {
	f, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		crossings++
		fn(args)
		return nil
	})
	if err == nil {
		_, err = Call("serve", name, f)
	}
	if err != nil {
		panic("wasm: the program must be started by the app.js that was built with it: " + err.Error())
	}
	funcs++
}

// Answer lets the loader ask fn for something, which it gets as JSON. Fn runs in a batch. If that was the outermost,
// done is called after it.
func Answer(name string, fn func(args []safejs.Value) (any, error), done func()) {
	Listen(name, func(args []safejs.Value) {
		reply, hasLock := args[0], Value(args[1]) == true
		answer := func() {
			// The reply is a plain object, which any string can be set on.
			if json, err := attempt(fn, args[2:]); err != nil {
				_ = reply.Set("error", "livestache: "+err.Error())
			} else {
				_ = reply.Set("json", string(json))
			}
		}
		if hasLock {
			answer()
			return
		}
		go func() { // runs before JavaScript goes on
			compute.Batch(answer)
			done()
		}()
	})
}

func attempt(fn func([]safejs.Value) (any, error), args []safejs.Value) (json []byte, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
	}()
	result, err := fn(args)
	if err != nil {
		return nil, err
	}
	return observe.ToJSON(result)
}

// Value returns the Go form of what pack in values.js made.
func Value(v safejs.Value) (value any) {
	switch v.Type() {
	case safejs.TypeBoolean:
		value, _ = v.Bool()
	case safejs.TypeNumber:
		value = Number(v)
	case safejs.TypeString:
		value = String(v)
	case safejs.TypeObject:
		json, _ := v.Index(0)
		if err := observe.DecodeJSON([]byte(String(json)), &value); err != nil {
			compute.Report(err)
		}
	}
	return value
}

// String returns v if it is a string, or else "".
func String(v safejs.Value) (text string) {
	if v.Type() == safejs.TypeString {
		text, _ = v.String()
	}
	return text
}

// Number returns v if it is a number, or else 0.
func Number(v safejs.Value) (number float64) {
	if v.Type() == safejs.TypeNumber {
		number, _ = v.Float()
	}
	return number
}
