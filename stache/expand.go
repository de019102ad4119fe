package stache

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An expansion plans markup whose shape depends on data, by handing the planner what its tags render.
type expansion struct {
	r      *renderer
	frames frames
	place  markup.Place
	pieces []markup.Piece // of the tag that is being expanded
	frame  int            // of that tag
}

// expand plans pieces with their data. Each tag is evaluated inside contain, which may keep a failure to that tag.
func (r *renderer) expand(pieces []markup.Piece, c markup.Context, fs frames, contain func(func())) (*markup.Plan, frames) {
	// A copy, since the regions of one plan share its frames.
	fs.expanded = slices.Clip(fs.expanded)
	x := &expansion{r: r, frames: fs}
	plan := r.planner.Expand(pieces, c, func(p markup.Piece, place markup.Place) []markup.Piece {
		x.place, x.pieces, x.frame = place, nil, p.Frame
		contain(func() { x.frames.site(r, &p).walk(x) })
		return x.pieces
	})
	return checked(plan), x.frames
}

func (x *expansion) body(body *syntax.Body, f frame) {
	steps := stepsPerItem * (1 + len(body.Nodes))
	for _, n := range body.Nodes {
		steps += len(n.Text) / bytesPerStep
	}
	site{x.r, x.r.at, f}.spend(steps)
	x.r.captures++
	x.frames.expanded = append(x.frames.expanded, f)
	for _, p := range markup.Pieces(body) {
		p.Frame = len(x.frames.expanded)
		x.pieces = append(x.pieces, p)
	}
}

func (x *expansion) value(s site, value any) {
	tag := func() { x.pieces = append(x.pieces, markup.Piece{Node: s.constant(value), Frame: x.frame}) }
	literal := func(text string, isData bool) {
		x.pieces = append(x.pieces, markup.Piece{Node: s.node, Frame: x.frame, Literal: true, Text: text, Data: isData})
	}
	// Other tags are expanded anywhere, so only the planner knows how their values must be escaped.
	if s.node.Kind != syntax.Variable {
		tag()
		return
	}
	text, isMarkup := s.textBetweenElements(value)
	_, isTrusted := trustedMarkup(value)
	switch {
	case isTrusted || isMarkup && x.place == markup.InText:
		literal(text, false)
	case x.place == markup.InText:
		literal(escape.HTML(text), true)
	case x.place == markup.InName && strings.TrimLeft(text, " \t\r\n") != text: // as in <p{{attributes}}>
		literal(" ", false)
		tag()
	default:
		literal(escape.Name(text), true)
	}
}
