package storage

import (
	"errors"
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/internal/window"
)

var page localStorage

func local() Store { return &page }

type localStorage struct {
	watchers watchers // for this program's own writes, which the browser tells only to other pages
}

func (*localStorage) Get(key string) (text string, ok bool, err error) {
	item := callStore("getItem", key)
	return item.Text(), item.Err == nil && !item.JS.IsNull(), item.Err
}

func (l *localStorage) Set(key, text string) error { return l.change(key, "setItem", key, text) }

func (l *localStorage) Remove(key string) error { return l.change(key, "removeItem", key) }

func (l *localStorage) change(key, method string, args ...any) error {
	err := callStore(method, args...).Err
	if err == nil {
		l.watchers.notify(key)
	}
	return err
}

func (l *localStorage) Watch(key string, fn func()) (stop func()) {
	stopOwn := l.watchers.add(key, fn)
	stopOthers := window.Listen("storage", func(event window.Value) {
		if changed := event.Get("key"); changed.JS.IsNull() || changed.Text() == key { // null after clear
			go compute.Defer(fn)
		}
	})
	// A page that the back button brings out of the browser's cache may have missed events.
	stopReturns := window.Listen("pageshow", func(window.Value) { go compute.Defer(fn) })
	return func() {
		stopOwn()
		stopOthers()
		stopReturns()
	}
}

func callStore(method string, args ...any) window.Value {
	store := window.Get("localStorage")
	if store.Err == nil && !store.Truthy() {
		return window.Value{Err: fmt.Errorf("%w: the page has no localStorage", ErrForbidden)}
	}
	result := store.Call(method, args...)
	if e, ok := errors.AsType[*window.ThrownError](result.Err); ok {
		switch e.Name {
		case "QuotaExceededError":
			result.Err = fmt.Errorf("%w: %w", ErrFull, e)
		case "SecurityError":
			result.Err = fmt.Errorf("%w: %w", ErrForbidden, e)
		}
	}
	return result
}
