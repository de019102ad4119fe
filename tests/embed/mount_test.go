//go:build !js

package embed

import (
	"io"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestAViewTakesOnlyItsHost(t *testing.T) {
	p := start(t, "", template("app", `<b>{{n}}</b>`)+`<main>before<div id="app" class="own">Loading<i>…</i></div>after</main>`)
	p.gives(`probe.step("mount=app"); `+markupOf(`$("main")`), `"before<div id=\"app\" class=\"own\"><b>0</b></div>after"`)
	p.gives(`probe.step("mount=app"); probe.set({n: 1}); `+markupOf(`$("#app")`), `"<b>1</b>"`)
	p.gives(`probe.step("close"); probe.set({n: 2}); $("main").innerHTML`, `"before<div id=\"app\" class=\"own\"></div>after"`)
	p.gives(`[$("#app").childNodes.length, probe.stats().Handles]`, `[0, 0]`)
}

func TestMountAndTemplateSayWhatIsWrong(t *testing.T) {
	p := start(t, "", template("lost", "text")+template("broken", "one\n{{#if a}}")+
		`<template id="t-parsed"></template><script type="text/stache" id="t-far" src="far.stache"></script>`)
	for step, want := range map[string]string{
		"mount=lost":   `wasm: mounting in "#lost": no element matches`,
		"mount=absent": `wasm: reading the template in "#t-absent": no element matches`,
		"mount=[":      `not a valid selector`,
		"mount=broken": `#t-broken:2:1`,
		"mount=parsed": `use <script type="text/stache">`,
		"mount=far":    `does not load the src of a template`,
	} {
		assert.Contains(t, p.eval(`probe.step("`+step+`")`), want)
	}
}

func TestATemplateFromAURL(t *testing.T) {
	p := newPage(t)
	p.file("/app.stache", "text/plain", "\ufeff"+counter)
	p.open(`<div id="app"></div>` + script("fetch=app"))
	p.click("button")
	p.reads("#app", "1")
}

func TestAHandlerCanWaitForARequest(t *testing.T) {
	p := newPage(t)
	release := p.holdBack("/note", http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, `"loaded"`) }))
	p.open(template("app", `<p on:click="load()">{{#if on}}busy{{else}}idle {{note}}{{/if}}</p>`+counter) + `<div id="app"></div>` + script("mount=app"))
	p.click("p")
	p.reads("p", "busy")
	p.click("button")
	p.reads("button", "1")
	release()
	browser.WaitText(t, p.tab, "p", "idle loaded")
}

func TestThePageFollowsAGoroutine(t *testing.T) {
	p := mounted(t, `<p on:click="countInBackground()">{{n}}</p>`)
	p.click("p")
	browser.WaitText(t, p.tab, "p", "3")
}

func TestAPanicInAHandlerIsContained(t *testing.T) {
	p := mounted(t, `<p on:click="crash()">({{note}})</p>`+counter)
	p.click("p")
	assert.Regexp(t, `(?s)#t-app:1:\d+.*nil pointer dereference.*model\.go`, p.takeErrors())
	p.click("button")
	p.reads("#app", "(about to crash)1")
}

func TestAHandlerCanSetOffAnother(t *testing.T) {
	p := mounted(t, `<p on:click="clickThrough(%element)">{{n}}</p><i on:click="log(n)"></i>`)
	p.click("p")
	p.reads("p", "2")
	p.gives(`probe.journal()`, `["1"]`)
}

func TestThePagesOwnListenersKeepTheirTurn(t *testing.T) {
	p := mounted(t, `<p on:click="log('outer')"><b on:click="add()">{{n}}</b><i on:click.stop="add()">stop</i></p>`)
	p.run(`document.seen = []; document.addEventListener("click", () => document.seen.push($("b").textContent))`)
	p.click("b")
	p.click("i")
	p.run(`$("b").addEventListener("click", event => event.stopPropagation())`)
	p.click("b")
	p.gives(`[document.seen, probe.journal(), $("b").textContent]`, `[["1"], ["outer"], "3"]`)
}

func TestGoValuesArriveAsPlainJavaScript(t *testing.T) {
	p := mounted(t, `<p items:from="words" list:from="rows" point:from="point" mode:from="mode" zoomLevel:from="zoomLevel"></p>`)
	p.set(`{words: ["a", "b"], rows: ["r"], point: {x: 1, Label: "here"}, mode: "dark", zoomLevel: 1.5}`)
	p.gives(`({...$("p")})`, `{"items": ["a", "b"], "list": ["r"], "point": {"x": 1, "Label": "here"}, "mode": "dark", "zoomLevel": 1.5}`)
	p.set(`{rows: ["r", "s"]}`)
	p.gives(`$("p").list`, `["r", "s"]`)
}

func TestAWriteThatTheBrowserRefusesIsReported(t *testing.T) {
	p := mounted(t, `<p id="a" tagName:from="name" thing:from="unsendable()"></p>`+counter)
	errors := p.takeErrors()
	assert.Contains(t, errors, `property tagName of <p id="a">: TypeError`)
	assert.Contains(t, errors, `property thing of <p id="a">`)
	p.click("button")
	p.reads("button", "1")
}

func TestTextInAnyScript(t *testing.T) {
	p := mounted(t, `<input value:bind="note"><p title="{{name}}" on:click="garble()">«{{name}}»</p><b>{{note}} ✓</b>`)
	browser.Type(t, p.tab, "input", "é世界")
	p.gives(`probe.get().note`, `"é世界"`)
	p.set(`{name: "👩‍👩‍👧 שלום", note: "𝒳"}`)
	p.reads("#app", "«👩‍👩‍👧 שלום»𝒳 ✓")
	p.click("p")
	p.gives(`[$("p").title, $("#app").textContent]`, `["a\ufffd\ufffd\ufffd", "«a\ufffd\ufffd\ufffd»𝒳 ✓"]`)
	p.run(`$("input").value = "half \ud83d"; $("input").dispatchEvent(new Event("input"))`)
	p.reads("b", "half \ufffd ✓")
}

func TestRowsCostAConstantNumberOfCrossings(t *testing.T) {
	for name, row := range map[string]string{
		"listeners and attributes": `<p class="row {{.}}" on:click="log(.)">{{#if .}}{{.}}{{/if}}</p>`,
		"form controls":            `<p><input value:bind="name"><input type="checkbox" checked:bind="on"></p>`,
		"raw markup":               `<p>{{{.}}}</p>`,
		"widgets":                  `<p><x-counter name:from="."></x-counter></p>`,
	} {
		t.Run(name, func(t *testing.T) {
			p := start(t, "define=x-counter mount=app",
				template("x-counter", counter)+template("app", `{{#each rows}}`+row+`{{/each}}`)+`<div id="app"></div>`)
			crossings := func(rows string) any {
				return p.eval(`probe.set({rows: []});
					const before = probe.stats().Crossings;
					probe.set({rows: Array.from({length: ` + rows + `}, (_, i) => "r" + i)});
					probe.stats().Crossings - before`)
			}
			crossings("1") // parses the row
			assert.Equal(t, crossings("10"), crossings("1000"))
			p.gives(`$$("p").length`, `1000`)
		})
	}
}
