//go:build !js

package embed

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/hydrate"
	"github.com/livestache/livestache/tests/internal/browser"
)

// rendered is what a server sends for a template and JSON data.
func rendered(t *testing.T, source, json string) string {
	t.Helper()
	data, err := observe.FromJSON([]byte(json))
	require.NoError(t, err)
	content, err := hydrate.Render(stache.MustCompile(source), data)
	require.NoError(t, err)
	return string(content)
}

// served opens a page, and notes the nodes in #app. Its program is held back until finishLoading is called.
func served(t *testing.T, steps, body string) (p *page, finishLoading func()) {
	t.Helper()
	p = newPage(t)
	release := p.holdBack("/app.wasm", p.program)
	p.open(body + script(steps))
	p.run(`const nodesIn = node => [node, ...[...node.childNodes].filter(n => n.localName !== "script").flatMap(nodesIn)];
		document.served = nodesIn($("#app"))`)
	return p, func() {
		t.Helper()
		release()
		p.waitUntilReady()
	}
}

func (p *page) keptTheServersNodes() {
	p.t.Helper()
	p.gives(`document.served.filter(node => !node.isConnected).map(node => node.outerHTML ?? node.data)`, `[]`)
}

// hosts are the ways in which a server's markup comes alive.
var hosts = []struct{ verb, name, tag, inside string }{
	{"mount", "app", "div", "#app "},
	{"define", "x-a", "x-a", "#app "},
	{"shadow", "x-a", "x-a", "#app >>> "},
}

// forEachHost serves markup in each kind of host. Inside starts a selector for what the program has rendered.
func forEachHost(t *testing.T, source, markup string, test func(p *page, inside string, finishLoading func())) {
	t.Helper()
	for _, h := range hosts {
		t.Run(h.verb, func(t *testing.T) {
			p, finishLoading := served(t, h.verb+"="+h.name, template(h.name, source)+`<`+h.tag+` id="app">`+markup+`</`+h.tag+`>`)
			test(p, h.inside, finishLoading)
		})
	}
}

// change sets fields of the model of any of those hosts.
func (p *page) change(object string) {
	p.t.Helper()
	p.run(`const change = ` + object + `; $("x-a") ? Object.assign($("x-a"), change) : probe.set(change)`)
}

func TestTheServersNodesAreAdopted(t *testing.T) {
	const source = `<h1 class="a {{name}}">Hello, {{name}}{{note}}!</h1><!-- kept -->
		<table>{{#each rows}}<tr><td on:click="log(.)">{{.}}</td></tr>{{/each}}</table>
		{{#if on}}<svg><circle r="{{n}}"/></svg>{{else}}off{{/if}}<p>{{{mode}}}</p>` + counter
	markup := rendered(t, source, `{"name": "Ada", "n": 2, "on": true, "rows": ["a", "b"], "mode": "<em>raw</em> text"}`)
	forEachHost(t, source, markup, func(p *page, inside string, finishLoading func()) {
		before := p.eval(`$("#app").innerHTML.split("</script>")[1]`)
		finishLoading()
		p.keptTheServersNodes()
		assert.Equal(p.t, before, p.eval(markupOf(`$("#app")`)))
		p.gives(`performance.getEntriesByType("resource").filter(r => r.initiatorType === "fetch").map(r => new URL(r.name).pathname)`, `["/app.wasm"]`)

		p.click(inside + "tr + tr td")
		p.click(inside + "button")
		p.gives(`probe.journal()`, `["b"]`)
		p.change(`{name: "Bo", note: "?", on: false, rows: ["b", "c"], mode: "new"}`)
		p.gives(`($("#app").shadowRoot ?? $("#app")).textContent.replace(/\s+/g, " ")`, `"Hello, Bo?! bc offnew3"`)
	})
}

