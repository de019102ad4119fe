package check

import (
	"path/filepath"

	"github.com/livestache/livestache/stache/vet/internal/flow"
)

// A reading is what the evaluation of one tag has read.
type reading struct {
	fields  []target // the plain ones
	changes bool     // something that may change, and so have the tag evaluated again
}

func (r *reading) add(t target) {
	if t.IsPlainField() {
		r.fields = append(r.fields, t)
	} else {
		r.changes = true
	}
}

// plainFields finds the fields that a template shows and its handlers assign, with nothing to tell the document.
type plainFields struct {
	shown    []shownField
	handlers []handler
}

type shownField struct {
	target
	renewed bool // a change to an observable may show it afresh
}

type handler struct {
	name string
	flow.Effects
}

func (p *plainFields) show(s site) {
	for _, t := range s.reading.fields {
		p.shown = append(p.shown, shownField{t, s.renewed || s.reading.changes})
	}
}

func (r *run) reportPlainFields() {
	for _, f := range r.plain.shown {
		for _, h := range r.plain.handlers {
			if at, ok := h.Assigns[r.Program.Identity(f.Member.Object)]; ok && (!f.renewed || !h.Notifies) {
				r.report(f.at, len(f.key), "%s is a plain field, so the page will not change when %s assigns it (%s:%d); make it an %s",
					f.key, h.name, filepath.Base(at.File), at.Line, observableFor(f.Value))
			}
		}
	}
}
