package write

import (
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An expansion remembers what each tag rendered, so that markup can be planned again without evaluating anything twice.
type expansion struct {
	*eval.Expansion
	expanded map[occurrence][]markup.Piece
}

type occurrence struct {
	tag   *syntax.Node
	frame int
}

func (w *writer) newExpansion(fs eval.Frames) *expansion {
	w.expander.All = true
	return &expansion{eval.NewExpansion(w.r, fs, nil), map[occurrence][]markup.Piece{}}
}

func (x *expansion) expand(p markup.Piece, place markup.Place) []markup.Piece {
	pieces, known := x.expanded[occurrence{p.Node, p.Frame}]
	if !known {
		pieces = x.Expand(p, place)
		x.expanded[occurrence{p.Node, p.Frame}] = pieces
	}
	return pieces
}

// region writes markup whose shape depends on data.
func (w *writer) region(slot *markup.Slot, fs *eval.Frames) {
	x := w.newExpansion(*fs)
	plan := eval.Checked(w.expander.Expand(slot.Pieces, slot.Context, x.expand))
	if plan.Fit <= slot.Accepts {
		w.plan(plan, &x.Frames)
		return
	}
	x.Pieces = append([]markup.Piece(nil), slot.Pieces...)
	w.rest = x
}

// putOff is for output that changes how the markup after it is read, as an unclosed <script> does. The static plans no
// longer say how to escape, so that output and all that follows it are collected, to be planned with their data.
func (w *writer) putOff() *expansion {
	if w.rest == nil {
		w.rest = w.newExpansion(eval.Frames{})
	}
	return w.rest
}

// writeRest writes what has been put off.
func (w *writer) writeRest() {
	x := w.rest
	if x == nil {
		return
	}
	w.rest = nil
	plan := eval.Checked(w.expander.Resume(string(w.out), x.Pieces, x.expand))
	w.plan(plan, &x.Frames)
}
