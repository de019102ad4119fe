package eval

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An Expansion hands a planner what tags render, for markup whose shape depends on data. It is a [Sink], and collects
// what it is given as pieces.
type Expansion struct {
	Frames Frames         // of the pieces, and of the plan that is made of them
	Pieces []markup.Piece // so far

	r      *Renderer
	memory *Memory
	place  markup.Place
}

// NewExpansion returns an expansion for pieces that have the frames fs. Only a view has a memory.
func NewExpansion(r *Renderer, fs Frames, m *Memory) *Expansion {
	fs.expanded = slices.Clip(fs.expanded) // the regions of one plan share its frames
	return &Expansion{Frames: fs, r: r, memory: m}
}

// Expand is a [markup.Expander].
func (x *Expansion) Expand(p markup.Piece, place markup.Place) []markup.Piece {
	x.place, x.Pieces = place, nil
	if s := x.Frames.Site(x.r, &p); x.memory != nil {
		x.memory.walk(s, x)
	} else {
		s.Walk(x)
	}
	x.place = markup.InText
	return x.Pieces
}

// Add collects the pieces of a static plan that is rendered in f.
func (x *Expansion) Add(pieces []markup.Piece, f Frame) {
	frame, steps := x.number(f), stepsPerItem*(1+len(pieces))
	for _, p := range pieces {
		steps += len(p.Text) / bytesPerStep
		p.Frame = frame
		x.Pieces = append(x.Pieces, p)
	}
	Site{x.r, x.r.At, f}.Spend(steps)
}

// number returns what pieces know a frame by.
func (x *Expansion) number(f Frame) int {
	x.Frames.expanded = append(x.Frames.expanded, x.r.Keep(f))
	return len(x.Frames.expanded)
}

// Body collects the text and tags of a body.
func (x *Expansion) Body(body *syntax.Body, f Frame) { x.Add(markup.Pieces(body), f) }

// Value collects a value, escaped for the place of the tag that is being expanded.
func (x *Expansion) Value(s Site, value any) {
	frame := x.number(s.Frame)
	tag := func() { x.Pieces = append(x.Pieces, markup.Piece{Node: s.constant(value), Frame: frame}) }
	literal := func(text string, isData bool) {
		x.Pieces = append(x.Pieces, markup.Piece{Node: s.Node, Frame: frame, Literal: true, Text: text, Data: isData})
	}
	// Other tags are expanded anywhere, so only the planner knows how their values must be escaped.
	if s.Node.Kind != syntax.Variable {
		tag()
		return
	}
	text, isMarkup := s.TextBetweenElements(value)
	_, isTrusted := TrustedMarkup(value)
	isBetweenElements := x.place == markup.InText || x.place == markup.Adrift
	switch {
	case isTrusted || isMarkup && isBetweenElements:
		literal(text, false)
	case x.place == markup.Adrift && strings.Trim(text, " \t\r\n\f") != "":
		x.Pieces = append(x.Pieces, markup.Piece{Node: s.Node, Frame: frame, IsText: true})
	case isBetweenElements:
		literal(escape.HTML(text), true)
	case x.place == markup.InName && strings.TrimLeft(text, " \t\r\n") != text: // as in <p{{attributes}}>
		literal(" ", false)
		tag()
	default:
		literal(escape.Name(text), true)
	}
}
