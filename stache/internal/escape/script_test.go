package escape_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/internal/escape"
)

func scriptAfter(code string) *escape.Script {
	s := new(escape.Script)
	s.Advance(code)
	return s
}

func TestScriptKnowsWhereItIs(t *testing.T) {
	for want, codes := range map[string][]string{
		"code": {
			"", "f(", `"a" + `, `'\'' + `, `"\\" + `, `"'" + `, "`a${", "`${ {a: 1}.a + ", "`${`a`}` + ", "// it's\n", "// a\u2028", "/* ' */",
			"a /", "1. /", "f(a) /", "a[0] /", "a++ /", "a.return /", `"a" /`, "/a/ /", "/[/']/.test(", `/\//.test(`, "a-->", "é /", "a.if(b) /",
		},
		"string":  {`"`, `'`, "`", `"a\"`, `'//`, "`${a}", "`${ {} }", "`\\${", `a / "`},
		"pattern": {"/", "a = /", "f(/[", "return /", "typeof /", "if (f(a)) /", "{} /", "[.../", "/[/]", "a /* */ + /"},
		"comment": {"//", "/*", "/*/", "/* a\n", "<!--", "a\n -->", "#!", `"a" // "`},
	} {
		for _, code := range codes {
			s := scriptAfter(code)
			got := map[string]string{" ": "string", `\u0020`: "pattern", "": "comment"}[s.Text(" ")]
			if s.InCode() {
				got = "code"
			}
			assert.Equal(t, want, got, code)
		}
	}
}

func TestScriptTextStaysInItsString(t *testing.T) {
	for _, text := range awkward {
		for _, quote := range []string{`"`, `'`, "`", "/"} {
			code := "a = " + quote
			s := scriptAfter(code)
			escaped := s.Text(text)
			assert.False(t, strings.ContainsAny(escaped, "\"'`<>/${\r\n\u2028\u2029"), escaped)
			s.Advance(code + escaped)
			assert.False(t, s.InCode(), escaped)
			s.Advance(code + escaped + quote)
			assert.True(t, s.InCode(), escaped)
		}
		var back string
		require.NoError(t, json.Unmarshal([]byte(`"`+scriptAfter(`"`).Text(text)+`"`), &back))
		assert.Equal(t, string([]rune(text)), back)
	}
}

func TestTextCompletesNoEndTag(t *testing.T) {
	for _, element := range []string{"script", "style"} {
		endTag := "</" + element + " "
		for i := 1; i < len(endTag); i++ {
			before := `"` + strings.ToUpper(endTag[:i])
			text := scriptAfter(before).Text(endTag[i:])
			if element == "style" {
				text, _ = styleText(before, endTag[i:])
			}
			assert.NotContains(t, strings.ToLower(before+text), endTag)
		}
	}
}

func TestValueMeansTheSame(t *testing.T) {
	for _, text := range awkward {
		data, err := json.Marshal(map[string][]string{text: {text}})
		require.NoError(t, err)
		value := escape.Value(string(data))
		assert.JSONEq(t, string(data), value)
		for _, ender := range []string{"'", "`", "${", "*/"} {
			assert.NotContains(t, value, ender)
		}
	}
	assert.Equal(t, "a- -1", "a-"+escape.Value("-1"))
}
