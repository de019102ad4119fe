package helpers

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/internal/names"
)

// A Registry is a set of helpers for some templates. It falls back to the global helpers, and a nil Registry has only
// those. It may be used from any goroutine. Names are looked up when a tag is evaluated, so a helper may be registered
// after a template is compiled.
type Registry struct {
	writing sync.Mutex
	helpers atomic.Pointer[map[string]any] // replaced on each write, so that renders share it without a lock
}

var global Registry

// NewRegistry returns an empty registry, for stache.WithHelpers.
func NewRegistry() *Registry { return new(Registry) }

// RegisterSimple adds a simple helper for every template. See [Registry.RegisterSimple].
func RegisterSimple(name string, fn any) { global.RegisterSimple(name, fn) }

// Register adds a full helper for every template.
func Register(name string, fn Full) { global.Register(name, fn) }

// RegisterSimple adds a simple helper, in place of any other of that name. It panics if fn is not a function of a shape
// that the package describes.
func (r *Registry) RegisterSimple(name string, fn any) {
	if err := errors.Join(checkName(name), checkShape(fn)); err != nil {
		panic(fmt.Errorf("helpers: cannot register %q: %w", name, err))
	}
	r.writing.Lock()
	defer r.writing.Unlock()
	helpers := map[string]any{}
	maps.Copy(helpers, r.own())
	helpers[name] = fn
	r.helpers.Store(&helpers)
}

// Register adds a full helper, in place of any other of that name.
func (r *Registry) Register(name string, fn Full) { r.RegisterSimple(name, fn) }

// Lookup returns the function that was registered under name, or nil.
func (r *Registry) Lookup(name string) any {
	if fn := r.own()[name]; fn != nil {
		return fn
	} else if fn := global.own()[name]; fn != nil {
		return fn
	}
	return builtin(name)
}

// Names returns the names that Lookup knows, in order.
func (r *Registry) Names() []string {
	known := slices.AppendSeq(slices.AppendSeq(names.Strings(names.Builtins), maps.Keys(r.own())), maps.Keys(global.own()))
	lean.Sort(known)
	return slices.Compact(known)
}

func (r *Registry) own() map[string]any {
	if r != nil {
		if helpers := r.helpers.Load(); helpers != nil {
			return *helpers
		}
	}
	return nil
}

func checkName(name string) error {
	if !names.Callable(name) {
		return errors.New("no tag could call that name")
	}
	return nil
}

func checkShape(fn any) error {
	v := reflect.ValueOf(fn)
	if v.Kind() != reflect.Func {
		return fmt.Errorf("%T is not a function", fn)
	} else if v.IsNil() {
		return errors.New("the function is nil")
	}
	t := v.Type()
	if t.NumOut() == 0 || t.NumOut() > 2 || t.NumOut() == 2 && t.Out(1) != reflect.TypeFor[error]() {
		return fmt.Errorf("%s must return a value, or a value and an error", t)
	}
	optionsAt := t.NumIn() - 1
	if t.IsVariadic() {
		optionsAt = 0
	}
	for i := range t.NumIn() {
		in := t.In(i)
		if t.IsVariadic() && i == t.NumIn()-1 {
			in = in.Elem()
		}
		switch {
		case in == reflect.TypeFor[*Argument]() && t != reflect.TypeFor[Full]():
			return errors.New("only a full helper gets *helpers.Argument: use Register")
		case in == reflect.TypeFor[Options]():
			return fmt.Errorf("%s must take *helpers.Options by pointer", t)
		case in == reflect.TypeFor[*Options]() && (i != optionsAt || in != t.In(i)):
			return fmt.Errorf("%s must take *helpers.Options last, or first if it is variadic", t)
		case in.Kind() == reflect.Chan || in.Kind() == reflect.UnsafePointer:
			return fmt.Errorf("a template cannot pass a %s", in)
		}
	}
	return nil
}
