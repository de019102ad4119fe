package widgets

import (
	"context"
	"fmt"
	"reflect"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/scope"
)

// IsPublic reports whether name is a property or an attribute that the page may use.
func (w *Instance) IsPublic(name string) bool {
	f := w.field(name)
	return f != nil && f.public
}

// IsPrivate reports whether name is a property or an attribute that only the program's own templates may use.
func (w *Instance) IsPrivate(name string) bool { return w.field(name) != nil && !w.IsPublic(name) }

// Read is like [Instance.Property], but what it reads is tracked and a failure is returned.
func (w *Instance) Read(name string) (value any, err error) {
	if f := w.field(name); f != nil {
		value, _, err = f.path.Read(w.scope)
	}
	return value, err
}

// Confide passes the events of private fields to tell, which may be nil, and no longer to the element. Call it before
// Connect.
func (w *Instance) Confide(tell func(event string, detail any)) { w.discreet, w.confidant = true, tell }

// Call calls a public method, outside the lock unless the caller has it. The method gets ctx if it takes a context.
func (w *Instance) Call(ctx context.Context, name string, args []any) (result any, err error) {
	var method any
	if slices.Contains(w.definition.methods, name) {
		compute.Untracked(func() { method = methodOf(w.scope, name) })
	}
	if method == nil {
		return nil, fmt.Errorf("widget <%s> has no public method %q", w.definition.name, name)
	}
	err = attempt(func() (err error) {
		result, err = scope.Call(method, args, func(t reflect.Type) any {
			if t == reflect.TypeFor[context.Context]() {
				return ctx
			}
			return nil
		})
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("widget <%s>: calling %s: %w", w.definition.name, name, err)
	}
	return result, nil
}

// methodOf returns the function that a model has under a name, or nil.
func methodOf(s *scope.Scope, name string) any {
	path, err := scope.ParsePath("./" + name)
	if err != nil || s == nil {
		return nil
	}
	if found, _, _ := path.Find(s); reflect.ValueOf(found).Kind() == reflect.Func {
		return found
	}
	return nil
}
