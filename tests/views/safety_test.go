package views

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// In a browser, a call of ran fails the test.
var hostile = []string{
	`<img id="bad" src="data:," onerror="ran()">`,
	`"><b id="bad">`,
	`'><b id="bad">`,
	`" id="bad" onclick="ran()`,
	`x id=bad onclick=ran()`,
	`</textarea></title></style></script>--><b id="bad">`,
	`');ran();//`,
	`";ran();//`,
	"`${ran()}`",
	`&lt;b id=bad&gt;{{v}}`,
}

var safetyOptions = []stache.Option{
	stache.WithPartials(map[string]string{"v": "{{v}}"}),
	withHelpers(names{
		"echo": func(v string) string { return v },
		"body": func(o *helpers.Options) helpers.Content { return o.Fn(o.Context) },
	}),
}

// quietly returns what Execute makes of p, which reports what it refuses to the hook.
func (p *page) quietly() string {
	defer compute.OnError(func(error) {})()
	return p.executed()
}

func TestDataStaysText(t *testing.T) {
	text := func(p *page) any { return p.text("#x") }
	title := func(p *page) any { return p.attribute("#x", "title") }
	for source, read := range map[string]func(*page) any{
		`<p id="x">{{v}}</p>`:                                text,
		`<p id="x">{{echo v}}</p>`:                           text,
		`<p id="x">{{#echo v}}no{{/echo}}</p>`:               text,
		`<p id="x">{{#v}}<b>{{/v}}{{v}}{{#v}}</b>{{/v}}</p>`: text,
		`<textarea id="x">{{v}}</textarea>`:                  text,
		`<title id="x">{{v}}</title>`:                        text,
		`<svg><text id="x">{{v}}</text></svg>`:               text,
		`<p id="x" title="{{v}}"></p>`:                       title,
		`<p id="x" title='{{v}}'></p>`:                       title,
		`<p id="x" title={{v}}></p>`:                         title,
		`<p id="x" title="{{{v}}}"></p>`:                     title,
		`<p id="x" title="{{#if v}}{{echo v}}{{/if}}"></p>`:  title,
		`<p id="x" title="{{#body}}{{>v}}{{/body}}"></p>`:    title,
		`<p id="x" {{#if v}}title="{{v}}"{{/if}}></p>`:       title,
		`<h{{n}} id="x" title="{{v}}"></h{{n}}>`:             title,
	} {
		t.Run(source, func(t *testing.T) {
			v := observe.NewValue(hostile[0])
			p := mount(t, source, names{"v": v, "n": 1}, safetyOptions...)
			for _, value := range hostile {
				v.Set(value)
				assert.Equal(t, value, read(p))
				assert.Equal(t, p.executed(), p.html())
			}
		})
	}
}

func TestDataMakesNoElementOrAttribute(t *testing.T) {
	for _, source := range []string{
		`<p {{v}}>x</p>`, `<p {{{v}}}>x</p>`, `<p {{v}}="1">x</p>`, `<p data-{{v}}="1">x</p>`, `<{{v}}>x</{{v}}>`, `<h{{v}}>x</h{{v}}>`,
		`<!-- {{v}} -->`, `<style>q { color: {{v}} }</style>`, `<style>q::after { content: "{{v}}" }</style>`,
		`<p style="color: {{v}}">x</p>`, `<script type="text/plain">{{v}}</script>`, `<textarea>{{{v}}}</textarea>`,
		`<noscript>{{v}}</noscript>`, `<p innerHTML:from="v">x</p>`, `<div><p outerHTML:from="v">x</p></div>`, `<p onclick:from="v">x</p>`,
	} {
		t.Run(source, func(t *testing.T) {
			v := observe.NewValue(hostile[0])
			p := mount(t, source, names{"v": v})
			for _, value := range append([]string{"onclick", "onclick=ran()", "script"}, hostile...) {
				v.Set(value)
				assert.Zero(t, p.count(`#bad, img, b, [onclick], script:not([type])`), "with %s: %s", value, p.html())
				if !strings.Contains(source, ":from") {
					assert.Equal(t, p.quietly(), p.html())
				}
			}
			_ = p.takeErrors() // some of the values are refused, which other tests look at
		})
	}
}

