package escape_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/net/html"

	"github.com/livestache/livestache/stache/internal/escape"
)

// awkward holds text that means something in some part of a document.
var awkward = []string{
	"", "plain", `<b class="a">Tom & Jerry's</b>`, "&amp;", "amp;", "a\r\nb\r", "\t\f \n", "é😀\u2028\u2029", "\x00", "a\xffb\xe2\x82",
	"-", "--", "--!", "-->", ">", "<!--", "/", "</script>", "</style>", `\`, `\"`, "`${a}`", "*/", "a=b", "?", "[(.*)]",
}

// tokens reads markup with a tokenizer that follows the standard.
func tokens(markup string) (all []html.Token) {
	for z := html.NewTokenizer(strings.NewReader(markup)); z.Next() != html.ErrorToken; {
		all = append(all, z.Token())
	}
	return all
}

func attributeValue(t *testing.T, raw string) string {
	t.Helper()
	all := tokens(`<a b="` + raw + `">`)
	require.Len(t, all, 1, raw)
	require.Len(t, all[0].Attr, 1, raw)
	return all[0].Attr[0].Val
}

func TestHTMLParsesBack(t *testing.T) {
	for _, text := range awkward {
		escaped, want := escape.HTML(text), escape.Clean(text)
		assert.Equal(t, []html.Token{{Type: html.TextToken, Data: "." + want}}, tokens("."+escaped))
		assert.Equal(t, want, attributeValue(t, escaped))
		assert.Equal(t, want, tokens("<a b='" + escaped + "'>")[0].Attr[0].Val)
		assert.Equal(t, want, escape.DecodeText(escaped))
		assert.Equal(t, want, escape.DecodeAttribute(escaped))
	}
}

func TestClean(t *testing.T) {
	assert.Equal(t, "é\r\n\uFFFD", escape.Clean("é\r\n\uFFFD"))
	assert.Equal(t, "a\uFFFDb\uFFFD\uFFFD", escape.Clean("a\x00b\xe2\x82"))
	assert.Equal(t, "\x01\x7f\uFFFD", escape.Clean("\x01\x7f\x80"))
	assert.Equal(t, "é\uFFFD", escape.Clean("é\x00"))
}

func TestNameEndsNoName(t *testing.T) {
	for _, text := range awkward {
		name := escape.Name(text)
		all := tokens("<h" + name + ">")
		require.Len(t, all, 1, text)
		assert.Equal(t, strings.ToLower("h"+name), all[0].Data)
		assert.Equal(t, escape.Clean(text), escape.DecodeText(name))
	}
	assert.Equal(t, []html.Token{{Type: html.TextToken, Data: "<!-- </a <?b"}},
		tokens("<"+escape.Name("!-- ")+"<"+escape.Name("/a ")+"<"+escape.Name("?b")))
}

func TestAppendCommentEndsNoComment(t *testing.T) {
	for _, a := range awkward {
		for _, b := range awkward {
			comment := escape.AppendComment(escape.AppendComment([]byte("<!-- "), a), b)
			all := tokens(string(comment) + "> -->")
			require.Len(t, all, 1, "%q", comment)
			assert.Equal(t, html.CommentToken, all[0].Type)
		}
	}
}

func TestDecodeAttributeAgreesWithTheParser(t *testing.T) {
	for _, raw := range []string{
		"a\r\nb\rc", "?a=1&copy=2", "&copy", "&copy 2", "&copy;=2", "&copyright", "&notit;", "&notin;", "&notin", "&amp;amp;", "&", "&&;",
		"&unknown;", "&semi;", "&fjlig;", "&NotEqualTilde;", "&#65;&#x42;&#67=", "&#;", "&#128;", "&#0;",
	} {
		assert.Equal(t, attributeValue(t, raw), escape.DecodeAttribute(raw), raw)
	}
	assert.Equal(t, "?a=1©=2\n", escape.DecodeText("?a=1&copy=2\r\n"))
}

func TestAfterCompletesNoReference(t *testing.T) {
	for _, c := range [][2]string{{"a &", "quot;"}, {"&qu", "ot;"}, {"&", "#39;"}, {"&#", "39;"}, {"&quo", "té"}, {"&", "é"}, {"&", ""}} {
		assert.Equal(t, c[0]+c[1], attributeValue(t, c[0]+escape.After(c[0], c[1])))
	}
	assert.Equal(t, "a&lt;", escape.After("&amp;", "a<"))
}
