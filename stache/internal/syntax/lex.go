package syntax

import (
	"strings"

	"github.com/livestache/livestache/internal/names"
)

// Delimiters open and close tags.
type Delimiters struct{ Open, Close string }

// Braces are the delimiters that every template starts with.
var Braces = Delimiters{"{{", "}}"}

const blanks = names.Blanks

// Sigils of tags that have none in the source.
const (
	sigilVariable = 0
	sigilElse     = 'e'
	sigilSilent   = '!' // comments, changes of delimiters, and tags with mistakes
	sigilEnd      = 'z'
)

// A tag is what stands between delimiters.
type tag struct {
	sigil      byte
	content    string // after the sigil, trimmed
	at         int    // the offset of content
	start, end int
	from, to   int  // start and end, widened by the white space that the tag swallows
	swallows   bool // it has taken the start of its line
	delimiters Delimiters
}

// next returns the first tag at or after p.offset. At the end of the text that is a tag with sigilEnd.
func (p *parser) next() *tag {
	text, d := p.file.Text, p.delimiters
	skip := strings.Index(text[p.offset:], d.Open)
	if skip < 0 {
		return &tag{sigil: sigilEnd, start: len(text), end: len(text), from: len(text), to: len(text)}
	}
	t := &tag{start: p.offset + skip, delimiters: d}
	inner, trimLeft := strings.CutPrefix(text[t.start+len(d.Open):], "~")
	closer := ""
	if strings.HasPrefix(inner, "{") {
		closer = "}"
	}
	length, trimRight, closed := tagLength(inner, closer, d)
	t.at = len(text) - len(inner)
	if !closed {
		p.errorf(t.start, "this tag is not closed: %s is missing", closer+d.Close)
		t.sigil, t.end, t.from, t.to = sigilSilent, t.at+length, t.start, t.at+length
		return t
	}
	t.end = t.at + length + len(closer) + len(d.Close)
	t.content = inner[:length]
	t.from, t.to = t.start, t.end
	if trimRight {
		t.end++
	}
	if closer != "" { // {{{~x~}}} means {{~{x}~}}
		name, left := strings.CutPrefix(t.content[1:], "~")
		name, right := strings.CutSuffix(name, "~")
		t.content = "{" + name
		if left {
			t.at++
		}
		trimLeft, trimRight = trimLeft || left, trimRight || right
	}
	if trimLeft {
		t.from = p.offset + len(strings.TrimRight(text[p.offset:t.start], blanks))
	}
	if trimRight {
		t.to = len(text) - len(strings.TrimLeft(text[t.end:], blanks))
	}
	p.classify(t)
	return t
}

// tagLength returns the length of a tag's content, whether a tilde follows it, and whether it is closed before the next
// tag begins or the text ends. A delimiter in a quoted string does not count.
func tagLength(inner, closer string, d Delimiters) (length int, tilde, closed bool) {
	content := strings.TrimLeft(inner, blanks)
	isComment, setsDelimiters := strings.HasPrefix(content, "!"), strings.HasPrefix(content, "=")
	for i := len(closer); i < len(inner); i++ {
		if rest, ok := strings.CutPrefix(inner[i:], closer); ok {
			if strings.HasPrefix(rest, d.Close) {
				return i, false, true
			} else if strings.HasPrefix(rest, "~") && strings.HasPrefix(rest[1:], d.Close) {
				return i, true, true
			}
		}
		switch c := inner[i]; {
		case isComment:
		case (c == '"' || c == '\'') && (i == 0 || strings.IndexByte(blanks+"(,=#^><&{*", inner[i-1]) >= 0):
			if n := stringLength(inner[i:]); n > 0 && endsArgument(inner[i+n:], closer+d.Close) {
				i += n - 1
			}
		case i > 0 && !setsDelimiters && strings.HasPrefix(inner[i:], d.Open):
			return i, false, false
		}
	}
	return len(inner), false, false
}

func endsArgument(rest, closer string) bool {
	return strings.HasPrefix(rest, closer) || rest != "" && strings.IndexByte(blanks+",)~", rest[0]) >= 0
}

func (p *parser) classify(t *tag) {
	t.skip(0)
	if t.content != "" && strings.IndexByte("#^/><$&{!=", t.content[0]) >= 0 {
		t.sigil = t.content[0]
		t.skip(1)
	}
	rest, isElse := strings.CutPrefix(t.content, names.Else)
	switch {
	case t.sigil == sigilVariable && isElse && (rest == "" || strings.IndexByte(blanks, rest[0]) >= 0):
		t.sigil = sigilElse
		t.skip(len(names.Else))
	case t.sigil == '^' && t.content == "":
		t.sigil = sigilElse
	case t.sigil == '=' && strings.HasSuffix(t.content, "="):
		t.sigil = sigilSilent
		if pair := strings.Fields(strings.TrimSuffix(t.content, "=")); len(pair) == 2 {
			p.delimiters = Delimiters{pair[0], pair[1]}
		} else {
			p.errorf(t.start, "%s must give two delimiters, as in {{=<%% %%>=}}", p.source(t))
		}
	case t.content == "" && t.sigil != '/' && t.sigil != sigilSilent:
		t.sigil = sigilSilent
		p.errorf(t.start, "%s names nothing", p.source(t))
	}
}

// skip drops n bytes of content, and the white space around the rest.
func (t *tag) skip(n int) {
	rest := strings.TrimLeft(t.content[n:], blanks)
	t.at += len(t.content) - len(rest)
	t.content = strings.TrimRight(rest, blanks)
}

func (p *parser) source(t *tag) string { return p.file.Text[t.start:t.end] }

// indentBefore returns the white space between the start of its line and t, if there is nothing else.
func (p *parser) indentBefore(t *tag) (indent string, ok bool) {
	before := p.file.Text[:t.start]
	trimmed := strings.TrimRight(before, " \t")
	return before[len(trimmed):], trimmed == "" || strings.HasSuffix(trimmed, "\n")
}

// lineAfter returns the start of the next line, if only white space follows t on its own.
func (p *parser) lineAfter(t *tag) (offset int, ok bool) {
	rest := strings.TrimLeft(p.file.Text[t.end:], " \t")
	after := strings.TrimPrefix(strings.TrimPrefix(rest, "\r"), "\n")
	return len(p.file.Text) - len(after), rest == "" || strings.HasSuffix(rest[:len(rest)-len(after)], "\n")
}

// standAlone makes first and last swallow their line, if nothing is before the one or after the other.
func (p *parser) standAlone(first, last *tag) (indent string, ok bool) {
	indent, clearBefore := p.indentBefore(first)
	nextLine, clearAfter := p.lineAfter(last)
	if !clearBefore || !clearAfter {
		return "", false
	}
	if first.from < first.start {
		indent = "" // a tilde has taken it
	}
	first.from, last.to = min(first.from, first.start-len(indent)), max(last.to, nextLine)
	first.swallows = true
	return indent, true
}
