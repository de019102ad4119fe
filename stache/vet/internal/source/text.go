// Package source says where the text of a template comes from, so that a place in it can be traced to a file.
package source

import (
	"cmp"
	"fmt"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Position is a place in a file. Lines and columns count from 1, and columns count bytes.
type Position struct {
	File         string
	Line, Column int
}

// PositionOf returns where a Go token is on disk, whatever //line comments say.
func PositionOf(files *token.FileSet, pos token.Pos) Position {
	p := files.PositionFor(pos, false)
	return Position{p.Filename, p.Line, p.Column}
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// InTest reports whether p is in a Go test file.
func (p Position) InTest() bool { return strings.HasSuffix(p.File, "_test.go") }

// Compare orders positions by file, line and column.
func (p Position) Compare(q Position) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// after returns where text ends if it begins at p.
func (p Position) after(text string) Position {
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		return Position{p.File, p.Line + strings.Count(text, "\n"), len(text) - i}
	}
	p.Column += len(text)
	return p
}

// A Text is a string that knows where each part of it was written.
type Text struct {
	Value string
	Spans []Span // in order, the first at offset 0
}

// A Span is a part of a [Text], up to the next one.
type Span struct {
	Offset   int
	Start    Position
	Verbatim bool // the file has the same bytes; otherwise, as for an escape, all of them count as at Start
}

// Verbatim returns text that a file has at start.
func Verbatim(text string, start Position) Text { return Text{text, []Span{{0, start, true}}} }

// Computed returns text that an expression at start comes to.
func Computed(text string, start Position) Text { return Text{text, []Span{{0, start, false}}} }

// Literal returns the text of a Go string literal, whose opening quote is at start.
func Literal(quoted string, start Position) Text {
	start.Column++
	if len(quoted) < 2 {
		return Verbatim("", start)
	}
	rest := quoted[1 : len(quoted)-1]
	if quoted[0] == '`' {
		return Verbatim(rest, start)
	}
	var value []byte
	var spans []Span
	for {
		plain, _, hasEscape := strings.Cut(rest, `\`)
		spans = append(spans, Span{len(value), start, true})
		value, rest, start = append(value, plain...), rest[len(plain):], start.after(plain)
		r, multibyte, tail, err := strconv.UnquoteChar(rest, '"')
		if !hasEscape || err != nil {
			return Text{string(value), spans}
		}
		spans = append(spans, Span{len(value), start, false})
		if multibyte {
			value = utf8.AppendRune(value, r)
		} else {
			value = append(value, byte(r))
		}
		start, rest = start.after(rest[:len(rest)-len(tail)]), tail
	}
}

// Plus returns t followed by u.
func (t Text) Plus(u Text) Text {
	spans := slices.Clone(t.Spans)
	for _, s := range u.Spans {
		s.Offset += len(t.Value)
		spans = append(spans, s)
	}
	return Text{t.Value + u.Value, spans}
}

// Position returns where the byte at offset was written.
func (t Text) Position(offset int) Position {
	offset = min(offset, len(t.Value))
	for _, s := range slices.Backward(t.Spans) {
		if s.Offset <= offset && s.Verbatim {
			return s.Start.after(t.Value[s.Offset:offset])
		} else if s.Offset <= offset {
			return s.Start
		}
	}
	return Position{}
}

// Offset returns the offset of what was written at p, if t has it. The end of a span counts as in it.
func (t Text) Offset(p Position) (offset int, ok bool) {
	for i, s := range t.Spans {
		text := t.Value[s.Offset:]
		if i+1 < len(t.Spans) {
			text = t.Value[s.Offset:t.Spans[i+1].Offset]
		}
		if !s.Verbatim || p.Compare(s.Start) < 0 || p.Compare(s.Start.after(text)) > 0 {
			continue
		}
		offset, column := s.Offset, s.Start.Column
		for range p.Line - s.Start.Line {
			offset, column = offset+strings.IndexByte(t.Value[offset:], '\n')+1, 1
		}
		return min(offset+p.Column-column, len(t.Value)), true
	}
	return 0, false
}
