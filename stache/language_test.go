package stache_test

import (
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestLanguage(t *testing.T) {
	data := object(t, `{"n": 2, "neg": -1.5, "s": "héllo", "no": false, "xs": ["a", "b", "c"], "none": [], "id": 4200000,
		"user": {"name": "Ada", "tags": ["x"]}, "name": "outer", "tint": "red", "box": {"tint": null}, "kind": "b"}`)
	for source, want := range map[string]string{
		`{{id}} {{#eq id 4200000}}same{{/eq}}`:                                                                                              "4200000 same",
		`{{#is neg -1.5}}yes{{/is}}{{#is n "2"}}no{{/is}}`:                                                                                  "yes",
		`{{s.length}} {{xs.length}} {{xs.1}} {{this.n}} {{no}}`:                                                                             "5 3 b 2 false",
		`[{{#box}}{{tint}}{{/box}}][{{#user}}{{box.name}}{{/user}}]`:                                                                        "[][]",
		`{{#user}}{{name}} {{../name}} {{@root.name}} [{{./tint}}]{{/}}`:                                                                    "Ada outer outer []",
		`{{#if no}}1{{else if none}}2{{else if n}}3{{else}}4{{/if}}`:                                                                        "3",
		`{{#unless n}}1{{else}}2{{/unless}}{{^none}}3{{else}}4{{/none}}`:                                                                    "23",
		"a \n {{~n~}} \n b {{~#if n~}} c {{~/if}}":                                                                                          "a2bc",
		`{{#and n s}}1{{/and}}{{#and n no}}{{else}}2{{/and}}{{#or no n}}3{{/or}}`:                                                           "123",
		`{{#if (and n (not no))}}1{{/if}}{{#if or(no, eq(n, 2))}}2{{/if}}`:                                                                  "12",
		`{{if n "a" "b"}}{{if no "a" "b"}}{{unless no "c"}}`:                                                                                "abc",
		`{{#switch kind}}{{#case "a"}}A{{/case}}{{#case "b" "c"}}B{{/case}}{{#case "b"}}again{{/case}}{{#default}}D{{/default}}{{/switch}}`: "B",
		`{{#switch n}}{{#default}}D{{/default}}{{#case 1}}A{{/case}}{{/switch}}`:                                                            "D",
		`{{#let who=user.name count=who.length}}{{who}}{{count}}{{name}}{{/let}}`:                                                           "Ada3outer",
		`{{#each xs as x}}{{x}}{{.}}{{/each}}`:                                                                                              "aabbcc",
		`{{#for(x of xs)}}{{x}}{{this.n}}{{/for}}`:                                                                                          "a2b2c2",
		`{{#xs}}{{@index}}{{%index}}{{_i}}/{{_c}}{{#@first}}f{{/@first}}{{#if @last}}l{{/if}} {{/xs}}`:                                      "001/3f 112/3 223/3l ",
		`{{#each box}}{{@key}}{{%key}}={{.}};{{/each}}`:                                                                                     "tinttint=;",
		`{{#each xs}}{{#each ../user.tags}}{{@index}}{{../.}}{{/each}}{{/each}}`:                                                            "0a0b0c",
		`{{#each none}}x{{else}}empty{{/each}}{{#each missing}}x{{else}}!{{/each}}`:                                                         "empty!",
		`{{#with user}}{{name}}{{/with}}{{#with none}}x{{else}}-{{/with}}`:                                                                  "Ada-",
		`{{=row}}[{{.}}]{{/row}}{{#xs}}{{>row}}{{/xs}}{{=row}}({{.}}){{/row}}{{>row n}}`:                                                    "[a][b][c](2)",
		`{{#switch n}}{{#if s}}{{#case 2}}A{{/case}}{{/if}}{{#case 2}}B{{/case}}{{#default}}D{{/default}}{{/switch}}`:                       "A",
		`{{#switch kind}}{{#xs}}{{#case .}}{{.}}{{/case}}{{/xs}}{{#default}}D{{/default}}{{/switch}}`:                                       "b",
		`{{=c}}{{#case 2}}A{{/case}}{{/c}}{{#switch n}}{{>c}}{{else}}E{{/switch}}{{#switch s}}{{>c}}{{else}}E{{/switch}}`:                   "AE",
		`{{#each(xs, x=value i=index)}}{{i}}{{x}}{{/each}} {{#xs key=.}}{{.}}{{/xs}}`:                                                       "0a1b2c abc",
		`a {{{~n~}}} b {{~{n}~}} c`:                                                                                                         "a2b2c",
		`{{! note }}x`:                                                                                                                      "x",
	} {
		renders(t, want, source, data)
	}
}

type owner struct{ Label string }

type place struct {
	City  string
	Zip   string `json:"zip_code"`
	Owner *owner
}

func (p *place) Shout() string { return strings.ToUpper(p.City) }

func (p *place) Near(city string) *place { return &place{City: city + " by " + p.City} }

func TestGoValues(t *testing.T) {
	renders(t, "Oslo 0150 []", `{{city}} {{zip_code}} [{{owner.label}}]`, place{City: "Oslo", Zip: "0150"})
	renders(t, "mine", `{{owner.label}}`, place{Owner: &owner{"mine"}})
	renders(t, "A B ", `{{#.}}{{shout}} {{/.}}`, []place{{City: "a"}, {City: "b"}})
	renders(t, "X BY OSLO", `{{near("x").shout}}`, &place{City: "Oslo"})
	renders(t, "same", `{{#eq id 4200000}}same{{/eq}}`, names{"id": 4200000})
	renders(t, "a1b2", `{{#each m}}{{@key}}{{.}}{{/each}}`, names{"m": map[string]int{"b": 2, "a": 1}})
	renders(t, "0x1y2 k7", `{{#each seq}}{{@index}}{{.}}{{#@last}}{{_c}}{{/@last}}{{/each}} {{#each pairs}}{{@key}}{{.}}{{/each}}`,
		names{"seq": slices.Values([]string{"x", "y"}), "pairs": maps.All(map[string]int{"k": 7})})
}

func TestPlainFieldsMeanTheSameByTheShortCut(t *testing.T) {
	type row struct {
		ID    int
		Label string
		On    bool
	}
	data := []row{{7, `"<'>`, false}}
	renders(t, `<a href="/r/7" title='&quot;&lt;&#39;&gt;' id="x7" />7false`,
		`{{#.}}<a href="/r/{{id}}" on:click="f()" title='{{label}}' id=x{{id}} />{{id}}{{on}}{{#on}}!{{/on}}{{/.}}`, data)
	renders(t, "0 else", `{{#each . as item id}}{{id}} {{#on}}{{else}}else{{/on}}{{/each}}`, data)
}

func TestExecuteAllocatesNothingPerRow(t *testing.T) {
	template := compile(t, `{{#.}}<p{{#owner}} hidden{{/owner}}><a href="/{{city}}">{{zip}}</a></p>{{/.}}`)
	allocations := func(rows int) float64 {
		var data any = make([]place, rows)
		return testing.AllocsPerRun(10, func() { require.NoError(t, template.Execute(io.Discard, data)) })
	}
	assert.Less(t, allocations(1000), allocations(1)+50)
}

func TestAHelperMayKeepTheContentOfARow(t *testing.T) {
	var kept []helpers.Content
	options := withHelpers(names{
		"keep":  func(o *helpers.Options) any { kept = append(kept, o.Fn(o.Context)); return nil },
		"later": func() []helpers.Content { return kept },
	})
	got, err := execute(compile(t, `{{#.}}{{#keep}}{{@index}}{{.}}{{/keep}}{{/.}}{{later}}`, options), []string{"a", "b"})
	require.NoError(t, err)
	assert.Equal(t, "0a1b", got)
}

func TestTruthinessIsTheSameEverywhere(t *testing.T) {
	const source = `{{#v}}1{{/v}}{{#if v}}2{{/if}}{{#with v}}3{{/with}}{{^v}}4{{/v}}{{#unless v}}5{{/unless}}`
	for _, v := range []any{nil, false, 0, 0.0, math.NaN(), "", (*owner)(nil), []int{}, observe.NewList[int]()} {
		renders(t, "45", source, names{"v": v})
	}
	for _, v := range []any{true, -1, "false", "0", &owner{}, []int{0}, names{}} {
		renders(t, "123", source, names{"v": v})
	}
	renders(t, "0 false", `{{a}} {{b}}`, names{"a": 0, "b": false})
}

func TestLambdas(t *testing.T) {
	data := names{
		"name":  "<Ada>",
		"twice": helpers.Lambda(func(text string) string { return text + text }),
		"bold":  helpers.RenderLambda(func(text string, render func(string) string) string { return "<b>" + render(text) + "</b>" }),
		"plain": func() string { return "{{name}}" },
		"own":   func(o *helpers.Options) any { return o.Context },
		"xs":    []int{1, 2},
	}
	renders(t, "&lt;Ada&gt;&lt;Ada&gt;", `{{#twice}}{{name}}{{/twice}}`, data)
	renders(t, "<b>Hi &lt;Ada&gt;</b>", `{{#bold}}Hi {{name}}{{/bold}}`, data)
	renders(t, "{{name}}", `{{plain}}`, data)
	renders(t, "12", `{{#xs}}{{own}}{{/xs}}`, data)
	fails(t, `{{#f}}x{{/f}}`, names{"f": strings.ToUpper}, []string{"helpers.Lambda"})
}

func TestARenderLambdaStaysLive(t *testing.T) {
	name := observe.NewValue("a")
	view := stachetest.Mount(t, compile(t, `{{#bold}}{{name}}{{/bold}}`), names{
		"name": name,
		"bold": helpers.RenderLambda(func(text string, render func(string) string) string { return "<b>" + render(text) + "</b>" }),
	})
	name.Set("<b>")
	assert.Equal(t, "<b>&lt;b&gt;</b>", view.HTML())
}

func TestModes(t *testing.T) {
	v := observe.NewValue(`<a & "b">`)
	data := names{"v": v}
	text := compile(t, `</x> {{v}} <{{#v}}!{{/v}}`, stache.WithMode(stache.ModeText))
	got, err := execute(text, data)
	require.NoError(t, err)
	assert.Equal(t, `</x> <a & "b"> <!`, got)
	view := stachetest.Mount(t, text, data)
	assert.Equal(t, got, view.Text())
	v.Set("javascript:x")
	assert.Equal(t, "</x> javascript:x <!", view.Text())

	renders(t, `<a href="javascript:x">&lt;<i></i></a>`, `<a href="{{v}}">{{lt}}{{{i}}}</a>`, names{"v": v, "lt": "<", "i": "<i></i>"},
		stache.WithMode(stache.ModeClassic))
	_, err = stache.Compile("", stache.WithMode(9))
	assert.Error(t, err)
}

func TestTemplatesAsValues(t *testing.T) {
	a, b := compile(t, `<i>{{n}}</i>`), compile(t, `{{n}}<`, stache.WithMode(stache.ModeText))
	renders(t, "<i>1</i>|<i>1</i>1&lt;|<i>2</i>", `{{a}}|{{both}}|{{own}}`,
		names{"n": 1, "a": a, "both": []*stache.Template{a, b}, "own": a.Content(names{"n": 2})})

	n, page := observe.NewValue(1), observe.NewValue(a)
	view := stachetest.Mount(t, compile(t, `{{page}}`), names{"n": n, "page": page})
	n.Set(2)
	assert.Equal(t, "<i>2</i>", view.HTML())
	page.Set(b)
	assert.Equal(t, "2&lt;", view.HTML())
}

func TestLetHoldsAViewsOwnState(t *testing.T) {
	view := stachetest.Mount(t, compile(t, `{{#let open=false}}<input type="checkbox" checked:bind="open">{{#open}}shown{{/open}}{{/let}}`), nil)
	view.Find("input").Click()
	assert.Equal(t, "shown", view.Text())
}
