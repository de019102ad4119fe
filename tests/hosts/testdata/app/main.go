//go:build js

// App is the program that the tests load.
package main

import (
	"log"
	"os"
	"slices"
	"syscall/js"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/hosts/testdata/widgets"
	"github.com/livestache/livestache/wasm"
)

func main() {
	wasm.Define("x-picker", widgets.PickerView, func() any { return widgets.NewPicker() }, widget.WithPublic("rows", "chosen", "count", "labelOf"))
	wasm.Define("x-pad", widgets.PadView, func() any { return new(widgets.Pad) })
	wasm.Define("x-shadow-pad", widgets.PadView, func() any { return new(widgets.Pad) }, widget.WithShadow(""))
	wasm.Define("x-pick-control", widgets.PickerView, func() any { return widgets.NewPicker() }, widget.WithFormValue("chosen"), widget.WithPublic("rows"))
	wasm.Define("x-tally", widgets.TallyView, func() any { return new(widgets.Tally) }, widget.WithFormValue("count"))
	wasm.Define("x-order", widgets.OrderView, func() any { return widgets.NewOrder() })
	wasm.Define("x-notice", widgets.NoticeView, func() any { return new(widgets.Notice) })
	defineSales()
	if slices.Contains(os.Args, "mount-late") {
		allowed := make(chan struct{})
		js.Global().Set("allowMount", js.FuncOf(func(js.Value, []js.Value) any {
			close(allowed)
			return nil
		}))
		<-allowed
		if _, err := wasm.Mount("#app", widgets.PadView, new(widgets.Pad)); err != nil {
			log.Fatal(err)
		}
	}
	wasm.Run()
}

type Sales struct{ Months observe.List[float64] }

func barChart(values *observe.List[float64]) func(live.Element) func() {
	return func(e live.Element) func() {
		canvas := safejs.Unsafe(wasm.Node(e))
		chart := js.Global().Get("Chart").New(canvas, map[string]any{"type": "bar"})
		compute.Effect(func() {
			var labels, data []any
			for i, value := range values.All() {
				labels, data = append(labels, i+1), append(data, value)
			}
			chart.Set("data", map[string]any{"labels": labels, "datasets": []any{map[string]any{"label": "Sales", "data": data}}})
			chart.Call("update")
		})
		return func() { chart.Call("destroy") }
	}
}

func defineSales() {
	helpers.RegisterSimple("barChart", barChart)
	view := stache.MustCompile(`<div><canvas {{barChart months}}></canvas></div>`)
	wasm.Define("sales-chart", view, func() any { return new(Sales) })
}
