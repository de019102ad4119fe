package views

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

var markupPartials = stache.WithPartials(map[string]string{
	"header": `<main class="{{v}}"><h1>Top</h1>`,
	"footer": `<small>{{v}}</small></main>`,
	"dot":    `<circle r="{{v}}"/>`,
	"row":    `<tr><td>{{v}}</td></tr>`,
})

func TestIrregularMarkupStaysLive(t *testing.T) {
	type state struct {
		v    any
		want string
	}
	for source, states := range map[string][]state{
		`{{#v}}<a href="{{v}}">{{/v}}x{{#v}}</a>{{/v}}`: {{"/a", `<a href="/a">x</a>`}, {"", "x"}, {"/b", `<a href="/b">x</a>`}},
		`{{#if v}}<ol>{{else}}<ul>{{/if}}<li>x</li>{{#if v}}</ol>{{else}}</ul>{{/if}}`: {
			{true, "<ol><li>x</li></ol>"}, {false, "<ul><li>x</li></ul>"},
		},
		`<h{{v}} id="t">{{v}}</h{{v}}>`: {{1, `<h1 id="t">1</h1>`}, {3, `<h3 id="t">3</h3>`}},
		`<{{v}}>x</{{v}}>`:              {{"b", "<b>x</b>"}, {"em", "<em>x</em>"}},
		`<p data-{{v}}="1">x</p>`:       {{"a", `<p data-a="1">x</p>`}, {"b", `<p data-b="1">x</p>`}},
		`{{>header}}{{v}}{{>footer}}`: {
			{"a", `<main class="a"><h1>Top</h1>a<small>a</small></main>`}, {"b", `<main class="b"><h1>Top</h1>b<small>b</small></main>`},
		},
		`<table>{{#each v}}<tr><td>{{.}}</td></tr>{{/each}}</table>`: {
			{[]int{1, 2}, "<table><tbody><tr><td>1</td></tr><tr><td>2</td></tr></tbody></table>"},
			{[]int{}, "<table></table>"},
			{[]int{3}, "<table><tbody><tr><td>3</td></tr></tbody></table>"},
		},
		`<table><tr><th>n</th></tr>{{#v}}{{>row}}{{/v}}</table>`: {
			{0, "<table><tbody><tr><th>n</th></tr></tbody></table>"},
			{1, "<table><tbody><tr><th>n</th></tr><tr><td>1</td></tr></tbody></table>"},
		},
		`<ul>{{#each v}}<li>{{.}}{{/each}}</ul>`: {{[]int{1, 2}, "<ul><li>1</li><li>2</li></ul>"}, {nil, "<ul></ul>"}},
		`<div>{{#each v}}{{.}}</div><div>{{/each}}</div>`: {
			{[]int{1}, "<div>1</div><div></div>"}, {[]int{1, 2}, "<div>1</div><div>2</div><div></div>"},
		},
		`<p>a{{#if v}}<div>b</div>{{/if}}`: {{false, "<p>a</p>"}, {true, "<p>a</p><div>b</div>"}},
		`<table><tbody><tr>{{{v}}}</tr></tbody></table>`: {
			{"<td>1</td>", "<table><tbody><tr><td>1</td></tr></tbody></table>"}, {"", "<table><tbody><tr></tr></tbody></table>"},
		},
		`<!-- {{v}} --><i>{{v}}</i>`:        {{"a", "<i>a</i>"}, {"--><b>", "<i>--&gt;&lt;b&gt;</i>"}},
		`<template><p>{{v}}</p></template>`: {{"a", "<template><p>a</p></template>"}, {"b", "<template><p>b</p></template>"}},
		`<pre>{{v}}</pre>`:                  {{"\na", "<pre>\na</pre>"}, {"b", "<pre>b</pre>"}},
		`<p class={{v}} id=a{{v}}>x</p>`:    {{"a b", `<p class="a b" id="aa b">x</p>`}, {"", `<p class="" id="a">x</p>`}},
	} {
		t.Run(source, func(t *testing.T) {
			v := observe.NewValue(states[0].v)
			p := mount(t, source, names{"v": v}, markupPartials)
			for _, s := range append(states, states[0]) {
				v.Set(s.v)
				p.shows(s.want)
			}
		})
	}
}

