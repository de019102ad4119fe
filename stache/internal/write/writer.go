package write

import (
	"reflect"
	"strconv"

	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/fill"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A writer renders plans as markup. It is the sink of the tags between elements.
type writer struct {
	r       *eval.Renderer
	out     []byte
	context markup.Context // of the tag that is being rendered
	tag     tagWriter      // of the start tag that is being written
	quoted  fill.Quoted
	fixes   []fix

	static   markup.Planner
	expander markup.Planner
	rest     *expansion // once output has not fitted its plan
}

func (w *writer) planOf(body *syntax.Body) *markup.Plan {
	return eval.Checked(w.static.Plan(body, w.context))
}

func (w *writer) plan(plan *markup.Plan, fs *eval.Frames) {
	static, from := plan.Fragment.HTML, 0
	eval.Site{R: w.r, Node: w.r.At, Frame: fs.Own}.SpendBytes(len(static))
	for i := range plan.Slots {
		slot := &plan.Slots[i]
		w.out = append(w.out, static[from:slot.At]...)
		from = slot.At
		switch slot.Kind {
		case markup.Child:
			if s := fs.Site(w.r, &slot.Piece); !w.basic(s) {
				w.context = slot.Context
				s.Walk(w)
			}
		case markup.Value:
			if s := fs.Site(w.r, &slot.Piece); !w.basic(s) {
				w.out = w.quoted.Append(w.out, s, slot.Quote)
			}
		case markup.Region:
			w.region(slot, fs)
		case markup.Element:
			w.startTag(slot.Tag, fs)
		case markup.Comment:
			w.out = append(w.out, fill.Comment(w.r, slot.Pieces, fs)...)
		case markup.PreStart:
			w.fixes = append(w.fixes, fix{at: len(w.out)})
		default: // the others are for documents
		}
		if w.rest != nil {
			w.rest.Add(slot.Following(), fs.Own)
			return
		}
	}
	w.out = append(w.out, static[from:]...)
}

// basic writes the commonest tags by a short cut, and reports whether s was one.
func (w *writer) basic(s eval.Site) bool {
	if s.Node.Kind != syntax.Variable || s.Node.Raw {
		return false
	}
	switch b := s.Basic(); b.Kind {
	case reflect.String:
		s.SpendBytes(len(b.String))
		w.out = escape.AppendHTML(w.out, b.String)
	case reflect.Int:
		w.out = strconv.AppendInt(w.out, int64(b.Int), 10)
	case reflect.Bool:
		w.out = strconv.AppendBool(w.out, b.Int != 0)
	default:
		return false
	}
	return true
}

func (w *writer) Body(body *syntax.Body, f eval.Frame) {
	if w.rest == nil {
		if plan := w.planOf(body); plan.Fit == markup.Fits {
			context := w.context
			w.plan(plan, &eval.Frames{Own: f})
			w.context = context
			return
		}
	}
	w.putOff().Body(body, f)
}

func (w *writer) Value(s eval.Site, value any) {
	text, isMarkup := s.TextBetweenElements(value)
	switch {
	case w.rest != nil || isMarkup && markup.FitOf(text, w.context, s.Node) != markup.Fits:
		w.putOff().Value(s, value)
	case isMarkup:
		w.out = append(w.out, text...)
	default:
		w.out = escape.AppendHTML(w.out, text)
	}
}
