package stache_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/stachetest"
)

var testHelpers = withHelpers(names{
	"glue":  func(words ...string) string { return strings.Join(words, "+") },
	"half":  func(n int) float64 { return float64(n) / 2 },
	"label": func(name string, o *helpers.Options) any { return name + o.Hash["end"].(string) },
	"text":  func(*helpers.Options) string { return "<b>{{n}}</b>" },
	"wrap":  func(o *helpers.Options) helpers.HTML { return "<p>" + o.Fn(o.Context).HTML() + "</p>" },
	"loud":  func(o *helpers.Options) string { return strings.ToUpper(o.Fn(o.Context).String()) },
	"fail":  func() (string, error) { return "", errors.New("no luck") },
	"crash": func() string { panic("boom") },
	"all": func(items []any, o *helpers.Options) (rows []helpers.Content) {
		for _, item := range items {
			rows = append(rows, o.Fn(item))
		}
		return rows
	},
	"either": func(holds bool, o *helpers.Options) helpers.Content {
		if holds {
			return o.Fn(o.Context)
		}
		return o.Inverse(o.Context)
	},
})

func TestSimpleHelpers(t *testing.T) {
	data := names{"glue": "data", "n": 3.0, "s": "<a>", "in": names{"n": 5}, "xs": []int{1, 2}}
	for source, want := range map[string]string{
		`{{glue "a" "b" "c"}} {{glue}}`:                   "a+b+c data",
		`{{half n}} {{half(-3)}} {{glue (half n) n}}`:     "1.5 -1.5 1.5+3",
		`{{label "a" end="!"}}{{label("b", end=s)}}`:      "a!b&lt;a&gt;",
		`{{#text}}{{/text}}`:                              "&lt;b&gt;{{n}}&lt;/b&gt;",
		`{{#wrap}}{{s}}{{/wrap}}{{#loud}}{{s}}{{/loud}}`:  "<p>&lt;a&gt;</p>&lt;A&gt;",
		`{{#in}}{{#either true}}{{../n}}{{/either}}{{/}}`: "3",
		`{{#either false}}a{{else}}b{{/either}}`:          "b",
		`{{#eq n 4}}a{{else}}b{{/eq}}`:                    "b",
		`{{#all xs}}{{.}}{{../n}} {{/all}}`:               "13 23 ",
	} {
		renders(t, want, source, data, testHelpers)
	}
}

func TestAFunctionInTheDataWinsWithParentheses(t *testing.T) {
	renders(t, "mine a", `{{glue("a")}} {{glue "a"}}`, names{"glue": func(string) string { return "mine" }}, testHelpers)
}

func TestHelperFailuresNameTheHelperAndTheTag(t *testing.T) {
	for source, words := range map[string][]string{
		"\n  {{half \"x\"}}":               {"template:2:3", "helper half", "argument 1"},
		`{{half 1.5}}`:                     {"helper half", "1.5"},
		`{{half 1 2}}`:                     {"helper half", "too many"},
		`{{half()}}`:                       {"helper half", "too few"},
		`x{{fail}}`:                        {"template:1:2", "helper fail", "no luck"},
		`<a b="{{crash}}">`:                {"template:1:7", "helper crash", "boom"},
		`{{#if}}{{/if}}{{#if a b}}{{/if}}`: {"if takes one argument"},
		`{{each xs}}`:                      {"each needs a section"},
		`{{#case 1}}{{/case}}`:             {"case needs a switch"},
	} {
		fails(t, source, nil, words, testHelpers)
	}
}

func TestAFullHelperReadsLazilyAndWrites(t *testing.T) {
	reads := 0
	var bump func()
	options := withHelpers(names{
		"count": func() int { reads++; return reads },
		"pick": helpers.Full(func(o *helpers.Options, args ...*helpers.Argument) (any, error) {
			bump = func() { args[0].Set(args[0].Get().(int) + 1) }
			if args[0].Get() == 0 {
				return o.Scope.Get("fallback")
			}
			return args[1].Get(), nil
		}),
	})
	n := observe.NewValue(0)
	view := stachetest.Mount(t, compile(t, `{{pick n count()}}`, options), names{"n": n, "fallback": "none"})
	assert.Equal(t, "none", view.HTML())
	assert.Zero(t, reads)
	bump()
	assert.Equal(t, 1, n.Get())
	assert.Equal(t, "1", view.HTML())
}

func TestContentFromAHelperKeepsItsNodes(t *testing.T) {
	data := object(t, `{"xs": [{"v": 1}, {"v": 2}]}`)
	view := stachetest.Mount(t, compile(t, `{{#all xs}}<input>{{v}}{{/all}}`, testHelpers), data)
	view.Find("input").Type("kept")
	xs := data.Get("xs").(*observe.List[any])
	xs.Swap(0, 1)
	xs.At(0).(*observe.Map).Set("v", 3)
	assert.Equal(t, "31", view.Text())
	assert.Equal(t, "kept", view.FindAll("input")[1].Value())
}
