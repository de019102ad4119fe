package jsapi

import (
	"errors"
	"fmt"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/dom"
)

// An api answers the requests of api.js.
type api struct {
	opts  []stache.Option
	views map[float64]*observedView
}

type observedView struct {
	*live.View
	data *observe.Map
}

func expose(name string, opts []stache.Option) {
	a := &api{opts: opts, views: map[float64]*observedView{}}
	bridge.Answer("api "+name, a.answer, dom.Page.Flush)
	if _, err := bridge.Call("expose", name); err != nil {
		compute.Report(fmt.Errorf("jsapi: exposing %s: %w", name, err))
	}
}

// answer takes a verb and its arguments.
func (a *api) answer(args []safejs.Value) (result any, err error) {
	switch verb := bridge.String(args[0]); verb {
	case "registerHelper":
		registerHelper(bridge.String(args[1]), args[2])
	case "registerElementCallback":
		registerElementCallback(bridge.String(args[1]), args[2])
	case "mount":
		err = a.mount(bridge.Number(args[1]), args[2], args[3], bridge.String(args[4]), args[5:])
	default:
		result, err = a.use(verb, bridge.Number(args[1]), bridge.String(args[2]), bridge.String(args[3]))
	}
	return result, err
}

// mount takes the data as JSON, and its functions as names and values in turn.
func (a *api) mount(id float64, target, template safejs.Value, json string, methods []safejs.Value) error {
	tpl, err := a.compile(template)
	if err != nil {
		return err
	}
	data := new(observe.Map)
	if err := observe.DecodeJSON([]byte(json), data); err != nil {
		return fmt.Errorf("the data must be an object: %w", err)
	}
	for i := 0; i < len(methods); i += 2 {
		data.Set(bridge.String(methods[i]), function(methods[i+1]))
	}
	host, err := bridge.Call("find", target)
	if err != nil {
		return fmt.Errorf("mounting in %q: %w", bridge.String(target), err)
	}
	v := &observedView{data: data}
	a.views[id] = v // its functions may ask for the data while it renders
	if v.View, err = dom.Page.MountTemplate(host, tpl, data); err != nil {
		delete(a.views, id)
		return err
	}
	v.OnClose(func() { delete(a.views, id) })
	return nil
}

func (a *api) compile(template safejs.Value) (_ *stache.Template, err error) {
	if template.Type() != safejs.TypeString {
		if template, err = bridge.Call("source", template); err != nil {
			return nil, err
		}
	}
	return stache.Compile(bridge.String(template), a.opts...)
}

func (a *api) use(verb string, id float64, path, json string) (any, error) {
	v := a.views[id]
	switch {
	case verb == "close":
		if v != nil {
			v.Close()
		}
		return nil, nil
	case v == nil:
		return nil, errors.New("the view is closed")
	case verb == "get":
		return v.get(path)
	}
	value, err := observe.FromJSON([]byte(json))
	if err != nil {
		return nil, err
	}
	switch verb {
	case "update":
		err = v.update(value)
	case "splice":
		err = v.splice(path, value.(*observe.List[any]).Slice())
	default:
		err = scope.New(v.data).Set(path, value)
	}
	return nil, err
}

func (v *observedView) get(path string) (any, error) {
	value, err := scope.New(v.data).Get(path)
	return forScript(value), err
}

func (v *observedView) update(values any) error {
	object, ok := values.(*observe.Map)
	if !ok {
		return errors.New("update takes an object")
	}
	for key, value := range object.All() {
		v.data.Set(key, value)
	}
	return nil
}

// splice takes an index, how many items to remove, and the items to insert.
func (v *observedView) splice(path string, args []any) error {
	found, err := scope.New(v.data).Get(path)
	if err != nil {
		return err
	}
	list, ok := found.(*observe.List[any])
	if !ok {
		return fmt.Errorf("%s is not an array", path)
	}
	length := float64(list.Len())
	index, _ := args[0].(float64)
	remove, _ := args[1].(float64)
	if index < 0 {
		index += length
	}
	list.Splice(int(max(0, min(index, length))), int(max(0, min(remove, length))), args[2:]...)
	return nil
}
