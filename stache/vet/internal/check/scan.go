package check

import (
	"slices"

	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxScans bounds the readings of one template's markup. Each else in a chain takes one.
const maxScans = 200

// A scan finds the bindings of a template, by having the planner read it as if every tag cut across the markup.
type scan struct {
	*run
	byFrame map[int]*branch
	items   []markup.Item
	seen    map[itemKey]bool
}

type itemKey struct {
	syntax.Pos
	frame int
}

func (r *run) checkMarkup(root *branch) {
	s := &scan{run: r, byFrame: map[int]*branch{}, seen: map[itemKey]bool{}}
	for range maxScans {
		before := len(s.byFrame)
		s.read(s.enter(root), markup.Context{})
		if !root.hasUnscanned() || len(s.byFrame) == before {
			break
		}
	}
	usesAlpine := slices.ContainsFunc(s.items, func(it markup.Item) bool { return it.Label == "x-data" })
	for _, it := range s.items {
		at := site{run: r, frame: r.frames[it.Piece.Frame], node: it.Node, rigour: r.bindings, reading: new(reading)}
		switch {
		case it.Node == nil && !usesAlpine:
			at.node = &syntax.Node{Pos: it.Pos}
			at.checkForeignAttribute(it)
		case it.Node == nil || it.Kind == markup.Blank:
		case it.Kind == markup.Event:
			at.checkHandler(it)
		default:
			at.checkBinding(it)
		}
	}
}

func (s *scan) enter(b *branch) []markup.Piece {
	s.byFrame[b.frame], b.scanned = b, true
	pieces := markup.Pieces(b.body)
	for i := range pieces {
		pieces[i].Frame = b.frame
	}
	return pieces
}

func (b *branch) hasUnscanned() bool {
	for _, inner := range b.branches {
		if slices.ContainsFunc(inner, (*branch).hasUnscanned) {
			return true
		}
	}
	return !b.scanned && len(b.body.Nodes) > 0
}

func (s *scan) read(pieces []markup.Piece, c markup.Context) {
	planner := &markup.Planner{All: true, Inspect: func(tag *markup.Tag) { s.collect(tag.Items, tag.Context) }}
	plan := planner.Expand(pieces, c, s.expand)
	s.collect(plan.Items, c)
	if err := link.Join(plan.Errors); err != nil && !s.OtherMode {
		s.reportSyntax(err)
	}
}

// expand returns the first branch of a tag in which something is still to be read.
func (s *scan) expand(p markup.Piece, place markup.Place) []markup.Piece {
	branches := s.byFrame[p.Frame].branches[p.Node]
	if i := slices.IndexFunc(branches, (*branch).hasUnscanned); i >= 0 {
		return s.enter(branches[i])
	} else if i := slices.IndexFunc(branches, func(b *branch) bool { return len(b.body.Nodes) > 0 }); i >= 0 {
		return s.enter(branches[i])
	} else if place != markup.InText {
		return []markup.Piece{{Node: p.Node, Frame: p.Frame, Literal: true, Text: "x"}}
	}
	return nil
}

func (s *scan) collect(items []markup.Item, c markup.Context) {
	for _, it := range items {
		key := itemKey{it.Pos, it.Piece.Frame}
		switch {
		case it.Kind == markup.Group:
			for _, b := range s.byFrame[it.Piece.Frame].branches[it.Piece.Node] {
				if b.hasUnscanned() {
					s.read(s.enter(b), c)
				}
			}
		case it.Label != "" && !s.seen[key]:
			s.seen[key], s.items = true, append(s.items, it)
		}
	}
}
