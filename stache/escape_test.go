package stache_test

import (
	"html/template"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestDataIsEscapedForItsPlace(t *testing.T) {
	refusals := 0
	defer compute.OnError(func(error) { refusals++ })()
	for _, c := range []struct {
		source  string
		v       any
		want    string
		refused bool
	}{
		{`<a title={{v}}>`, `a onclick=b`, `<a title="a onclick=b">`, false},
		{`<a title='{{{v}}}'>`, `'><b>`, `<a title='&#39;&gt;&lt;b&gt;'>`, false},
		{`<a title="{{v}}">`, helpers.HTML(`"<b>`), `<a title="&quot;&lt;b&gt;">`, false},
		{`<a href="{{v}}">`, " Java\tScript:x", `<a href="about:invalid#stache-refused">`, true},
		{`<a href="java{{v}}">`, "script:x", `<a href="about:invalid#stache-refused">`, true},
		{`<a href="{{v}}">`, helpers.URL("sms:1"), `<a href="sms:1">`, false},
		{`<a href="{{v}}">`, template.URL("sms:1"), `<a href="sms:1">`, false},
		{`<a {{v}}>`, `id="a" hidden`, `<a id="a" hidden>`, false},
		{`<a {{v}}>`, `id="a" onclick="b"`, `<a >`, true},
		{`<a {{v}}="x">`, `onclick`, `<a>`, true},
		{`<script>f({{v}})</script>`, names{"a": "</script>"}, `<script>f({"a":"\u003c\/script\u003e"})</script>`, false},
		{`<script>f({{v}}, 2)</script>`, nil, `<script>f(null, 2)</script>`, false},
		{`<script>of / 2; f("/{{v}}")</script>`, "+g(a=1)+", `<script>of / 2; f("/"+g\u0028a\u003d1)+"")</script>`, false},
		{`<meta content="0; URL='{{v}}'">`, "javascript:x", `<meta content="about:invalid#stache-refused">`, true},
		{`<meta content="{{v}}">`, "0,java\nscript:x", `<meta content="about:invalid#stache-refused">`, true},
		{`<meta content="{{v}}">`, "3, note: x", `<meta content="3, note: x">`, false},
		{`<meta content="0;url={{v}}">`, "/next", `<meta content="0;url=/next">`, false},
		{`<script>{{v}}</script>`, helpers.JS("f()"), `<script>f()</script>`, false},
		{`<p style="color:{{v}}">`, "#f00", `<p style="color:#f00">`, false},
		{`<textarea>{{{v}}}</textarea>`, "</textarea>", `<textarea>&lt;/textarea&gt;</textarea>`, false},
		{`{{v}}`, template.HTML("<b></b>"), `<b></b>`, false},
		{`{{v}}`, "{{v}}", `{{v}}`, false},
	} {
		refusals = 0
		renders(t, c.want, c.source, names{"v": c.v})
		assert.Equal(t, c.refused, refusals > 0, c.source)
	}
}

func TestDataCannotEndItsPlace(t *testing.T) {
	defer compute.OnError(func(error) {})()
	const attack = `--></style></script></title>'"><u id=bad>`
	for _, source := range []string{
		`<!-- {{v}} -->`, `<style>p{color:{{v}} }</style>`, `<script>"{{v}}"</script>`, `<title>{{v}}</title>`, `<h{{v}}>`,
		`<a onclick="f('{{v}}')">`, `<svg><style>{{v}}</style></svg>`, `<a title="{{#v}}{{>p}}{{/v}}">`, `<noscript>{{v}}</noscript>`,
	} {
		template := compile(t, source, partials("p", "{{{.}}}"))
		out, err := execute(template, names{"v": attack})
		require.NoError(t, err)
		parsed := stachetest.Mount(t, compile(t, `<div>{{{.}}}</div>`), out)
		assert.Empty(t, parsed.FindAll("u"), out)
		assert.Empty(t, stachetest.Mount(t, template, names{"v": attack}).FindAll("u"), source)
	}
}

func TestDataCannotFinishAnEndTag(t *testing.T) {
	renders(t, "<textarea></t&#101;xtarea ><u></textarea>", "<textarea></t{{.}}><u></textarea>", "extarea ")
}

func TestPropertiesAreHeldToTheSameRules(t *testing.T) {
	for _, c := range []struct {
		source, property string
		v, want          any
		refused          bool
	}{
		{`<p innerHTML:from="v">`, "textContent", "<b>x</b>", "<b>x</b>", false},
		{`<p innerHTML:from="v">`, "textContent", helpers.HTML("<b>x</b>"), "x", false},
		{`<iframe srcdoc:from="v"></iframe>`, "srcdoc", "<b>", "&lt;b&gt;", false},
		{`<a href:from="v">`, "href", []string{"javascript:x"}, "about:invalid#stache-refused", true},
		{`<script text:from="v"></script>`, "textContent", "f()", "", true},
		{`<x-chart data:from="v">`, "data", "note: fine", "note: fine", false},
	} {
		view := stachetest.Mount(t, compile(t, c.source), names{"v": c.v})
		assert.Equal(t, c.want, view.Find("*").Property(c.property), c.source)
		assert.Equal(t, c.refused, len(view.Errors()) > 0, c.source)
	}
}
