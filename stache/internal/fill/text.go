// Package fill makes the strings of a render, each escaped for its place, for writers and documents alike.
//
// It takes the pieces of a place that holds no elements, with their frames, and gives the finished text: an
// [Attribute], a [Comment], the [Content] of a script, style or textarea, or the value of a [Property]. Data that cannot
// be made safe there is refused.
package fill

import (
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A text is a sink for what holds no elements.
type text struct {
	r       *eval.Renderer
	mode    link.Mode
	context escape.Context
	decoded bool // the parser decodes character references here
	quote   byte // would end the text

	raw     []byte          // as it is written in markup
	plain   strings.Builder // decoded piece by piece, where escaping depends on what came before
	script  escape.Script
	style   escape.Style
	tainted eval.Site // the first tag that put in untrusted data
	vouched bool      // a trusted URL has given the scheme
}

// Flatten renders a part without reading it as HTML.
func Flatten(s eval.Site, p eval.Part, mode link.Mode) string {
	t := &text{r: s.R, mode: mode}
	s.WalkPart(p, t)
	return string(t.raw)
}

// Content renders the content of an element that holds only text, as it is written in markup.
func Content(r *eval.Renderer, tag *markup.Tag, fs *eval.Frames) string {
	t := &text{r: r, context: tag.ContentContext, decoded: tag.Decoded}
	return t.pieces(tag.Content, fs)
}

// ParsedContent is [Content] as the parser reads it.
func ParsedContent(r *eval.Renderer, tag *markup.Tag, fs *eval.Frames) string {
	t := text{decoded: tag.Decoded}
	return t.decode(Content(r, tag, fs))
}

// Comment renders what stands between the ends of a comment.
func Comment(r *eval.Renderer, pieces []markup.Piece, fs *eval.Frames) string {
	t := &text{r: r, context: escape.Comment}
	return t.pieces(pieces, fs)
}

// Quoted writes the tags in plain attribute values. It is kept between them to save an allocation for each.
type Quoted struct{ text text }

// Append appends what a tag renders between two of quote.
func (q *Quoted) Append(out []byte, s eval.Site, quote byte) []byte {
	q.text.r, q.text.quote, q.text.raw = s.R, quote, out
	s.Walk(&q.text)
	return q.text.raw
}

// tail returns enough of the end of the text to tell what it has begun.
func (t *text) tail() string { return string(t.raw[max(0, len(t.raw)-64):]) }

func (t *text) pieces(pieces []markup.Piece, fs *eval.Frames) string {
	for i := range pieces {
		p := &pieces[i]
		if s := fs.Site(t.r, p); p.Literal {
			t.literal(s, p.Text)
		} else {
			s.Walk(t)
		}
	}
	return string(t.raw)
}

func (t *text) Body(body *syntax.Body, f eval.Frame) {
	for _, n := range body.Nodes {
		s := eval.Site{R: t.r, Node: n, Frame: f}
		if n.Kind == syntax.Text {
			t.literal(s, n.Text)
		} else {
			s.Walk(t)
		}
	}
}

func (t *text) literal(s eval.Site, raw string) {
	s.SpendBytes(len(raw))
	if t.followsText() {
		t.plain.WriteString(t.decode(raw))
	}
	if t.quote != 0 && strings.IndexByte(raw, t.quote) >= 0 { // from a partial or lambda
		raw = strings.ReplaceAll(raw, string(t.quote), escape.HTML(string(t.quote)))
	}
	t.raw = append(t.raw, raw...)
}

func (t *text) followsText() bool {
	return t.context == escape.JS || t.context == escape.CSS || t.context == escape.Markup
}

// decode returns what the parser makes of raw text in this place.
func (t *text) decode(raw string) string {
	switch {
	case t.quote != 0:
		return escape.DecodeAttribute(raw)
	case t.decoded:
		return escape.DecodeText(raw)
	}
	return escape.Newlines(raw)
}

func (t *text) Value(s eval.Site, value any) {
	if t.mode != link.ModeHTML {
		t.outsideHTML(s, value)
		return
	}
	if r, ok := value.(eval.Rendered); ok {
		value = escape.DecodeText(string(r))
	}
	before := len(t.raw)
	switch {
	case t.followsText():
		t.code(s, value)
	case t.context == escape.Comment:
		t.raw = escape.AppendComment(t.raw, eval.Text(value))
	default:
		t.data(s, value)
	}
	s.SpendBytes(len(t.raw) - before)
}

func (t *text) outsideHTML(s eval.Site, value any) {
	text, isMarkup := s.TextBetweenElements(value)
	if t.mode == link.ModeClassic && !isMarkup {
		text = string(helpers.Escape(text))
	}
	t.raw = append(t.raw, text...)
}

func (t *text) data(s eval.Site, value any) {
	text, isTrusted := eval.Trusted[helpers.URL](value)
	if isTrusted && t.context.IsURL() {
		scheme, _, hasScheme := strings.Cut(strings.ToLower(text), ":")
		isSingle := t.context == escape.URL || t.context == escape.ImageURL
		t.vouched = t.vouched || len(t.raw) == 0 && isSingle && hasScheme && !strings.HasSuffix(scheme, "script") && scheme != "data"
	} else {
		text = eval.Text(value)
		if text != "" && t.tainted.Node == nil {
			t.tainted = s
		}
	}
	if t.quote == 0 {
		t.raw = append(t.raw, escape.After(t.tail(), text)...)
	} else {
		t.raw = escape.AppendHTML(t.raw, text)
	}
}

// code adds a value to a script, a style or a document in an attribute.
func (t *text) code(s eval.Site, value any) {
	var code string
	switch t.context {
	case escape.JS:
		code = t.inScript(s, value)
	case escape.CSS:
		code = t.inStyle(s, value)
	default:
		code = t.inDocument(s, value)
	}
	code = escape.Clean(code)
	t.plain.WriteString(code)
	if t.decoded {
		code = escape.After(t.tail(), code)
	}
	t.raw = append(t.raw, code...)
}

func (t *text) inScript(s eval.Site, value any) string {
	t.script.Advance(t.plain.String())
	if !t.script.InCode() {
		return t.script.Text(eval.Text(value))
	}
	if code, ok := eval.Trusted[helpers.JS](value); ok {
		return code
	}
	json, err := observe.ToJSON(value)
	s.Check(err)
	return escape.Value(string(json))
}

func (t *text) inStyle(s eval.Site, value any) string {
	if css, ok := eval.Trusted[helpers.CSS](value); ok {
		return css
	}
	t.style.Advance(t.plain.String())
	css, ok := t.style.Text(t.plain.String(), eval.Text(value))
	if !ok {
		s.Refuse("%q in CSS: use helpers.CSS if it is trusted", eval.Text(value))
	}
	return css
}

func (t *text) inDocument(s eval.Site, value any) string {
	if html, ok := eval.TrustedMarkup(value); ok {
		return html
	}
	if markup.FitOf(t.plain.String(), markup.Context{}, s.Node) != markup.Fits {
		s.Refuse("data inside a tag, script or style of a srcdoc: use helpers.HTML if it is trusted")
		return ""
	}
	s.SpendBytes(t.plain.Len())
	return escape.HTML(eval.Text(value))
}
