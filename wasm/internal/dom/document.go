//go:build js

package dom

import (
	"runtime/debug"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/internal/bridge"
)

// A Document is the page. Its fields are guarded by the lock of package compute. Calls from JavaScript cannot wait for
// that, and rely on there being one thread.
type Document struct {
	page.Document
	hearing bool            // notices are being acted on
	unheard bool            // the loader has notices
	defined map[string]bool // the tags of widgets
	mounts  []*mounted
}

// Page is the one document.
var Page = &Document{defined: map[string]bool{}}

// gcPercent replaces Go's 100. With one thread the collector runs in the middle of an update, where it took a third of
// our time. A program can set another in main.
const gcPercent = 300

func init() {
	debug.SetGCPercent(gcPercent)
	Page.Init(Page)
	bridge.Listen("event", Page.startHandler)
	bridge.Listen("settle", Page.settle)
}

// Counts is wasm.Counts.
type Counts struct {
	Crossings, Writes, Handles, Listeners, Funcs, Templates, Widgets int
}

// Counts returns the counts, with no writes held back.
func (d *Document) Counts() (c Counts) {
	d.Flush()
	compute.Batch(func() {
		held := d.Document.Counts()
		c = Counts{Writes: held.Writes, Handles: held.Handles, Listeners: held.Listeners, Templates: held.Templates, Widgets: held.Widgets}
		c.Crossings, c.Funcs = bridge.Counts()
	})
	return c
}

// Changed implements [page.Transport].
func (d *Document) Changed() { d.flush() }

// Flush brings the page up to date, also in a handler.
func (d *Document) Flush() { compute.Batch(d.flush) }

// poll is a flush that asks the loader what waits, even if there is nothing to write.
func (d *Document) poll() {
	d.send()
	d.flush()
}

// flush applies the buffer and acts on the notices, until neither leads to more of the other.
func (d *Document) flush() {
	d.apply()
	for d.unheard && !d.hearing {
		d.hear()
		d.apply()
	}
}

func (d *Document) apply() {
	if len(d.Buffer.Words) > 0 {
		d.send()
	}
}

func (d *Document) send() {
	eventsWait, noticesWait := bridge.Apply(d.Take())
	d.unheard = d.unheard || noticesWait
	if !eventsWait {
		d.Forget(d.Mark())
	}
}

// hear takes the loader's notices and acts on them.
func (d *Document) hear() {
	d.unheard, d.hearing = false, true
	defer func() { d.hearing = false }()
	var notices []page.Notice
	json, err := bridge.Call("notices")
	if err == nil {
		err = observe.DecodeJSON([]byte(bridge.String(json)), &notices)
	}
	reportIf(err)
	compute.Untracked(func() {
		for _, n := range notices {
			if n.Kind == page.Called {
				go d.answerCall(d.Widget(n.ID), n)
			} else {
				d.Hear(n)
			}
		}
	})
}

func reportIf(err error) {
	if err != nil {
		compute.Report(err)
	}
}