func TestWhatTheUserDidMeanwhileIsKept(t *testing.T) {
	const source = `<input id="name" value:bind="name" on:focus="log('focus')"><textarea value:bind="note"></textarea>
		<input id="on" type="checkbox" checked:bind="on"><input id="n" type="number" value:bind="n">
		<select value:bind="size">{{#each rows}}<option>{{.}}</option>{{/each}}</select>
		<input type="radio" name="mode" value="dark" checked:bind="mode"><input id="light" type="radio" name="mode" value="light" checked:bind="mode">
		<output>{{name}} {{note}} {{on}} {{n}} {{size}} {{mode}}</output>`
	markup := rendered(t, source, `{"name": "Aa", "note": "", "on": false, "n": 7, "size": "M", "rows": ["S", "M", "L"], "mode": "dark"}`)
	forEachHost(t, source, markup, func(p *page, inside string, finishLoading func()) {
		p.gives(`[$("#name").value, $("#n").value, $("select").value, $(":checked[name=mode]").value]`, `["Aa", "7", "M", "dark"]`)
		p.click("#on")
		p.click("#light")
		browser.Type(p.t, p.tab, "select", "L")
		browser.Type(p.t, p.tab, "textarea", "hi")
		browser.Type(p.t, p.tab, "#name", kb.End+kb.ArrowLeft+"d")
		finishLoading()
		p.reads(inside+"output", "Ada hi true 7 L light")
		p.gives(`probe.journal()`, `["focus"]`)
		browser.Press(p.t, p.tab, "el")
		p.reads(inside+"output", "Adela hi true 7 L light")
		p.gives(`const root = $("#app").shadowRoot ?? $("#app"); [...root.querySelectorAll(":checked")].map(c => c.id || c.value)`, `["on", "L", "light"]`)
	})
}

func TestMarkupThatDoesNotMatchIsRepairedAndReported(t *testing.T) {
	const source = `<h1 title="{{name}}">{{name}}</h1><input value:bind="note"><p>{{note}}</p>` + counter
	markup := rendered(t, `<h1 title="old">Mr {{name}}</h1><hr><input value:bind="note">`+`<button>{{n}}</button><aside></aside>`, `{"name": "Ada", "n": 1}`)
	forEachHost(t, source, markup, func(p *page, inside string, finishLoading func()) {
		browser.Type(p.t, p.tab, "input", "typed")
		finishLoading()
		report := p.takeErrors()
		for _, want := range []string{`id="app"> did not match, and was repaired`, `has title="old" in place of title="Ada"`,
			`has the text "Mr Ada" in place of "Ada"`, "has an extra <hr>", "lacks <p>", "has an extra <aside>"} {
			assert.Contains(p.t, report, want)
		}
		p.click(inside + "button")
		p.gives(`[...($("#app").shadowRoot ?? $("#app")).children].map(e => e.localName + ":" + e.textContent)`, `["h1:Ada", "input:", "p:typed", "button:2"]`)
	})
}

func TestEmbeddedDataStaysData(t *testing.T) {
	const source, text = `<p>{{name}}</p>`, `"</script><!--<script><img src=x> & \u2028 😀"`
	p, finishLoading := served(t, "untyped=app", template("app", source)+`<div id="app">`+rendered(t, source, `{"name": `+text+`}`)+`</div>`)
	finishLoading()
	p.keptTheServersNodes()
	p.gives(`[$("#app").textContent, $("img")]`, `[`+text+`, null]`)
}

func TestStateThatDoesNotFitLeavesTheMarkup(t *testing.T) {
	p, finishLoading := served(t, "mount=app", template("app", counter)+`<div id="app">`+rendered(t, counter, `{"n": "many"}`)+`</div>`)
	finishLoading()
	assert.Contains(t, p.takeErrors(), "the embedded state does not fit the model")
	p.reads("button", "many")
	p.gives(`probe.stats().Handles`, `0`)
}

func TestAWidgetInsideAViewIsAdoptedWithIt(t *testing.T) {
	const outer = `<h1>{{n}}</h1><x-a name:from="name"></x-a>`
	const inner = `{{name}}` + counter
	body := template("app", outer) + template("x-a", inner) + `<div id="app">` +
		rendered(t, `<h1>{{n}}</h1><x-a>`+rendered(t, inner, `{"name": "Ada", "n": 5}`)+`</x-a>`, `{"name": "Ada", "n": 1}`) + `</div>`
	for _, steps := range []string{"define=x-a mount=app", "mount=app define=x-a"} {
		t.Run(steps, func(t *testing.T) {
			p, finishLoading := served(t, steps, body)
			finishLoading()
			p.keptTheServersNodes()
			p.click("button")
			p.set(`{name: "Bo"}`)
			p.reads("#app", "1Bo6")
			p.gives(`probe.stats().Widgets`, `1`)
		})
	}
}

func TestElementCallbacksGetTheServersElement(t *testing.T) {
	const source = `<p {{watch()}}>{{n}}</p>`
	forEachHost(t, source, rendered(t, `<p>{{n}}</p>`, `{"n": 1}`), func(p *page, inside string, finishLoading func()) {
		finishLoading()
		p.keptTheServersNodes()
		p.click(inside + "p")
		p.reads(inside+"p", "2")
	})
}

