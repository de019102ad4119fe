package stache

import (
	"errors"
	"io"
	"reflect"
	"strconv"
	"sync"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxSpareBuffer keeps one huge page from holding its memory for ever.
const maxSpareBuffer = 4 << 20

var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Execute writes the template filled with data, in one call of Write, or nothing if a tag fails. It skips event
// handlers and element callbacks. Data that is refused as unsafe is no failure, and goes to the [compute.OnError] hook.
func (t *Template) Execute(w io.Writer, data any) error {
	buffer := buffers.Get().(*[]byte)
	defer func() {
		if cap(*buffer) <= maxSpareBuffer {
			buffers.Put(buffer)
		}
	}()
	r := &renderer{limits: &t.limits, at: t.start}
	var err error
	func() {
		defer func() {
			if p := recover(); p != nil {
				err = recovered(p, r.at.Pos)
			}
		}()
		s := t.site(r, data)
		*buffer = s.appendMarkup((*buffer)[:0], part{body: t.body, frame: s.frame})
	}()
	if err != nil {
		return err
	}
	r.reportRefusals(compute.Report)
	_, err = w.Write(*buffer)
	return err
}

// markup renders a part as a whole output, in its template's mode.
func (s site) markup(p part) string { return string(s.appendMarkup(nil, p)) }

// errMisfit is the panic for output that changes how the markup after it is read, as an unclosed <script> does.
var errMisfit = errors.New("stache: the output does not fit its plan")

func (s site) appendMarkup(out []byte, p part) []byte {
	if mode := p.frame.env.template.mode; mode != ModeHTML {
		return append(out, s.flatten(p, mode)...)
	}
	// A view's planner is for its document.
	outer := s.r.planner
	defer func() { s.r.planner = outer }()
	f := p.inside(p.bound)
	s.enter(p.body, f)
	for _, s.r.planner = range []markup.Planner{{}, {Flat: true}, {All: true}} {
		w := writer{r: s.r, out: out}
		if w.try(p.body, f) {
			return w.finish()
		}
	}
	s.fail("%w", errMisfit)
	return nil
}

// A writer renders plans as markup.
type writer struct {
	r       *renderer
	out     []byte
	context markup.Context // of the tag that is being rendered
	tag     tagWriter      // of the start tag that is being written
	quoted  text           // of the Value slot that is being written
	fixes   []fix
	misfit  bool
}

// try renders a whole output, and reports false if its plans did not hold.
func (w *writer) try(body *syntax.Body, f frame) (ok bool) {
	refusals := len(w.r.refusals)
	defer func() {
		if w.misfit {
			_ = recover()
			w.r.refusals = w.r.refusals[:refusals]
		}
	}()
	if planner := w.r.planner; planner.Flat || planner.All {
		w.region(&markup.Slot{Pieces: markup.Pieces(body), Accepts: markup.Escapes}, frames{own: f})
	} else {
		w.plan(w.r.plan(body, markup.Context{}), frames{own: f})
	}
	return true
}

func (w *writer) plan(plan *markup.Plan, fs frames) {
	static, from := plan.Fragment.HTML, 0
	site{w.r, w.r.at, fs.own}.spend(len(static) / bytesPerStep)
	for i := range plan.Slots {
		slot := &plan.Slots[i]
		w.out, from = append(w.out, static[from:slot.At]...), slot.At
		switch slot.Kind {
		case markup.Child:
			if s := fs.site(w.r, &slot.Piece); !w.field(s) {
				w.context = slot.Context
				s.walk(w)
			}
		case markup.Value:
			if s := fs.site(w.r, &slot.Piece); !w.field(s) {
				w.quoted.r, w.quoted.quote, w.quoted.raw = w.r, slot.Quote, w.out
				s.walk(&w.quoted)
				w.out = w.quoted.raw
			}
		case markup.Region:
			w.region(slot, fs)
		case markup.Element:
			w.startTag(slot.Tag, fs)
		case markup.Comment:
			w.out = append(w.out, w.r.comment(slot.Pieces, fs)...)
		case markup.PreStart:
			w.fixes = append(w.fixes, fix{at: len(w.out)})
		}
	}
	w.out = append(w.out, static[from:]...)
}

// field writes the commonest tag by a short cut, and reports whether s was one: a plain field of the context.
func (w *writer) field(s site) bool {
	if s.node.Kind != syntax.Variable || s.node.Raw {
		return false
	}
	switch v := s.field(s.node.Expr); v.Kind() {
	case reflect.String:
		text := v.String()
		s.spend(len(text) / bytesPerStep)
		w.out = escape.AppendHTML(w.out, text)
	case reflect.Int:
		w.out = strconv.AppendInt(w.out, v.Int(), 10)
	default:
		return false
	}
	return true
}

func (w *writer) region(slot *markup.Slot, fs frames) {
	plan, fs := w.r.expand(slot.Pieces, slot.Context, fs, func(evaluate func()) { evaluate() })
	w.require(plan.Fit <= slot.Accepts)
	w.plan(plan, fs)
}

func (w *writer) body(body *syntax.Body, f frame) {
	context := w.context
	plan := w.r.plan(body, context)
	w.require(plan.Fit == markup.Fits)
	w.plan(plan, frames{own: f})
	w.context = context
}

func (w *writer) value(s site, value any) {
	if text, isMarkup := s.textBetweenElements(value); isMarkup {
		w.require(markup.FitOf(text, w.context, s.node) == markup.Fits)
		w.out = append(w.out, text...)
	} else {
		w.out = escape.AppendHTML(w.out, text)
	}
}

func (w *writer) require(fits bool) {
	if !fits {
		w.misfit = true
		panic(errMisfit)
	}
}