func TestDataInAHandlerAttributeIsOnlyAValue(t *testing.T) {
	for _, source := range []string{`this.title = '{{v}}'`, `this.title = &quot;{{v}}&quot;`, `this.title = {{v}}`} {
		t.Run(source, func(t *testing.T) {
			v := observe.NewValue("")
			p := mount(t, `<button onclick="`+source+`">x</button>`, names{"v": v})
			for _, value := range hostile {
				v.Set(value)
				literal := strings.TrimPrefix(p.attribute("button", "onclick"), "this.title = ")
				var decoded string
				require.NoError(t, json.Unmarshal([]byte(`"`+literal[1:len(literal)-1]+`"`), &decoded), literal)
				assert.Equal(t, value, decoded)
				assert.NotContains(t, literal[1:len(literal)-1], "'")
				assert.Equal(t, p.executed(), p.html())
			}
		})
	}
}

func TestJSONInAScript(t *testing.T) {
	v := observe.NewValue(names{"texts": []any{}})
	p := mount(t, `<script type="application/json">{{v}}</script>`, names{"v": v})
	v.Set(names{"texts": hostile})
	var decoded struct{ Texts []string }
	require.NoError(t, json.Unmarshal([]byte(p.text("script").(string)), &decoded))
	assert.Equal(t, hostile, decoded.Texts)
	assert.Equal(t, p.executed(), p.html())
}

// The URLs here are on elements that load nothing unless they are used.
func TestURLsAreJudgedWhole(t *testing.T) {
	for _, c := range []struct{ source, selector, attribute string }{
		{`<a href="{{a}}{{b}}">x</a>`, "a", "href"},
		{`<a href={{a}}{{b}}>x</a>`, "a", "href"},
		{`<a href="{{#if a}}{{a}}{{/if}}{{echo b}}">x</a>`, "a", "href"},
		{`<a {{#if a}}href="{{a}}{{b}}"{{/if}}>x</a>`, "a", "href"},
		{`<a {{name}}="{{a}}{{b}}">x</a>`, "a", "href"},
		{`<svg><a xlink:href="{{a}}{{b}}"></a></svg>`, "a", "xlink:href"},
		{`<form action="{{a}}{{b}}"></form>`, "form", "action"},
		{`<button formaction="{{a}}{{b}}">x</button>`, "button", "formaction"},
		{`<a href:from="whole">x</a>`, "a", "href"},
	} {
		t.Run(c.source, func(t *testing.T) {
			url := observe.NewValue("/start")
			p := mount(t, c.source, names{
				"name": "href", "whole": url,
				"a": func() string { return url.Get()[:4] }, "b": func() string { return url.Get()[4:] },
			}, safetyOptions...)
			for _, safe := range []string{"https://example.test/a?b=c", "http://example.test", "mailto:a@example.test", "tel:+123", "../a/b", "?t=1:2", "#top1"} {
				url.Set(safe)
				assert.Equal(t, safe, p.attribute(c.selector, c.attribute))
				assert.NoError(t, p.takeErrors())
			}
			for _, unsafe := range []string{"javascript:ran()", " JaVa\tScript:ran()", "vbscript:x", "data:text/html,x", "data:image/png,x"} {
				url.Set("/safe")
				url.Set(unsafe)
				assert.Regexp(t, `^(about:invalid|$)`, p.attribute(c.selector, c.attribute), unsafe)
				assert.Error(t, p.takeErrors(), unsafe)
			}
			if !strings.Contains(c.source, ":from") {
				assert.Equal(t, p.quietly(), p.html())
			}
		})
	}
}

func TestAnImageMayHaveADataURL(t *testing.T) {
	const pixel = "data:image/gif;base64,R0lGODlhAQABAAAAACw="
	mount(t, `<img src="{{v}}">`, names{"v": pixel}).shows(`<img src="` + pixel + `">`)
}

func TestDataInSrcdocIsText(t *testing.T) {
	p := mount(t, `<template><iframe srcdoc="{{v}}"></iframe></template>`, names{"v": hostile[0]})
	assert.Contains(t, p.html(), `srcdoc="&amp;lt;img`)
	assert.Equal(t, p.executed(), p.html())
}

func TestTrustedTypesPassOnlyWhereTheyBelong(t *testing.T) {
	p := mount(t, `{{html}}<a href="{{url}}" title="{{html}}" style="{{css}}" onclick="{{js}}">{{url}}</a>`, names{
		"html": helpers.HTML("<b>x</b>"), "url": helpers.URL("app:<open>"), "css": helpers.CSS("color: red; top: 0"), "js": helpers.JS("go()"),
	})
	p.shows(`<b>x</b><a href="app:<open>" onclick="go()" style="color: red; top: 0" title="<b>x</b>">app:&lt;open&gt;</a>`)
}