func TestAMapKeepsItsObservablesFunctionsAndTypes(t *testing.T) {
	const source = counter + `{{point.x}} {{extra}}`
	p, finishLoading := served(t, "mapped=app", template("app", source)+
		`<div id="app">`+rendered(t, source, `{"n": 4, "point": {"x": 2}, "extra": "more"}`)+`</div>`)
	finishLoading()
	p.keptTheServersNodes()
	p.click("button")
	p.gives(`[$("#app").textContent, probe.get().n]`, `["52 more", 5]`)
}

func TestAShadowRootFromTheServerIsAdopted(t *testing.T) {
	const source = `<input value:bind="name"><b>{{name}}</b><slot></slot>`
	p, finishLoading := served(t, "shadow=x-a", template("x-a", source)+
		`<x-a id="app"><template shadowrootmode="open">`+rendered(t, source, `{"name": "A"}`)+`</template><i>child</i></x-a>`)
	p.run(`document.served.push(...$("x-a").shadowRoot.querySelectorAll("input, b, slot"))`)
	browser.Type(t, p.tab, "x-a >>> input", kb.End+"d")
	finishLoading()
	p.keptTheServersNodes()
	browser.Press(t, p.tab, "a")
	p.reads("x-a >>> b", "Ada")
	p.gives(`$("i").assignedSlot.localName`, `"slot"`)
}

func TestChildrenForSlotsStayWhenTheServersMarkupMoves(t *testing.T) {
	const source = `<b>{{n}}</b><slot name="end"></slot><slot></slot>`
	p, finishLoading := served(t, "shadow=x-a", template("x-a", source)+
		`<x-a id="app"><i>child</i>`+rendered(t, source, `{"n": 1}`)+`<u slot="end">end</u></x-a>`)
	finishLoading()
	p.keptTheServersNodes()
	p.gives(`[...$("x-a").children].map(child => [child.localName, child.assignedSlot.name])`, `[["i", ""], ["u", "end"]]`)
}

// Each of these makes the browser's parser, or a live render, differ from the text that the server writes.
func TestAwkwardMarkupIsAdoptedAndThenEqualsAFreshRender(t *testing.T) {
	const before = `{"s": "a\r\nb", "nl": "\nx", "e": "", "on": true, "off": false, "n": 2, "xs": ["p", "q"], "url": "/a?b&c", "raw": "<i>1</i>t"}`
	const after = `{s: "c", nl: "d", e: "e", on: false, off: true, n: 3, xs: ["q", "r", "p"], url: "", raw: "u<u>2</u>"}`
	sources := []string{
		`<p>a {{#if off}}<b>b</b>{{/if}} c{{e}}{{e}} {{#each xs}}{{.}}{{/each}}</p>`,
		`{{e}}`,
		`{{#each xs}}{{#if on}}{{.}}{{else}}<i>{{.}}</i>{{/if}}{{/each}}`,
		`<p title="{{s}}">{{s}}</p>`,
		`<pre>{{nl}}</pre><textarea>{{nl}}</textarea>`,
		`<textarea value:bind="s"></textarea><input value="{{n}}"><input type="password" value:bind="nl">`,
		`<input type="range" value:bind="n" max="9"><input type="checkbox" checked="{{on}}" disabled="{{off}}">`,
		`<select multiple value:bind="xs"><option>p<option>r<option>q</select><select value:bind="e"><option>e</select>`,
		`<table>{{#each xs}}<tr><td>{{.}}{{/each}}</table>`,
		"<table>\n {{#each xs}}\n <tr><td>{{.}}</td></tr>\n {{/each}}\n</table><table> {{#off}}<tr></tr>{{/off}} </table>",
		`<ul>{{#each xs}}<li>{{.}}{{/each}}</ul>`,
		`<noscript><b>{{n}}</b></noscript><ul><li><b title="{{n}}">x<li>{{n}}</b></ul>`,
		`{{#url}}<a href="{{url}}">{{/url}}x{{#url}}</a>{{/url}}<h{{n}}>{{e}}</h{{n}}>`,
		`<a {{#if on}}title="{{n}}"{{/if}} class="a  {{e}}" style="top: {{n}}px">a</a>`,
		`a{{{raw}}}b<!-- {{n}} --><!---->c`,
		`<svg viewBox="0 0 {{n}} 1"><a xlink:href="{{url}}"><text>{{n}}</text></a></svg>`,
		`<template><b>{{n}}</b></template><noscript><b>off</b></noscript><details open="{{on}}"></details>`,
	}
	p := newPage(t)
	p.policy = "" // which would respell the style attribute
	var body strings.Builder
	for i, source := range sources {
		fmt.Fprintf(&body, `<div id="served-%d">%s</div>`, i, rendered(t, source, before))
	}
	p.open(body.String() + `<div id="fresh"></div>` + script("api=livestache"))
	p.waitUntilReady()
	for i, source := range sources {
		p.run(fmt.Sprintf(`document.host = $("#served-%d"); document.source = %s`, i, browser.Quote(source)))
		assert.Empty(t, p.eval(`const elements = [...document.host.querySelectorAll(":not(script)")];
			document.view = livestache.mount(document.host, document.source);
			elements.filter(e => !e.isConnected).map(e => e.outerHTML)`), source)
		assert.Empty(t, p.takeErrors(), source)
		assert.Equal(t, p.eval(`livestache.mount("#fresh", document.source, `+after+`); `+markupOf(`$("#fresh")`)),
			p.eval(`document.view.update(`+after+`); `+markupOf("document.host")), source)
	}
}

