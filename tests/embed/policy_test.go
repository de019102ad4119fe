//go:build !js

package embed

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStylesWorkUnderTheStatedPolicy(t *testing.T) {
	p := start(t, "shadow=x-card mount=app", template("x-card", `<b>bold</b>`)+`<div id="app"></div>`+
		template("app", `<p style="width: 7px" title=" style=">a style=b</p><i style="top: {{n}}px"></i><x-card></x-card>`))
	p.set(`{n: 3}`)
	p.gives(`[getComputedStyle($("p")).width, $("p").title, $("p").textContent, $("i").style.top]`, `["7px", " style=", "a style=b", "3px"]`)
	p.gives(`getComputedStyle($("x-card").shadowRoot.querySelector("b")).color`, `"rgb(0, 128, 0)"`)
}

func TestAPolicyInAMetaElementIsHeeded(t *testing.T) {
	p := newPage(t)
	p.policy, p.head = "", `<meta http-equiv="Content-Security-Policy" content="`+statedPolicy+`">`
	p.open(template("app", `<p style="width: 7px"></p>`) + `<div id="app"></div>` + script("mount=app"))
	p.waitUntilReady()
	p.gives(`getComputedStyle($("p")).width`, `"7px"`)
}

func TestTrustedTypes(t *testing.T) {
	p := newPage(t)
	p.policy += "; require-trusted-types-for 'script'; trusted-types livestache"
	p.open(template("x-counter", counter) + `<div id="app"></div>` + script("shadow=x-counter mount=app") +
		template("app", `<x-counter></x-counter><p>{{{note}}}</p><svg>{{#if on}}<circle r="{{n}}"/>{{/if}}</svg><iframe srcdoc="{{name}}"></iframe>`+
			`<div id="text" innerHTML:from="note"></div>`))
	p.waitUntilReady()
	p.throws(`$("p").innerHTML = "<b>"`, "TrustedHTML")
	p.takeErrors()

	p.set(`{note: "<em>raw</em>", on: true, n: 2, name: "framed"}`)
	p.click("x-counter >>> button")
	p.reads("x-counter >>> button", "1")
	p.gives(`[$("p em").textContent, $("circle").r.baseVal.value, $("iframe").srcdoc]`, `["raw", 2, "framed"]`)
	p.reads("#text", "<em>raw</em>")
}

func TestTwoProgramsHydrateUnderTrustedTypes(t *testing.T) {
	const source = `<p style="width: {{n}}px">{{{note}}}</p>` + counter
	p := newPage(t)
	p.policy += "; require-trusted-types-for 'script'; trusted-types livestache 'allow-duplicates'"
	content := rendered(t, source, `{"n": 4, "note": "<em>raw</em>"}`)
	p.open(template("app", source) + template("x-a", source) + `<div id="app">` + content + `</div><x-a>` + content + `</x-a>` +
		`<script src="one/app.js" data-args="shadow=x-a"></script><script src="two/app.js" data-args="mount=app"></script>`)
	p.wait("document.events.length === 2")
	for line := range strings.Lines(p.takeErrors()) {
		assert.Contains(t, line, "inline style", "only the server's own style attributes are refused")
	}
	p.gives(`[$("#app"), $("x-a").shadowRoot].map(root => root.querySelector("p").offsetWidth)`, `[4, 4]`)
	p.click("#app button")
	p.click("x-a >>> button")
	p.gives(`[$("#app"), $("x-a").shadowRoot].map(root => root.textContent)`, `["raw5", "raw5"]`)
}

func TestAPolicyThatRefusesOursIsReported(t *testing.T) {
	p := newPage(t)
	p.policy += "; require-trusted-types-for 'script'; trusted-types other"
	p.open(counterPage + script("define=x-counter"))
	p.waitUntilReady()
	assert.Contains(t, p.takeErrors(), `allow the Trusted Types policy "livestache"`)
}
