package wasm

import (
	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/dom"
)

// Node returns the DOM node of an element, with every write so far applied. It is undefined once the element is gone.
func Node(e live.Element) safejs.Value { return dom.Page.Node(e) }

func mount(selector string, tpl *stache.Template, data any) (*live.View, error) {
	dom.Page.Flush()
	element, err := bridge.Call("find", selector)
	if err != nil {
		return nil, err
	}
	defer dom.Page.Flush() // in a handler too
	return dom.Page.MountTemplate(element, tpl, data)
}

func define(name string) { dom.Page.DefineWidget(name) }

func run() { select {} }

func sourceOf(selector string) (string, error) {
	dom.Page.Flush()
	source, err := bridge.Call("source", selector)
	return bridge.String(source), err
}

func host(selector string) (live.Element, error) {
	dom.Page.Flush()
	element, err := bridge.Call("find", selector)
	if err != nil {
		return live.Element{}, err
	}
	e, release := dom.Page.Attach(element)
	compute.OnCleanup(release)
	return e, nil
}

func stats() Counts { return Counts(dom.Page.Counts()) }
