package bind

import (
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A callbackBinding runs an element callback once, and owns the effects that it makes.
type callbackBinding struct {
	watcher        compute.Watcher
	fn             eval.Callback // nil once stopped
	tag            *syntax.Node
	element        live.Element
	releaseElement func()
	cleanup        func()
}

// schedule runs fn when the current change is over, by which time the element is in its document.
func (v *view) schedule(fn eval.Callback, tag *syntax.Node, n live.Node, outer *compute.Watcher) *callbackBinding {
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
		b.watcher.Report(link.ErrorAt(b.tag.Pos, fmt.Errorf("element callback %s: %w", b.tag.Expr.Name, compute.Recovered(p))))
	}
}

func (b *callbackBinding) Stop() {
	b.fn = nil
	b.watcher.Stop()
	b.releaseElement()
}
