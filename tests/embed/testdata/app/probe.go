//go:build js

package main

import (
	"runtime"
	"syscall/js"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm"
)

// exposeProbe lets the tests reach into the program, through the global probe. Values cross as JSON.
func exposeProbe() {
	probe := map[string]any{}
	for name, fn := range map[string]func(arg js.Value) any{
		"step":  func(arg js.Value) any { return text(step(arg.String())) },
		"get":   func(js.Value) any { return data },
		"stats": func(js.Value) any { return wasm.Stats() },
		"set": func(arg js.Value) any {
			return text(observe.DecodeJSON([]byte(js.Global().Get("JSON").Call("stringify", arg).String()), data))
		},
		"journal": func(js.Value) any {
			taken := journal
			journal = []string{}
			return taken
		},
		"heap": func(js.Value) any {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			return stats.HeapAlloc
		},
	} {
		probe[name] = js.FuncOf(func(_ js.Value, args []js.Value) any {
			json, err := observe.ToJSON(fn(append(args, js.Undefined())[0]))
			if err != nil {
				panic(err)
			}
			return js.Global().Get("JSON").Call("parse", string(json))
		})
	}
	js.Global().Set("probe", probe)
}

func text(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
