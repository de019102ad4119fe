package syntax_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/internal/syntax"
)

var templates = []struct{ source, want string }{
	{"", ""},
	{"a { b }} c", "a { b }} c"},
	{"{{a}} {{{ b }}} {{& c}}{{! it's {{ }}", "[a] [&b] [&c]"},
	{"{{elsewhere}}{{it's}}'", "[elsewhere][it's]'"},
	{`{{f "}}" k='{{'}}`, "[(f string:}} k=string:{{)]"},
	{"{{f\n'}}'\t'}}'}}", "[(f string:}} string:}})]"},
	{`{{"{{"}}a{{{'}}}'}}}{{>"{{"}}`, "[string:{{]a[&string:}}}][>{{]"},
	{"a \n{{~b~}}\n c {{~{d}~}} e", "a[b]c[&d]e"},
	{"{{=<% %>=}}{{a}}<%b%><%{c}%><%={{ }}=%>{{d}}", "{{a}}[b][&c][d]"},
	{"{{={{ ]]=}}{{a]]{{=| |=]]|b|", "[a][b]"},

	{"{{#a}}b{{/a}}{{^a}}b{{/}}", "[#a|b|][#a||b]"},
	{"{{#if(a)}}b{{else}}c{{/if}}{{#a}}b{{^}}c{{/a}}{{^a}}b{{else}}c{{/a}}", "[#if(a)|b|c][#a|b|c][#a|c|b]"},
	{"{{#if a}}1{{else if b}}2{{else}}3{{/if}}", "[#(if a)|1|[#(if b)|2|3]]"},
	{"{{#each xs as |x i| key=id}}{{/each}}", "[#(each xs key=id) as x,i||]"},
	{"{{#for(x, i of xs)}}{{/for}}", "[#for(xs) as x,i||]"},
	{"{{#a}}1{{let b=c}}2{{else}}3{{/a}}4", "[#a|1[#(let b=c)|2|]|3]4"},

	{"1\n  {{#a}} \r\n2\n\t{{else}}\n3\n {{! b }}\n {{/a}}", "1\n[#a|2\n|3\n]"},
	{" {{a}}\n {{#b}}{{/b}}\n", " [a]\n [#b||]\n"},
	{" {{let a=b}}\nc", "[#(let a=b)|c|]"},

	{"{{>a/b.c}}{{> 'a b' c}}{{>*a}}{{> * f(a) b}}", "[>a/b.c][>a b with c][>a][>f(a) with b]"},
	{"  {{>a}}\n  {{>a}}b\n  {{~>a}}\n", "[··>a]  [>a]b[>a]"},
	{"{{=row}}a{{/row}}", "[=row|a]"},
	{"{{<a}}dropped{{$b}}c{{/b}}{{d}}{{/a}}", "[>a[$b|c]]"},
	{" {{<a}}{{$b}}\n  c\n   d\n  {{/b}}{{/a}}\ne", "[·>a[··$b|c\n d\n]]e"},
	{"a\n  {{$b}}{{/b}}\n", "a\n  [··$b|]\n"},
}

var wrongTemplates = []struct{ source, want string }{
	{"a {{b", "2: this tag is not closed: }} is missing"},
	{"{{{a}}", "0: this tag is not closed: }}} is missing"},
	{"{{first} and {{last}}", "0: this tag is not closed: }} is missing"},
	{"{{{a}} {{{b}}} {{}}", "0: this tag is not closed: }}} is missing\n15: {{}} names nothing"},
	{"{{ }}{{#}}{{>}}", "0: {{ }} names nothing\n5: {{#}} names nothing\n10: {{>}} names nothing"},
	{"{{=a=}}", "0: {{=a=}} must give two delimiters, as in {{=<% %>=}}"},
	{"{{  f(a }}{{#  g b) }}{{/}}", "7: ) is missing\n18: unexpected \")\""},
	{"{{/a}}{{else}}", "0: {{/a}} closes nothing\n6: {{else}} is not in a section"},
	{"{{$a}}{{else}}{{/a}}", "6: {{else}} is not in a section"},
	{"{{#a}}{{else}}{{else}}{{/a}}", "14: {{#a}} already has an else part"},
	{"{{#a}}{{<b}}", "6: {{<b}} is never closed\n0: {{#a}} is never closed"},
	{"\n{{#ab}}\n{{/a}}", "9: {{/a}} does not close {{#ab}}, which was opened on line 2"},
	{"{{#a}}{{#b}}{{/a}}", "12: {{/a}} does not close {{#b}}, which was opened on line 1"},
	{"{{>a b c}}", "5: {{>a b c}} can have only one context"},
	{"{{>a b k=c}}", "5: k= is not expected here"},
	{"{{>a k=c}}", "5: k= is not expected here"},
	{"{{>a f(}}", "7: ) is missing"},
	{"{{>*}}", "0: {{>*}} needs a name, and at most one context"},
	{"{{#each a as b.c}}{{/}}", "0: {{#each a as b.c}} can name an item and its key, with plain names"},
	{"{{#for(a, b, c of d)}}{{/}}", "0: {{#for(a, b, c of d)}} can name an item and its key, with plain names"},
}

func TestParse(t *testing.T) {
	for _, c := range templates {
		body, errs := parse(c.source)
		assert.Empty(t, messages(errs), c.source)
		assert.Equal(t, c.want, show(body), c.source)
	}
}

func TestParseErrors(t *testing.T) {
	for _, c := range wrongTemplates {
		_, errs := parse(c.source)
		assert.Equal(t, c.want, messages(errs), c.source)
	}
}

func TestSectionKeepsItsSourceForLambdas(t *testing.T) {
	nodes := mustParse(t, "{{=< >=}}\n<#a> <b> <={{ }}=>{{/a}}").Nodes
	section := nodes[len(nodes)-1]
	assert.Equal(t, "<#a>", section.Text)
	assert.Equal(t, 2, section.Line())
	assert.Equal(t, " <b> <={{ }}=>", section.Inner)
	assert.Equal(t, syntax.Delimiters{Open: "<", Close: ">"}, section.Delimiters)
}

func TestSectionNestingIsLimited(t *testing.T) {
	for _, nest := range []func(int) string{
		func(n int) string { return strings.Repeat("{{#a}}", n) + strings.Repeat("{{/a}}", n) },
		func(n int) string { return strings.Repeat("{{<a}}", n) + strings.Repeat("{{/a}}", n) },
		func(n int) string { return strings.Repeat("{{let a=1}}", n) },
		func(n int) string { return "{{#if a}}" + strings.Repeat("{{else if a}}", n-1) + "{{/if}}" },
	} {
		mustParse(t, nest(maxNesting))
		for _, depth := range []int{maxNesting + 1, 100_000} {
			_, errs := parse(nest(depth))
			require.Len(t, errs, 1)
			assert.ErrorIs(t, errs[0].Err, syntax.ErrLimit)
		}
	}
}

func TestErrorsAreLimited(t *testing.T) {
	_, errs := parse(strings.Repeat("{{#a}}{{/b}}{{}}", syntax.MaxErrors))
	assert.Len(t, errs, syntax.MaxErrors)
}
