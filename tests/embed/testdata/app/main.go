//go:build js

// App takes each of its arguments as a step of its main function, and then runs.
package main

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/jsapi"
	"github.com/livestache/livestache/wasm/remote"
)

var (
	data = new(model)
	view *live.View
)

func main() {
	log.SetFlags(0)
	for _, arg := range os.Args[1:] {
		if arg == "return" {
			return
		}
		if err := step(arg); err != nil {
			log.Print(err)
		}
	}
	wasm.Run()
}

// step takes "verb" or "verb=name". A name is also the id, after "t-", of the script element that has its template.
func step(arg string) (err error) {
	verb, name, _ := strings.Cut(arg, "=")
	switch verb {
	case "probe":
		exposeProbe()
		return nil
	case "api":
		jsapi.Expose(name, stache.WithPartials(map[string]string{"item": "<li>{{.}}</li>"}))
		return nil
	case "close":
		view.Close()
		return nil
	case "crash":
		panic("no licence")
	case "fetch":
		tpl, err := new(remote.Client).Template(context.Background(), name+".stache")
		if err == nil {
			view, err = wasm.Mount("#"+name, tpl, data)
		}
		return err
	}
	tpl, err := wasm.Template("#t-" + name)
	if err != nil {
		return err
	}
	switch verb {
	case "mount":
		view, err = wasm.Mount("#"+name, tpl, data)
	case "mapped":
		view, err = wasm.Mount("#"+name, tpl, map[string]any{"n": &data.N, "point": point{}, "add": data.Add})
	case "untyped":
		view, err = wasm.Mount("#"+name, tpl, nil)
	case "define":
		wasm.Define(name, tpl, func() any { return new(model) })
	case "shadow":
		wasm.Define(name, tpl, func() any { return new(model) }, widget.WithShadow("b { color: rgb(0, 128, 0) }"))
	default:
		panic("no such step: " + arg)
	}
	return err
}
