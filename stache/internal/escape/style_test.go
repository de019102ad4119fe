package escape_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache/internal/escape"
)

// styleText returns the last of texts as it is escaped after css and the others.
func styleText(css string, texts ...string) (escaped string, ok bool) {
	var s escape.Style
	for _, text := range texts {
		s.Advance(css)
		escaped, ok = s.Text(css, text)
		css += escaped
	}
	return escaped, ok
}

func TestStyleText(t *testing.T) {
	for _, c := range []struct{ css, text, want string }{
		{"color: ", "red", "red"},
		{"color: ", "red; top: 0", escape.Refused},
		{`content: "a"; /* " */ top: `, "a;", escape.Refused},
		{`background: url("a") `, "a;", escape.Refused},
		{"content: \"unclosed\ntop: ", "a;", escape.Refused},
		{"/* ", "*/", ""},
		{`content: "`, "é; \"\\\n<", `é; \22 \5c \a \3c `},
		{`content: 'it\'s `, "javascript:a", "javascript:a"},
		{"background: url(", "a (1).png", `a\20 \28 1\29 .png`},
		{"background: url(", "data:image/png;base64,AA", "data:image/png;base64,AA"},
		{"background: url(/a/", "b:c", "b:c"},
		{"background: URL(", "javascript:a", escape.RefusedURL},
		{"background: url( '", "javascript:a", escape.RefusedURL},
		{`@import "`, "javascript:a", escape.RefusedURL},
	} {
		got, ok := styleText(c.css, c.text)
		assert.Equal(t, c.want, got, c.css)
		assert.Equal(t, c.want != escape.Refused && c.want != escape.RefusedURL, ok, c.css)
	}
}

func TestStyleJudgesAURLInPieces(t *testing.T) {
	for _, c := range [][2]string{{"java", "script:a"}, {" ", "javascript:a"}, {"\x01", "javascript:a"}, {"java\t", "script:a"}} {
		_, ok := styleText("background: url(", c[0], c[1])
		assert.False(t, ok, "%q", c)
	}
}

func TestSafeStyleValue(t *testing.T) {
	for _, value := range []string{"", "#fff", "-1.5em", "50% !important", "1 / 2", "RGB(1, 2, 3)", "calc((1px + 2px) * 3)", "var(--é)", "Times New Roman, serif"} {
		assert.True(t, escape.SafeStyleValue(value), value)
	}
	for _, value := range []string{
		"a;b", "a}", `"a"`, `\75rl`, "@import", "</style", "a/*", "a/", "*", "/a", "url(a)", "calc(URL(a))", "image-set(a)", "expression(a)", "écalc(1)",
		"(a)", "calc(1", "1)", "\x00",
	} {
		assert.False(t, escape.SafeStyleValue(value), value)
	}
}
