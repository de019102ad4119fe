//go:build js

package dom

import (
	"fmt"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

// Property implements [live.Document].
func (d *Document) Property(n live.Node, name string) any {
	if d.IsWidgetRoot(n) && name == "namespaceURI" {
		return "http://www.w3.org/1999/xhtml" // every mount asks, which would be a crossing for each widget of a list
	}
	d.flush()
	if w := d.WidgetAt(n); w != nil {
		if value, known := w.Property(name); known {
			return value
		}
	}
	value, err := bridge.Call("property", uint32(n), name)
	if err != nil {
		compute.Report(fmt.Errorf("reading property %s: %w", name, err))
	}
	return bridge.Value(value)
}

// Call implements [live.Document].
func (d *Document) Call(n live.Node, method string, args ...any) (any, error) {
	json, err := observe.ToJSON(append([]any{}, args...))
	var result safejs.Value
	if err == nil {
		result, err = d.CallLocked("call", uint32(n), method, string(json))
	}
	if err != nil {
		return nil, fmt.Errorf("calling %s: %w", method, err)
	}
	return bridge.Value(result), nil
}

// CallLocked calls a service that runs the page's code, with the page up to date before and its notices taken after.
func (d *Document) CallLocked(service string, args ...any) (result safejs.Value, err error) {
	compute.Batch(func() {
		d.flush()
		result, err = bridge.Call(service, args...)
		d.poll()
	})
	return result, err
}

// Node returns the node behind e, with all writes so far applied. It is undefined if e is gone or not of this document.
func (d *Document) Node(e live.Element) (node safejs.Value) {
	compute.Batch(func() {
		d.flush()
		if doc, n := e.Handle(); doc == live.Document(d) {
			node, _ = bridge.Call("node", uint32(n)) // only reads a table
		}
	})
	return node
}
