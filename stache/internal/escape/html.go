// Package escape makes data safe in each place of an HTML document where a tag can put it.
package escape

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Refused stands in for a name or CSS value that is not safe. Each refusal is also reported.
const Refused = "stache-refused"

var entities = [128]string{
	0: "\uFFFD", '\r': "&#13;", '"': "&quot;", '&': "&amp;", '\'': "&#39;", '<': "&lt;", '>': "&gt;",
}

// AppendHTML appends markup that parses to [Clean] of text, between elements or in a quoted attribute value.
func AppendHTML(out []byte, text string) []byte {
	from := 0
	for i := 0; i < len(text); i++ {
		replacement := "\uFFFD"
		if c := text[i]; c < utf8.RuneSelf {
			replacement = entities[c]
			if replacement == "" {
				continue
			}
		} else if _, size := utf8.DecodeRuneInString(text[i:]); size > 1 {
			i += size - 1
			continue
		}
		out, from = append(append(out, text[from:i]...), replacement...), i+1
	}
	return append(out, text[from:]...)
}

// HTML is [AppendHTML] for a string.
func HTML(text string) string { return string(AppendHTML(nil, text)) }

// Clean replaces what no HTML parser would hand on, NUL and invalid UTF-8, by U+FFFD.
func Clean(text string) string {
	ascii := 0
	for ascii < len(text) && text[ascii]-1 < utf8.RuneSelf-1 { // and not NUL
		ascii++
	}
	if rest := text[ascii:]; rest == "" || strings.IndexByte(rest, 0) < 0 && utf8.ValidString(rest) {
		return text
	}
	return strings.ReplaceAll(string([]rune(text)), "\x00", "\uFFFD")
}

// Name returns text so that it can be part of a tag's name, or ordinary text after a "<", but can end neither.
func Name(text string) string {
	var out []byte
	for _, r := range HTML(text) {
		if r <= ' ' || r == '/' || r == '=' || r == '!' || r == '?' {
			out = append(strconv.AppendInt(append(out, "&#"...), int64(r), 10), ';')
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(out)
}

// AppendComment appends text so that it cannot help to end a comment.
func AppendComment(out []byte, text string) []byte {
	text = HTML(text)
	if trimmed := strings.TrimRight(text, "-!"); trimmed != text {
		text += " "
	}
	return append(out, text...)
}

// Newlines normalises line endings as the parser does.
func Newlines(raw string) string {
	if strings.IndexByte(raw, '\r') < 0 {
		return raw
	}
	return strings.ReplaceAll(strings.ReplaceAll(raw, "\r\n", "\n"), "\r", "\n")
}

// DecodeText returns what the parser makes of the raw content of a textarea or title.
func DecodeText(raw string) string { return html.UnescapeString(Newlines(raw)) }

// DecodeAttribute returns what the parser makes of a raw attribute value. Unlike in text, a reference without its
// semicolon counts only if it is whole and no "=" follows, so that "?a=1&copy=2" survives:
// https://html.spec.whatwg.org/multipage/parsing.html#named-character-reference-state
func DecodeAttribute(raw string) string {
	raw = Newlines(raw)
	if strings.IndexByte(raw, '&') < 0 {
		return raw
	}
	parts := strings.Split(raw, "&")
	for i, part := range parts[1:] {
		rest := strings.TrimLeftFunc(part, isAlphanumeric)
		rest, closed := strings.CutPrefix(rest, ";")
		decoded := html.UnescapeString("&" + part[:len(part)-len(rest)])
		switch whole := utf8.RuneCountInString(decoded) == 1 || closed && !strings.HasSuffix(decoded, ";"); {
		case strings.HasPrefix(part, "#"):
			parts[i+1] = html.UnescapeString("&" + part)
		case whole && (closed || !strings.HasPrefix(rest, "=")):
			parts[i+1] = decoded + rest
		default:
			parts[i+1] = "&" + part
		}
	}
	return strings.Join(parts, "")
}

func isAlphanumeric(r rune) bool {
	return 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9'
}

var endTags = strings.Fields("</script </style </textarea </title </xmp </iframe </noembed </noframes")

// beginsEndTag reports whether what follows text could complete the end tag of an element that holds only text.
func beginsEndTag(text string) bool {
	tail := strings.ToLower(text[max(0, len(text)-len("</textarea")):])
	i := strings.LastIndexByte(tail, '<')
	return i >= 0 && slices.ContainsFunc(endTags, func(endTag string) bool { return strings.HasPrefix(endTag, tail[i:]) })
}

// After is [HTML] for text that follows raw, and must not complete a character reference or end tag that raw has begun.
func After(raw, text string) string {
	const longest = 32 // of references
	tail := raw[max(0, len(raw)-longest):]
	begun := beginsEndTag(tail) || strings.HasSuffix(strings.TrimRightFunc(tail, func(r rune) bool { return isAlphanumeric(r) || r == '#' }), "&")
	if first, size := utf8.DecodeRuneInString(text); begun && size == 1 {
		return "&#" + strconv.Itoa(int(first)) + ";" + HTML(text[size:])
	}
	return HTML(text)
}
