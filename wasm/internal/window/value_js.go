package window

import (
	"errors"
	"syscall/js"

	"github.com/hack-pad/safejs"
)

// A Value is a JavaScript value, or the first error on the way to it.
type Value struct {
	JS  safejs.Value
	Err error
}

// Get returns a global.
func Get(name string) Value { return Value{JS: safejs.Global()}.Get(name) }

// Call calls a global function.
func Call(name string, args ...any) Value { return Value{JS: safejs.Global()}.Call(name, args...) }

// Get returns a property. It goes through Reflect because only in a call does a getter's exception become an error.
func (v Value) Get(name string) Value {
	if v.Err != nil {
		return v
	}
	return result(safejs.Global().Get("Reflect")).Call("get", v.JS, name)
}

// Call calls a method.
func (v Value) Call(method string, args ...any) Value {
	if v.Err != nil {
		return v
	}
	return result(v.JS.Call(method, args...))
}

// New calls v as a constructor.
func (v Value) New(args ...any) Value {
	if v.Err != nil {
		return v
	}
	return result(v.JS.New(args...))
}

// Text returns v if it is a string, and otherwise "".
func (v Value) Text() string {
	if v.JS.Type() != safejs.TypeString {
		return ""
	}
	text, _ := v.JS.String() // cannot fail on a string
	return text
}

// Int returns v if it is a number, and whether it is.
func (v Value) Int() (n int, ok bool) {
	if v.JS.Type() != safejs.TypeNumber {
		return 0, false
	}
	n, err := v.JS.Int()
	return n, err == nil
}

// Truthy is JavaScript's test. An error is false.
func (v Value) Truthy() bool {
	truthy, _ := v.JS.Truthy()
	return truthy
}

// A ThrownError is something that JavaScript threw.
type ThrownError struct {
	Name string // such as "SecurityError", if it has one
	text string
}

func (e *ThrownError) Error() string { return e.text }

// exception describes anything that can be thrown, which js.Error does not.
func exception(thrown safejs.Value) *ThrownError {
	e := &ThrownError{text: "an exception that cannot be printed"}
	if text, err := safejs.Global().Call("String", thrown); err == nil {
		e.text = Value{JS: text}.Text()
	}
	if thrown.Type() == safejs.TypeObject {
		e.Name = Value{JS: thrown}.Get("name").Text()
	}
	return e
}

func result(v safejs.Value, err error) Value {
	if thrown, ok := errors.AsType[js.Error](err); ok {
		err = exception(safejs.Safe(thrown.Value))
	}
	return Value{v, err}
}
