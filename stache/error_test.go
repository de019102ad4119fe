package stache_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestCompileFindsMistakes(t *testing.T) {
	for source, words := range map[string][]string{
		"\n{{#if a}}x{{/each}}":        {"page:2:11", "{{#if a}}"},
		"é {{#open}}":                  {"page:1:3", "{{#open}}"},
		"<p>\n<b></div>":               {"page:2:4", "</div>", "<b>"},
		`{{f "a}}`:                     {"page:1:5", "string"},
		`<a on:click.twice="f()">`:     {"page:1:4", "twice"},
		`<input value:bind="{{x}}">`:   {"page:1:8", "without braces"},
		`<input value:bind="f(1, 2)">`: {"page:1:8", "a name to write to"},
		"{{>broken}}":                  {"broken:1:2"},
	} {
		_, err := stache.Compile(source, stache.WithName("page"), partials("broken", "x{{#a}}"))
		for _, word := range words {
			assert.ErrorContains(t, err, word, source)
		}
	}
}

func TestCompileReportsEveryMistake(t *testing.T) {
	_, err := stache.Compile("{{a(}}\n\t{{/b}}\n{{#c}}")
	var lines []int
	for _, each := range err.(interface{ Unwrap() []error }).Unwrap() {
		mistake, ok := errors.AsType[*stache.Error](each)
		require.True(t, ok)
		lines = append(lines, mistake.Line)
	}
	assert.Equal(t, []int{1, 2, 3}, lines)
	assert.ErrorContains(t, err, "\n\t{{/b}}\n\t^")
	assert.Panics(t, func() { stache.MustCompile("{{") })
}

func TestAnErrorInALongLineShowsOnlyItsSurroundings(t *testing.T) {
	_, err := stache.Compile(strings.Repeat("a", 5000) + "{{/x}}" + strings.Repeat("b", 5000))
	require.ErrorContains(t, err, "template:1:5001")
	assert.Less(t, len(err.Error()), 400)
}

func TestStrictMode(t *testing.T) {
	data := names{"title": "T", "user": place{}, "empty": nil}
	renders(t, "", `{{titel}}{{>rwo}}`, data)
	renders(t, "T", `{{title}}{{empty}}{{user.owner.label}}`, data, stache.WithStrict())
	for source, words := range map[string][]string{
		`x {{titel}}`:          {"template:1:3", `"titel" is not defined`, `"title"`},
		`{{user.ctiy}}`:        {`"ctiy" in user.ctiy`, `"city"`},
		`{{#eahc a}}{{/eahc}}`: {`"each"`},
		`{{>rwo}}`:             {`no partial "rwo"`, `"row"`},
	} {
		fails(t, source, data, words, stache.WithStrict(), partials("row", ""))
	}
}

func TestExecuteReturnsTheWritersError(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	assert.ErrorIs(t, compile(t, "x").Execute(writer, nil), io.ErrClosedPipe)
}

func TestMountNeedsAnElement(t *testing.T) {
	_, err := compile(t, "x").Mount(live.Element{}, nil)
	assert.ErrorContains(t, err, "gone")
}

func TestAMisspeltKeyFailsEverywhereInStrictMode(t *testing.T) {
	data := object(t, `{"xs": [{"id": 1}]}`)
	fails(t, `{{#each xs key=ids}}x{{/each}}`, data, []string{`"ids" is not defined; did you mean "id"?`}, stache.WithStrict())
	renders(t, "x", `{{#each xs key=ids}}x{{/each}}`, data)
}

func TestOnlyAnIndexTakesAnOffset(t *testing.T) {
	renders(t, "|1", `{{zindex 1}}|{{#xs}}{{@index 1}}{{/xs}}`, names{"zindex": 4, "xs": []int{0}})
}

func TestErrorsNameNoInternalType(t *testing.T) {
	data := names{"part": compile(t, "x").Content(nil), "xs": []int{1}, "half": func(n int) int { return n / 2 }}
	fails(t, `{{half(part)}}`, data, []string{"cannot use helpers.Content as int"})
	fails(t, `{{part(1)}}`, data, []string{"part is a helpers.Content, which"})

	view := stachetest.Mount(t, compile(t, `{{#each xs}}<input value:to="@index">{{/each}}`), data)
	require.NotEmpty(t, view.Errors())
	assert.ErrorContains(t, view.Errors()[0], "it is read-only in the variables of a section")
}
