package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/internal/syntax"
)

var expressions = map[string]string{
	" a.b ":                        "a.b",
	"../a":                         "../a",
	"it's":                         "it's",
	`"a\"\\\n\d"`:                  "string:a\"\\\n\\d",
	`'a "b"'`:                      `string:a "b"`,
	"f 1 -2.5 1e3 true null":       "(f int:1 float64:-2.5 float64:1000 bool:true <nil>:<nil>)",
	"f inf NaN 0x1p2 1.2.3 1e999":  "(f inf NaN 0x1p2 1.2.3 1e999)",
	"f a\n\tk=b c l = 'd'":         "(f a c k=b l=string:d)",
	"f (g a k=(h b)) (c)":          "(f (g a k=(h b)) c)",
	"f()":                          "f()",
	"f( ., g(@index), k=1, )":      "f(. g(@index) k=int:1)",
	"f(a).b.c(d).0":                "f(a)→b.c(d)→0",
	"(f a).length":                 "(f a)→length",
	"f g(a) b":                     "(f g(a) b)",
	"f ( a=1 )":                    "f(a=int:1)",
	"eq (a, b)":                    "eq(a b)",
	"f ()":                         "f()",
	"f (g(a, ')'), b).c":           "f(g(a string:)) b)→c",
	"if eq\n('a b' , c)":           "(if eq(string:a b c))",
	"f k=g ((h a), b)":             "(f k=g((h a) b))",
	"f (g a, b) (g (a, b))":        "(f (g a b) g(a b))",
	"for (x of xs)":                "for(x of xs)",
	"f (x of xs)":                  "(f (x of xs))",
	"f(a).g b":                     "(f(a)→g b)",
	"let total=sum(items) first=0": "(let total=sum(items) first=int:0)",
}

var wrongExpressions = map[string]string{
	"":          "0: a value is missing",
	"f k=":      "4: a value is missing",
	"f(a":       "3: ) is missing",
	"(f a":      "4: ) is missing",
	"f a)":      `3: unexpected ")"`,
	"()":        `1: unexpected ")"`,
	"f a,,b":    `4: unexpected ","`,
	"a = 1":     `2: unexpected "="`,
	`f "a`:      "2: this string is not closed",
	"f 'a\nb'":  "2: this string is not closed",
	`"a" b`:     `4: unexpected "b": only a name can take arguments`,
	"f(a) b":    `5: unexpected "b": only a name can take arguments`,
	"f a..b":    `2: the path "a..b" has an empty name`,
	"f().":      "4: a value is missing",
	"f k=1 k=2": "6: k= is given twice",
}

func TestParseExpr(t *testing.T) {
	for text, want := range expressions {
		e, errs := parseExpr(text)
		assert.Empty(t, messages(errs), text)
		assert.Equal(t, want, showExpr(e), text)
	}
}

func TestParseExprErrors(t *testing.T) {
	for text, want := range wrongExpressions {
		_, errs := parseExpr(text)
		assert.Equal(t, want, messages(errs), text)
	}
}

func TestALoneLiteralIsANameFirst(t *testing.T) {
	for text, value := range map[string]any{"0": 0, "1.5": 1.5, "true": true, "null": nil} {
		e, _ := parseExpr(text)
		assert.Equal(t, syntax.Lookup, e.Kind, text)
		assert.Equal(t, value, e.Value, text)
	}
}

func TestExpressionsKnowTheirPlace(t *testing.T) {
	const source = `é {{~#f  a.b k=g("x").y ~}}{{/f}}`
	e := mustParse(t, source).Nodes[1].Expr
	y := e.Option("k")
	for want, e := range map[string]*syntax.Expr{"f ": e, "a.b": e.Args[0], "y ": y, "g(": y.Receiver, `"x"`: y.Receiver.Args[0]} {
		assert.Equal(t, strings.Index(source, want), e.Offset, want)
	}
}

func TestOption(t *testing.T) {
	e, _ := parseExpr("each items key=id")
	assert.Equal(t, "id", e.Option("key").Name)
	assert.Nil(t, e.Option("items"))
}

func TestErrorsStayInsideTheFile(t *testing.T) {
	file := &syntax.File{Text: "0123456789"}
	_, errs := syntax.ParseExpr("f(a", syntax.Pos{File: file, Offset: 2}, maxNesting)
	assert.Equal(t, "5: ) is missing", messages(errs))
	_, errs = syntax.ParseExpr("f(a", syntax.Pos{File: file, Offset: 9}, maxNesting)
	assert.Equal(t, "10: ) is missing", messages(errs))
}

func TestExpressionNestingIsLimited(t *testing.T) {
	for _, nest := range []func(int) string{
		func(n int) string { return strings.Repeat("f(", n) + "a" + strings.Repeat(")", n) },
		func(n int) string { return strings.Repeat("(", n) + "a" + strings.Repeat(")", n) },
		func(n int) string { return "f" + strings.Repeat("().g", n) },
	} {
		_, errs := parseExpr(nest(maxNesting))
		assert.Empty(t, messages(errs))
		for _, depth := range []int{maxNesting + 1, 100_000} {
			_, errs = parseExpr(nest(depth))
			require.Len(t, errs, 1)
			assert.ErrorIs(t, errs[0].Err, syntax.ErrLimit)
		}
	}
}