func TestIrregularMarkupRendersOnlyWhatEnclosesIt(t *testing.T) {
	j, url := &journal{}, observe.NewValue("")
	p := mount(t, `<input><p>{{#url}}<a href="{{url}}">{{/url}}<b on:click.prevent="note(url)">x</b>{{#url}}</a>{{/url}}</p>`,
		names{"url": url, "note": j.Note})
	before := p.identities("input")
	url.Set("#a")
	p.click("a b")
	assert.Equal(t, "#a", j.take())
	assert.Equal(t, before, p.identities("input"))
}

func TestRowsWithoutATbody(t *testing.T) {
	m := newTable(3)
	p := mount(t, `<input><table>{{#each rows}}<tr><td>{{label}}</td></tr>{{/each}}</table>`, m)
	assert.Equal(t, work{Writes: 1}, p.cost(func() { m.Rows.At(0).Label.Set("first") }))
	outside := p.identities("input")
	m.Rows.Append(m.make(1)...)
	assert.Equal(t, 4, p.count("table > tbody > tr"))
	assert.Equal(t, p.executed(), p.html())
	m.Rows.Replace()
	p.shows("<input><table></table>")
	assert.Equal(t, outside, p.identities("input"))
}

func TestUnbalancedRawMarkup(t *testing.T) {
	html := observe.NewValue("")
	preview := mount(t, `<textarea value:bind="html"></textarea><div> {{#if html}}{{{html}}}{{/if}} </div><hr>`, names{"html": html})
	preview.typeText("textarea", "<b>x</div>")
	assert.True(t, preview.focused("textarea"), "at the end of an element it is kept inside that")
	assert.Equal(t, 1, preview.count("div + hr"))

	html.Set("")
	p := mount(t, `<p>{{{html}}} and more</p>`, names{"html": html})
	html.Set("<span>open")
	p.shows("<p><span>open and more</span></p>")
	html.Set("<i>closed</i>")
	p.shows("<p><i>closed</i> and more</p>")
}

func TestTextOnlyElementsStayLive(t *testing.T) {
	data := object(t, `{"note": "a <b>", "ink": "red", "t": "One & all"}`)
	p := mount(t, `<textarea>{{note}}</textarea><style>q{color:{{ink}} }</style><title>{{#if t}}{{t}}!{{/if}}</title><p>{{ink}}</p>`, data)
	p.shows(`<textarea>a &lt;b&gt;</textarea><style>q{color:red }</style><title>One &amp; all!</title><p>red</p>`)
	data.Set("note", "</textarea>")
	data.Set("ink", "blue")
	data.Set("t", "")
	p.shows(`<textarea>&lt;/textarea&gt;</textarea><style>q{color:blue }</style><title></title><p>blue</p>`)
	assert.Equal(t, "</textarea>", p.value("textarea"))
}

func TestContentTakesTheNamespaceOfItsParent(t *testing.T) {
	data := object(t, `{"v": 2, "on": false, "raw": "<rect/>"}`)
	p := mount(t, `<svg viewBox="0 0 {{v}} 1">{{>dot}}{{#if on}}{{{raw}}}<use xlink:href="#{{v}}"/><linearGradient/>{{/if}}`+
		`<foreignObject>{{#if on}}<p>x</p>{{/if}}</foreignObject></svg><math>{{#if on}}<mi>{{v}}</mi>{{/if}}</math>`, data, markupPartials)
	data.Set("on", true)
	data.Set("v", 3)
	p.shows(`<svg viewBox="0 0 3 1"><circle r="3"></circle><rect></rect><use xlink:href="#3"></use><linearGradient></linearGradient>` +
		`<foreignObject><p>x</p></foreignObject></svg><math><mi>3</mi></math>`)
	for selector, namespace := range map[string]string{"circle": "svg", "rect": "svg", "use": "svg", "p": "xhtml", "mi": "MathML"} {
		assert.Contains(t, p.property(selector, "namespaceURI"), namespace, selector)
	}
}

func TestAnyTextCrossesWithoutShiftingWhatFollows(t *testing.T) {
	v := observe.NewValue("")
	p := mount(t, `<p title="{{v}}">{{v}}</p><b>{{v.length}} é</b>`, names{"v": v})
	for text, want := range map[string]string{
		"Привет 世界 مرحبا": "Привет 世界 مرحبا", "👩‍👩‍👧 😀": "👩‍👩‍👧 😀", "\ufeffmark": "\ufeffmark", "a\xffb": "a\ufffdb", "end\xe2": "end\ufffd",
	} {
		v.Set(text)
		assert.Equal(t, want, p.text("p"))
		assert.Equal(t, want, p.attribute("p", "title"))
		assert.Regexp(t, `^\d+ é$`, p.text("b"))
	}
}
