package jsapi

import (
	"fmt"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/dom"
)

// A scriptFunc calls a function of the page's with plain copies of its arguments.
type scriptFunc func(args ...any) (any, error)

func function(fn safejs.Value) scriptFunc {
	return func(args ...any) (result any, err error) {
		compute.Batch(func() {
			var json string
			var packed safejs.Value
			if json, err = argumentsJSON(args); err == nil {
				packed, err = bridge.Call("invoke", fn, json)
			}
			result = bridge.Value(packed)
		})
		return result, err
	}
}

// argumentsJSON is tracked, so a helper runs again when something inside an argument changes.
func argumentsJSON(args []any) (string, error) {
	plain := make([]any, len(args))
	for i, arg := range args {
		plain[i] = forScript(arg)
	}
	json, err := observe.ToJSON(plain)
	return string(json), err
}

// forScript returns value in a form that JSON can carry: an event as its facts, and data without its functions.
func forScript(value any) any {
	if e, ok := value.(*live.Event); ok {
		return map[string]any{
			"type": e.Type, "key": e.Key, "value": e.Value, "checked": e.Checked, "detail": e.Detail, "button": e.Button,
			"altKey": e.Alt, "ctrlKey": e.Ctrl, "metaKey": e.Meta, "shiftKey": e.Shift, "clientX": e.X, "clientY": e.Y,
		}
	}
	object, ok := value.(*observe.Map)
	if !ok {
		return value
	}
	plain := new(observe.Map)
	for key, member := range object.All() {
		if _, isFunction := member.(scriptFunc); !isFunction {
			plain.Set(key, member)
		}
	}
	return plain
}

func registerHelper(name string, fn safejs.Value) {
	call := function(fn)
	helpers.RegisterSimple(name, func(o *helpers.Options, args ...any) (any, error) {
		if len(o.Hash) > 0 {
			args = append(args, o.Hash)
		}
		return call(args...)
	})
}

func registerElementCallback(name string, fn safejs.Value) {
	report := func(err error) {
		if err != nil {
			compute.Report(fmt.Errorf("element callback %s: %w", name, err))
		}
	}
	helpers.RegisterSimple(name, func(args ...any) (func(live.Element) func(), error) {
		json, err := argumentsJSON(args)
		return func(e live.Element) func() {
			cleanup, err := dom.Page.CallLocked("invokeOnElement", fn, json, dom.Page.Node(e))
			report(err)
			return func() {
				if cleanup.Type() == safejs.TypeFunction {
					_, err := function(cleanup)()
					report(err)
				}
			}
		}, err
	})
}
