//go:build js

package dom

import (
	"slices"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

type mounted struct {
	host safejs.Value
	view *live.View
}

// Attach gives a handle to an element of the page.
func (d *Document) Attach(element safejs.Value) (host live.Element, release func()) {
	compute.Batch(func() {
		d.apply() // the buffer may yet release the handle that is about to be reused
		n := d.Reserve(1)
		_, err := bridge.Call("attach", uint32(n), element)
		reportIf(err)
		var releaseHost func()
		host, releaseHost = live.NewElement(d, n)
		release = func() {
			releaseHost()
			d.Release(n, 1)
		}
	})
	return host, release
}

// MountTemplate is wasm.Mount, for an element that has been found.
func (d *Document) MountTemplate(element safejs.Value, tpl *stache.Template, data any) (view *live.View, err error) {
	compute.Untracked(func() {
		if i := slices.IndexFunc(d.mounts, func(m *mounted) bool { return m.host.Equal(element) }); i >= 0 {
			d.mounts[i].view.Close()
		}
		host, release := d.Attach(element)
		data, err = withState(element, data)
		if err == nil {
			d.FirstRender(host, func() { view, err = tpl.Mount(host, data) })
		}
		if err != nil {
			release()
			return
		}
		this := &mounted{element, view}
		d.mounts = append(d.mounts, this)
		view.OnClose(func() {
			d.mounts = slices.DeleteFunc(d.mounts, func(m *mounted) bool { return m == this })
			release()
		})
	})
	return view, err
}

// withState returns data with the state that a server embedded in host, if it did.
func withState(host safejs.Value, data any) (any, error) {
	state, err := bridge.Call("state", host)
	if err != nil || state.IsUndefined() {
		return data, err
	}
	return page.DecodeState(bridge.String(state), data)
}
