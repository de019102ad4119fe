// Package inside has the functions of compute and scope that only the engine may use. Each is set as its package starts.
//
// An exported name is permanent, and these follow the engine's present shape. A path is a *scope.Path, a level a
// *scope.Scope and a watcher a *compute.Watcher, which cannot be named here.
package inside

import "reflect"

// Of package compute.
var (
	// TrackIfLocked reports whether this goroutine has the lock, and if so tracks a *compute.Source. It asks who the
	// goroutine is once, where Batch and Track would ask twice.
	TrackIfLocked func(source any) bool

	// Own calls fn without taking the lock, so fn may block. The effects that it makes outside any other belong to the
	// watcher, and end at once if that has. What it reports is a failure of the watcher. Goroutines that fn starts are
	// not covered.
	Own func(watcher any, fn func())

	// Pause holds back the watchers under one, such as the bindings of a view, but not those that compute.Effect made.
	Pause func(watcher any)

	// Resume has each of those run once, when the present change is over. Resume a watcher before it is dropped.
	Resume func(watcher any)
)

// Of package scope.
var (
	// ReadBasic is a short cut for Path.Read that allocates nothing. If the level's own context has a string, int or bool at
	// the path, in a field, an observe.Value, a method or a map[string]any, it reads that. Otherwise, and for a field
	// behind an embedded pointer, it calls nothing and returns the zero Basic.
	ReadBasic func(path, level any) Basic

	// ReadField is ReadBasic for a plain field alone, which runs no code and depends on nothing.
	ReadField func(path, level any) Basic

	// Sieve is for rows that each compare a value of their own with one observable outside them. If the path names such an
	// observable, it returns a test that is true only of values which are not equal to it. Otherwise it returns nil. A
	// binding that gets true runs again when that may have changed, and not for every new value at the path.
	Sieve func(path, level any) (rulesOut func(value any) bool)

	// Holder returns the value that the last name of a path is on, or nil.
	Holder func(path, level any) any

	// Operand returns what scope.Equal compares of a resolved value, which for any kind of nil is the zero Value.
	Operand func(value any) reflect.Value
)
