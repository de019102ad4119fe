package markup

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/syntax"
)

// What peek returns where there is no byte.
const (
	atTag = -1
	atEnd = -2
)

const spaces = " \t\n\f\r"

// A cursor reads pieces as one text, into which the expansions of tags can be put.
type cursor struct {
	levels []level // the pieces, and then the expansions being read
}

type level struct {
	pieces []Piece
	position
	of *syntax.Node // the tag that was expanded
}

type position struct{ index, offset int }

func (c *cursor) top() *level { return &c.levels[len(c.levels)-1] }

// peek returns the next byte, atTag or atEnd.
func (c *cursor) peek() int {
	for {
		l := c.top()
		switch {
		case l.index == len(l.pieces) && len(c.levels) == 1:
			return atEnd
		case l.index == len(l.pieces):
			c.levels = c.levels[:len(c.levels)-1]
		case !l.pieces[l.index].Literal:
			return atTag
		case l.offset < len(l.pieces[l.index].Text):
			return int(l.pieces[l.index].Text[l.offset])
		default:
			l.index, l.offset = l.index+1, 0
		}
	}
}

func (c *cursor) peekIn(set string) bool {
	b := c.peek()
	return b >= 0 && strings.IndexByte(set, byte(b)) >= 0
}

// piece returns the piece that peek looked at, without what has been read of it.
func (c *cursor) piece() Piece {
	l := c.top()
	return l.pieces[l.index].from(l.offset)
}

func (p Piece) from(offset int) Piece {
	p.Text, p.skipped = p.Text[offset:], p.skipped+offset
	return p
}

func (p Piece) pos() syntax.Pos {
	pos := p.Node.Pos
	if p.Node.Kind == syntax.Text {
		pos.Offset = min(pos.Offset+p.skipped, len(pos.File.Text)) // indentation may have been added
	}
	return pos
}

// takeTag returns the tag that peek found.
func (c *cursor) takeTag() Piece {
	p := c.piece()
	c.top().index++
	return p
}

// take returns up to n bytes of the literal piece that peek found.
func (c *cursor) take(n int) Piece {
	p := c.piece()
	p.Text = p.Text[:min(n, len(p.Text))]
	c.top().offset += len(p.Text)
	return p
}

// takeUntil is take up to any byte of stop, but at least one byte.
func (c *cursor) takeUntil(stop string) Piece {
	text := c.piece().Text
	if n := strings.IndexAny(text[1:], stop); n >= 0 {
		return c.take(n + 1)
	}
	return c.take(len(text))
}

// takeAll reads bytes as long as they are in set.
func (c *cursor) takeAll(set string) string {
	var text []byte
	for c.peekIn(set) {
		text = append(text, c.take(1).Text...)
	}
	return string(text)
}

// ahead returns the next n bytes, or as many as come before a tag.
func (c *cursor) ahead(n int) string {
	if c.peek() >= 0 && len(c.piece().Text) >= n {
		return c.piece().Text[:n]
	}
	fork, text := c.fork(), ""
	for len(text) < n && fork.peek() >= 0 {
		text += fork.take(n - len(text)).Text
	}
	return text
}

// skip reads n bytes that ahead has shown.
func (c *cursor) skip(n int) (text string) {
	for len(text) < n && c.peek() >= 0 {
		text += c.take(n - len(text)).Text
	}
	return text
}

func (c *cursor) fork() *cursor { return &cursor{slices.Clone(c.levels)} }

// between returns the outermost pieces from one position to another.
func (c *cursor) between(from, to position) []Piece {
	all := c.levels[0].pieces
	pieces := slices.Clone(all[from.index:to.index])
	if to.offset > 0 {
		last := all[to.index]
		last.Text = last.Text[:to.offset]
		pieces = append(pieces, last)
	}
	pieces[0] = pieces[0].from(from.offset)
	return pieces
}

// literal returns the text of pieces, if none is a tag.
func literal(pieces []Piece) (text string, ok bool) {
	if len(pieces) == 1 {
		return pieces[0].Text, pieces[0].Literal
	}
	var b strings.Builder
	for _, p := range pieces {
		if !p.Literal {
			return "", false
		}
		b.WriteString(p.Text)
	}
	return b.String(), true
}

// hasText reports whether any text in the branches of a section or block passes a test.
func hasText(n *syntax.Node, test func(string) bool) bool {
	if n.Kind == syntax.Text {
		return test(n.Text)
	}
	return n.Kind != syntax.Partial && n.Kind != syntax.Definition && slices.ContainsFunc(branches(n), func(b *syntax.Body) bool {
		return slices.ContainsFunc(b.Nodes, func(inner *syntax.Node) bool { return hasText(inner, test) })
	})
}

func hasAny(n *syntax.Node, set string) bool {
	return hasText(n, func(text string) bool { return strings.ContainsAny(text, set) })
}

// startsWithSpace reports whether a section renders nothing, or begins with white space.
func startsWithSpace(n *syntax.Node) bool {
	if n.Kind == syntax.Text {
		return strings.IndexAny(n.Text, spaces) == 0
	}
	return n.Kind == syntax.Section && !slices.ContainsFunc(branches(n), func(b *syntax.Body) bool {
		return len(b.Nodes) > 0 && !startsWithSpace(b.Nodes[0])
	})
}
