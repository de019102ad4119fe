//go:build js

package dom

import (
	"runtime"
	"slices"
	"strings"
	"weak"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
	"github.com/livestache/livestache/wasm/internal/ops"
)

// A template is a fragment that the loader has parsed.
type template struct {
	id         uint32
	customTags map[live.Node]string // by distance from the first handle
}

type templates struct {
	known  map[weak.Pointer[live.Fragment]]*template
	lastID uint32

	// Rows come in runs, and making a weak pointer is slow. A flush forgets this one, so that it can be collected.
	last         *live.Fragment
	lastTemplate *template
}

// Clone implements [live.Document].
func (d *Document) Clone(f *live.Fragment) live.Node {
	t := d.templateOf(f)
	first := d.handles.take(f.Handles())
	d.add(ops.Clone, uint32(first), t.id, 0, 0)
	if f.Once {
		d.add(ops.ForgetTemplate, t.id, 0, 0, 0)
	}
	if len(t.customTags) > 0 {
		for offset, tag := range t.customTags {
			d.customs[first+offset] = &custom{tag: tag}
		}
	}
	return first
}

func (d *Document) templateOf(f *live.Fragment) *template {
	all := &d.templates
	if f == all.last {
		return all.lastTemplate
	} else if f.Once {
		return d.parse(f)
	}
	key := weak.Make(f)
	t := all.known[key]
	if t == nil {
		t = d.parse(f)
		all.known[key] = t
		runtime.AddCleanup(f, d.forgetTemplate, key)
	}
	all.last, all.lastTemplate = f, t
	return t
}

// forgetTemplate is called by the collector. It is not worth a crossing, and waits for the next flush.
func (d *Document) forgetTemplate(key weak.Pointer[live.Fragment]) {
	compute.Batch(func() {
		d.buffer.Add(ops.ForgetTemplate, d.templates.known[key].id, 0, 0, 0)
		delete(d.templates.known, key)
	})
}

func (d *Document) parse(f *live.Fragment) *template {
	d.templates.lastID++
	t := &template{id: d.templates.lastID}
	foreign := max(0, slices.Index([]string{"", "svg", "math"}, f.Foreign))
	d.add(ops.DefineTemplate, t.id, d.buffer.Text(f.HTML), uint32(f.Markers), uint32(foreign))
	if f.Markers > 0 && mayHaveCustomTag(f.HTML) {
		d.apply()
		tags, err := bridge.Call("customTags", t.id)
		if err == nil {
			err = observe.DecodeJSON([]byte(bridge.String(tags)), &t.customTags)
		}
		reportIf(err)
	}
	return t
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

func reportIf(err error) {
	if err != nil {
		compute.Report(err)
	}
}
