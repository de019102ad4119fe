//go:build js

package dom

import (
	"slices"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/ops"
)

type mounted struct {
	host safejs.Value
	view *live.View
}

// Attach gives a handle to an element of the page.
func (d *Document) Attach(element safejs.Value) (host live.Element, release func()) {
	compute.Batch(func() {
		d.apply() // the buffer may yet release the handle that is about to be reused
		n := d.handles.take(1)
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
		if data, err = withState(element, data); err == nil {
			d.firstRender(host, func() { view, err = tpl.Mount(host, data) })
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

// firstRender has the loader remember what render does, in case host has markup to adopt.
func (d *Document) firstRender(host live.Element, render func()) {
	_, n := host.Handle()
	d.add(ops.BeginFirstRender, uint32(n), 0, 0, 0)
	defer d.add(ops.EndFirstRender, 0, 0, 0, 0)
	render()
}
