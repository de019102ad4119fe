package stache

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A callback is an element callback in its longer form.
type callback = func(live.Element) func()

// asCallback returns value as an element callback, or nil.
func asCallback(value any) callback {
	if !isFunc(value) {
		return nil
	}
	v, long, short := reflect.ValueOf(value), reflect.TypeFor[callback](), reflect.TypeFor[func(live.Element)]()
	if v.CanConvert(long) {
		return v.Convert(long).Interface().(callback)
	} else if !v.CanConvert(short) {
		return nil
	}
	fn := v.Convert(short).Interface().(func(live.Element))
	return func(e live.Element) func() {
		fn(e)
		return nil
	}
}

// A callbackBinding runs an element callback once, and owns the effects that it makes.
type callbackBinding struct {
	watcher        compute.Watcher
	fn             callback // nil once stopped
	tag            *syntax.Node
	element        live.Element
	releaseElement func()
	cleanup        func()
}

// schedule runs fn when the current change is over, by which time the element is in its document.
func (v *view) schedule(fn callback, tag *syntax.Node, n live.Node, outer *compute.Watcher) *callbackBinding {
	b := &callbackBinding{fn: fn, tag: tag}
	b.element, b.releaseElement = live.NewElement(v.doc, n)
	compute.Defer(func() {
		if b.fn != nil {
			b.watcher.StartUnder(outer, b)
		}
	})
	return b
}

func (b *callbackBinding) Update() {
	defer b.contain()
	compute.Untracked(func() { b.cleanup = b.fn(b.element) })
}

func (b *callbackBinding) Release() {
	if b.cleanup != nil {
		defer b.contain()
		b.cleanup()
	}
}

func (b *callbackBinding) contain() {
	if p := recover(); p != nil {
		b.watcher.Report(errorAt(b.tag.Pos, fmt.Errorf("element callback %s: %w", b.tag.Expr.Name, compute.Recovered(p))))
	}
}

func (b *callbackBinding) Stop() {
	b.fn = nil
	b.watcher.Stop()
	b.releaseElement()
}
