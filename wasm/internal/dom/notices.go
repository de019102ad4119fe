//go:build js

package dom

import (
	"errors"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

// A notice is something that the loader has to tell: a failure, or what has happened to a widget's element.
type notice struct {
	Kind   string    `json:"kind"`
	ID     uint32    `json:"id"` // of the widget
	Name   string    `json:"name"`
	Text   string    `json:"text"`
	Handle live.Node `json:"handle"`
}

// hear takes the loader's notices and acts on them.
func (d *Document) hear() {
	d.unheard, d.hearing = false, true
	defer func() { d.hearing = false }()
	var notices []notice
	json, err := bridge.Call("notices")
	if err == nil {
		err = observe.DecodeJSON([]byte(bridge.String(json)), &notices)
	}
	reportIf(err)
	compute.Untracked(func() {
		for _, n := range notices {
			if n.Kind == "error" {
				compute.Report(errors.New(n.Text))
			} else {
				d.hearOfWidget(n)
			}
		}
	})
}
