package stache

import (
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// frames gives each piece of a plan its frame.
type frames struct {
	own      frame
	expanded []frame // those of the pieces that came from expanding tags, from 1
}

func (fs frames) site(r *renderer, p *markup.Piece) site {
	if p.Frame > 0 {
		return site{r, p.Node, fs.expanded[p.Frame-1]}
	}
	return site{r, p.Node, fs.own}
}

// A text renders what holds no elements: the value of an attribute, a comment, a script, or a template that is not HTML.
type text struct {
	r       *renderer
	mode    Mode
	context escape.Context
	decoded bool // the parser decodes character references here
	quote   byte // would end the text

	raw     []byte          // as it is written in markup
	plain   strings.Builder // decoded piece by piece, where escaping depends on what came before
	script  escape.Script
	style   escape.Style
	tainted site // the first tag that put in untrusted data
	vouched bool // a trusted URL has given the scheme
}

// flatten renders a part without reading it as HTML.
func (s site) flatten(p part, mode Mode) string {
	t := &text{r: s.r, mode: mode}
	s.walkPart(p, t)
	return string(t.raw)
}

// tail returns enough of the end of the text to tell what it has begun.
func (t *text) tail() string { return string(t.raw[max(0, len(t.raw)-64):]) }

func (t *text) pieces(pieces []markup.Piece, fs frames) string {
	for i := range pieces {
		if p := &pieces[i]; p.Literal {
			t.literal(fs.site(t.r, p), p.Text)
		} else {
			fs.site(t.r, p).walk(t)
		}
	}
	return string(t.raw)
}

func (t *text) body(body *syntax.Body, f frame) {
	for _, n := range body.Nodes {
		if s := (site{t.r, n, f}); n.Kind == syntax.Text {
			t.literal(s, n.Text)
		} else {
			s.walk(t)
		}
	}
}

func (t *text) literal(s site, raw string) {
	s.spend(len(raw) / bytesPerStep)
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

func (t *text) value(s site, value any) {
	before := len(t.raw)
	if r, ok := value.(rendered); ok && t.mode == ModeHTML {
		value = escape.DecodeText(string(r))
	}
	switch {
	case t.mode != ModeHTML:
		text, isMarkup := s.textBetweenElements(value)
		if t.mode == ModeClassic && !isMarkup {
			text = string(helpers.Escape(text))
		}
		t.raw = append(t.raw, text...)
		return
	case t.followsText():
		t.code(s, value)
	case t.context == escape.Comment:
		t.raw = escape.AppendComment(t.raw, textOf(value))
	default:
		t.data(s, value)
	}
	s.spend((len(t.raw) - before) / bytesPerStep)
}

func (t *text) data(s site, value any) {
	text, isTrusted := trusted[helpers.URL](value)
	if isTrusted && t.context.IsURL() {
		scheme, _, hasScheme := strings.Cut(strings.ToLower(text), ":")
		isSingle := t.context == escape.URL || t.context == escape.ImageURL
		t.vouched = t.vouched || len(t.raw) == 0 && isSingle && hasScheme && !strings.HasSuffix(scheme, "script") && scheme != "data"
	} else if text = textOf(value); text != "" && t.tainted.node == nil {
		t.tainted = s
	}
	if t.quote == 0 {
		t.raw = append(t.raw, escape.After(t.tail(), text)...)
	} else {
		t.raw = escape.AppendHTML(t.raw, text)
	}
}

// code adds a value to a script, a style or a document in an attribute.
func (t *text) code(s site, value any) {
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

func (t *text) inScript(s site, value any) string {
	if t.script.Advance(t.plain.String()); !t.script.InCode() {
		return t.script.Text(textOf(value))
	} else if code, ok := trusted[helpers.JS](value); ok {
		return code
	}
	json, err := observe.ToJSON(value)
	s.check(err)
	return escape.Value(string(json))
}

func (t *text) inStyle(s site, value any) string {
	if css, ok := trusted[helpers.CSS](value); ok {
		return css
	}
	t.style.Advance(t.plain.String())
	css, ok := t.style.Text(t.plain.String(), textOf(value))
	if !ok {
		s.refuse("%q in CSS: use helpers.CSS if it is trusted", textOf(value))
	}
	return css
}

func (t *text) inDocument(s site, value any) string {
	if html, ok := trustedMarkup(value); ok {
		return html
	} else if markup.FitOf(t.plain.String(), markup.Context{}, s.node) != markup.Fits {
		s.refuse("data inside a tag, script or style of a srcdoc: use helpers.HTML if it is trusted")
		return ""
	}
	s.spend(t.plain.Len() / bytesPerStep)
	return escape.HTML(textOf(value))
}

// content renders the content of an element that holds only text.
func (r *renderer) content(tag *markup.Tag, fs frames) (raw string, t *text) {
	t = &text{r: r, context: tag.ContentContext, decoded: tag.Decoded}
	return t.pieces(tag.Content, fs), t
}

func (r *renderer) comment(pieces []markup.Piece, fs frames) string {
	return (&text{r: r, context: escape.Comment}).pieces(pieces, fs)
}
