//go:build js

package dom

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

// DefineWidget makes a custom element of a tag that package widget knows.
func (d *Document) DefineWidget(tag string) {
	compute.Untracked(func() {
		if d.defined[tag] {
			return
		}
		if taken, _ := bridge.Call("isDefined", tag); bridge.Value(taken) == true {
			compute.Report(fmt.Errorf("widget <%s>: another script of the page has defined that name", tag))
			return
		}
		if len(d.defined) == 0 {
			bridge.Answer("widgetProperty", d.widgetProperty, d.Flush)
		}
		d.defined[tag] = true
		definition := widgets.Lookup(tag)
		description := describe(tag, definition)
		if css, ok := definition.Shadow(); ok {
			description["css"] = css
		}
		if name := definition.FormValue(); name != "" {
			description["form"] = names.Attributes(name)
		}
		json, _ := observe.ToJSON(description) // only strings
		d.Add(ops.DefineWidget, d.Buffer.Text(string(json)), 0, 0, 0)
	})
}

// describe returns a Definition of widgets.js.
func describe(tag string, definition *widgets.Definition) map[string]any {
	methods := definition.Methods()
	properties := slices.DeleteFunc(definition.Public(), func(name string) bool { return slices.Contains(methods, name) })
	private := definition.Attributes()
	for _, name := range properties {
		private = slices.DeleteFunc(private, func(attribute string) bool { return slices.Contains(names.Attributes(name), attribute) })
	}
	return map[string]any{"tag": tag, "attributes": definition.Attributes(), "private": private, "properties": properties, "methods": methods}
}

// answerCall runs a method that a script has called.
func (d *Document) answerCall(w *page.Widget, call page.Notice) {
	if w == nil {
		d.Resolve(call, nil, "the widget is gone")
	} else if json, err := w.Invoke(context.Background(), call); err != nil {
		d.Resolve(call, nil, err.Error())
	} else {
		d.Resolve(call, json, "")
	}
}

// widgetProperty answers a script that reads a property.
func (d *Document) widgetProperty(args []safejs.Value) (value any, _ error) {
	d.poll()
	if w := d.Widget(uint32(bridge.Number(args[0]))); w != nil {
		value, _ = w.Property(bridge.String(args[1]))
	}
	return value, nil
}

// IsWidget implements [page.Transport].
func (d *Document) IsWidget(tag string) bool { return d.defined[tag] }

// CustomTags implements [page.Transport].
func (d *Document) CustomTags(template uint32, f *live.Fragment) (tags map[live.Node]string) {
	if f.Markers == 0 || !mayHaveCustomTag(f.HTML) {
		return nil
	}
	d.apply()
	json, err := bridge.Call("customTags", template)
	if err == nil {
		err = observe.DecodeJSON([]byte(bridge.String(json)), &tags)
	}
	reportIf(err)
	return tags
}

// mayHaveCustomTag spares most fragments a question to the loader.
func mayHaveCustomTag(html string) bool {
	for tag := range strings.SplitSeq(html, "<") {
		end := strings.IndexAny(tag, "- \t\n\f\r/>!")
		if end > 0 && tag[end] == '-' {
			return true
		}
	}
	return false
}
