package page

import (
	"runtime"
	"slices"
	"weak"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page/ops"
	"github.com/livestache/livestache/live"
)

// A template is a fragment that the page has parsed.
type template struct {
	id         uint32
	customTags map[live.Node]string // by distance from the first handle
	cleanup    runtime.Cleanup
}

type templates struct {
	known  map[weak.Pointer[live.Fragment]]*template
	lastID uint32

	// Rows come in runs, and making a weak pointer is slow. Take forgets this one, so that it can be collected.
	last         *live.Fragment
	lastTemplate *template
}

// Clone implements [live.Document].
func (d *Document) Clone(f *live.Fragment) live.Node {
	t := d.templateOf(f)
	first := d.handles.take(f.Handles())
	d.Add(ops.Clone, uint32(first), t.id, 0, 0)
	if f.Once {
		d.Add(ops.ForgetTemplate, t.id, 0, 0, 0)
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
		t.cleanup = runtime.AddCleanup(f, d.forgetTemplate, key)
	}
	all.last, all.lastTemplate = f, t
	return t
}

// forgetTemplate is called by the collector. It is not worth a delivery of its own, and waits for the next.
func (d *Document) forgetTemplate(key weak.Pointer[live.Fragment]) {
	compute.Batch(func() {
		if t := d.templates.known[key]; t != nil {
			d.Buffer.Add(ops.ForgetTemplate, t.id, 0, 0, 0)
			delete(d.templates.known, key)
		}
	})
}

// Close lets the document be collected before the templates that it has shown.
func (d *Document) Close() {
	for _, t := range d.templates.known {
		t.cleanup.Stop()
	}
	clear(d.templates.known)
}

func (d *Document) parse(f *live.Fragment) *template {
	d.templates.lastID++
	t := &template{id: d.templates.lastID}
	foreign := max(0, slices.Index([]string{"", "svg", "math"}, f.Foreign))
	d.Add(ops.DefineTemplate, t.id, d.Buffer.Text(f.HTML), uint32(f.Markers), uint32(foreign))
	t.customTags = d.transport.CustomTags(t.id, f)
	return t
}
