package escape

import (
	"strconv"
	"strings"
)

// A Style follows CSS text far enough to tell values from strings, URLs and comments.
type Style struct {
	seen     int
	closer   byte // the quote, ')' or '*' that ends what the text is in; 0 elsewhere
	urlStart int  // where the open URL begins, or 0
}

// Advance reads what has been added to css since the last call.
func (s *Style) Advance(css string) {
	for ; s.seen < len(css); s.seen++ {
		c, rest := css[s.seen], css[s.seen:]
		switch {
		case s.closer == '*':
			if strings.HasPrefix(rest, "*/") {
				s.closer, s.seen = 0, s.seen+1
			}
		case c == '\\':
			s.seen++
		case s.closer != 0 && c == s.closer, c == '\n' && s.closer != ')': // a string cannot span lines
			s.closer, s.urlStart = 0, 0
		case (c == '"' || c == '\'') && s.closer == ')' && strings.TrimSpace(css[s.urlStart:s.seen]) == "":
			s.closer, s.urlStart = c, s.seen+1
		case s.closer != 0:
		case c == '"' || c == '\'':
			s.closer = c
			if before := strings.TrimSpace(css[:s.seen]); strings.EqualFold(before[max(0, len(before)-len("@import")):], "@import") {
				s.urlStart = s.seen + 1
			}
		case strings.HasPrefix(rest, "/*"):
			s.closer, s.seen = '*', s.seen+1
		case len(rest) >= 4 && strings.EqualFold(rest[:4], "url("):
			s.closer, s.seen, s.urlStart = ')', s.seen+3, s.seen+4
		}
	}
}

var urlBreaks = strings.NewReplacer("\t", "", "\n", "", "\r", "")

// Text returns text as it may follow css, which Advance has read, or a stand-in and false.
func (s *Style) Text(css, text string) (escaped string, ok bool) {
	switch {
	case s.closer == '*':
		return "", true
	case s.closer == 0 && !SafeStyleValue(text):
		return Refused, false
	case s.closer == 0:
		return text, true
	case s.urlStart > 0 && !SafeURL(css[s.urlStart:]+text, true):
		return RefusedURL, false
	}
	var out []byte
	if s.urlStart > 0 { // browsers skip these, and as escapes they would hide the scheme from the next call
		text = urlBreaks.Replace(text)
		if strings.TrimSpace(css[s.urlStart:]) == "" {
			text = strings.TrimLeftFunc(text, isControlOrSpace)
		}
	}
	inEndTag := beginsEndTag(css)
	for i, r := range text {
		if i == 0 && inEndTag || r < ' ' || r == ' ' && s.closer == ')' || strings.ContainsRune(`"'()\<>&{}`, r) {
			out = append(strconv.AppendInt(append(out, '\\'), int64(r), 16), ' ')
		} else {
			out = append(out, string(r)...)
		}
	}
	return string(out), true
}

// The functions that only compute. Others, such as url and image-set, can fetch.
const styleFunctions = ` rgb rgba hsl hsla hwb lab lch oklab oklch color color-mix light-dark calc min max clamp var minmax repeat ` +
	`translate translatex translatey translatez translate3d scale scalex scaley rotate rotatex rotatey rotatez skew skewx skewy ` +
	`matrix perspective blur brightness grayscale linear-gradient radial-gradient conic-gradient cubic-bezier steps `

// SafeStyleValue reports whether text stays within one CSS declaration, and fetches and runs nothing.
func SafeStyleValue(text string) bool {
	if strings.ContainsAny(text, "\x00\"';@[]\\`{}<>") || strings.Contains(text, "/*") {
		return false
	}
	// With the text around them, these could begin a comment or an end tag.
	if strings.HasSuffix(text, "/") || strings.HasPrefix(text, "*") || strings.HasPrefix(text, "/") {
		return false
	}
	open, word := 0, 0
	for i, r := range text {
		switch r {
		case '(':
			if name := strings.ToLower(text[word:i]); name == "" && open == 0 || name != "" && !strings.Contains(styleFunctions, " "+name+" ") {
				return false
			}
			open++
		case ')':
			open--
			if open < 0 {
				return false
			}
		}
		if !isAlphanumeric(r) && r != '-' && r < 0x80 {
			word = i + 1
		}
	}
	return open == 0
}