func TestWhatTheUserTypedWinsOverWhatTheProgramSetsAsItStarts(t *testing.T) {
	const source = `<input value:bind="name"><b>{{name}}</b>`
	p, finishLoading := served(t, "", template("app", source)+`<div id="app">`+rendered(t, source, `{"name": "Aa"}`)+`</div>`)
	browser.Type(t, p.tab, "input", kb.End+kb.ArrowLeft+"d")
	finishLoading()
	p.run(`probe.step("mount=app"); probe.set({name: "stored"})`)
	browser.Press(t, p.tab, "el")
	p.reads("b", "Adela")
}

func TestAViewLeavesTheContentOfAnotherProgramsWidgetAlone(t *testing.T) {
	const outer = `<x-a></x-a>{{n}}`
	p := newPage(t)
	p.open(template("app", outer) + template("x-a", `{{#if n}}on{{/if}}`) + `<div id="app">` + rendered(t, outer, `{"n": 2}`) + `</div>` +
		`<script src="one/app.js" data-args="define=x-a"></script>` + script(""))
	p.wait("document.events.length === 2")
	p.gives(`const inside = [...$("x-a").childNodes]; probe.step("mount=app"); inside.every(node => node.isConnected)`, `true`)
	p.gives(`$("x-a").n = 1; $("#app").textContent`, `"on2"`)
}

// A form has a property for each of its controls, which hides its own.
func TestControlsMayBeNamedLikeTheDOM(t *testing.T) {
	var controls string
	for name := range strings.FieldsSeq("id remove contains children attributes style slot matches before after length data") {
		controls += `<input name="` + name + `">`
	}
	source := `{{#each rows}}<form title="{{.}}" {{#if on}}style="top: {{n}}px"{{/if}}>` + controls + `</form>{{/each}}` +
		`{{#if on}}<form title="c" style="top: 2px">` + controls + `</form>{{/if}}`
	forEachHost(t, source, rendered(t, source, `{"rows": ["a", "b"]}`), func(p *page, inside string, finishLoading func()) {
		finishLoading()
		p.keptTheServersNodes()
		browser.Type(p.t, p.tab, inside+"input", "x")
		const forms = `Array.from(($("#app").shadowRoot ?? $("#app")).querySelectorAll("form"), form => form.title + form.getAttribute("style"))`
		p.change(`{rows: ["b", "a"], on: true, n: 1}`)
		p.gives(forms, `["btop: 1px;", "atop: 1px;", "ctop: 2px;"]`)
		p.change(`{rows: ["a"], on: false}`)
		p.gives(forms, `["anull"]`)
	})
	p := start(t, "mount=app", template("app", counter)+`<form id="app">`+controls+`</form>`)
	p.reads("#app", "0")
}

func TestNewMarkupFromTheServerIsAdoptedByTheNextMount(t *testing.T) {
	for _, source := range []string{`{{n}}`, counter} {
		p := mounted(t, source)
		p.run(`$("#app").innerHTML = ` + browser.Quote(rendered(t, source, `{"n": 7}`)) + `; document.served = [$("#app").lastChild]`)
		p.gives(`probe.step("mount=app"); $("#app").textContent`, `"7"`)
		p.keptTheServersNodes()
	}
}
