package markup

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxGuesses bounds the expansions within expansions in one session. After that they are empty, and the renderer finds out the truth.
const maxGuesses = 50_000

// A checkpoint is the state before a token, to which the scanner goes back to begin a region.
type checkpoint struct {
	position
	out, slots, depth int
	context           Context
	lead              *Lead
}

// regions finds the smallest stretch of a static plan that encloses an irregular tag. It guesses at what such tags
// render, and reads on until the open elements are those that it began with.
type regions struct {
	region    *Slot
	fitBefore Fit
	choices   map[string]bool // for each condition, whether it is taken to be true

	mayHaveOpened bool // an element may be open that the tree does not know of
}

func (s *scanner) beginToken() {
	s.token = checkpoint{s.levels[0].position, len(s.out), len(s.result.Slots), len(s.stack), s.context(), s.lead}
	if s.region == nil && !s.lost {
		s.reach = s.token
	}
}

func (s *scanner) endToken() {
	s.peek()
	if s.region != nil && len(s.levels) == 1 && len(s.stack) == s.reach.depth && !s.lost && s.fit == s.fitBefore {
		s.endRegion()
	}
}

// finishRegion ends a region that is still open after the last piece.
func (s *scanner) finishRegion() {
	if s.region != nil {
		if len(s.stack) > 0 {
			s.reachBack(s.stack[0].before)
		}
		s.region.Accepts = Escapes
		s.endRegion()
	}
}

func (s *scanner) endRegion() {
	slot, start := *s.region, s.reach
	slot.Pieces, slot.Context = s.between(start.position, s.levels[0].position), start.context
	s.out, s.result.Slots, s.region = s.out[:start.out], s.result.Slots[:start.slots], nil
	s.lead = start.lead // a row in the region is only a guess
	if s.lead != nil {
		s.lead.EndsInRow = false
	}
	s.add(slot, live.CommentMarker)
}

// widenRegion makes the region take in the element around the current token.
func (s *scanner) widenRegion() {
	if s.expander != nil {
		return
	} else if len(s.stack) == 0 {
		s.lose(Escapes)
		return
	}
	s.reachBack(s.stack[len(s.stack)-1].before)
	if s.region.Piece.Node.Kind == syntax.Variable {
		s.region.Accepts = Strays // as raw markup in a slot of its own may
	}
}

// expand replaces the next tag by what it renders, or by a guess at that.
func (s *scanner) expand(place Place) {
	p := s.takeTag()
	var pieces []Piece
	if s.expander != nil {
		pieces = s.expander(p, place)
	} else {
		if s.region == nil {
			s.region, s.fitBefore = &Slot{Kind: Region, Piece: p}, s.fit
		}
		pieces = s.guess(p.Node, place)
	}
	s.levels = append(s.levels, level{pieces: pieces, of: p.Node})
}

func (s *scanner) guess(n *syntax.Node, place Place) []Piece {
	isNested := len(s.levels) > 1
	if isNested {
		s.session.guesses++
	}
	isOpen := func(l level) bool { return l.of == n }
	s.mayHaveOpened = s.mayHaveOpened || place != InText || n.Else != nil && len(n.Else.Nodes) > 0
	switch {
	case isNested && s.session.guesses > maxGuesses || len(s.levels) > maxLookahead || slices.ContainsFunc(s.levels, isOpen):
		s.mayHaveOpened = true
		return nil
	case n.Kind == syntax.Section:
		return Pieces(s.choose(n))
	case len(branches(n)) > 0:
		return Pieces(branches(n)[0])
	case place == InText:
		return nil
	}
	optional.Controls.Store(true) // the real name may be that of any element
	optional.Defaults.Store(true)
	return []Piece{{Node: n, Literal: true, Text: "x"}}
}

// choose picks a branch, and the same for all sections on one condition, so that what one opens another can close.
func (s *scanner) choose(n *syntax.Node) *syntax.Body {
	condition, negated := n.Expr, n.Keyword() == "unless"
	if (negated || n.Keyword() == "if") && len(condition.Args) == 1 {
		condition = condition.Args[0]
	}
	words := []string{condition.Name}
	for _, arg := range condition.Args {
		words = append(words, arg.Name)
	}
	key := strings.Join(words, " ")
	isTrue, known := s.choices[key]
	if !known {
		if s.choices == nil {
			s.choices = map[string]bool{}
		}
		isTrue = len(n.Body.Nodes) > 0 != negated
		s.choices[key] = isTrue
	}
	if isTrue != negated {
		return n.Body
	}
	s.mayHaveOpened = true
	return n.Else
}
