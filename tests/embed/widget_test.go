//go:build !js

package embed

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func withWidget(t *testing.T, source, body string) *page {
	t.Helper()
	return start(t, "define=x-a", template("x-a", source)+body)
}

func TestAttributesSetFieldsBeforeTheScriptGoesOn(t *testing.T) {
	p := withWidget(t, `{{name}}|{{zoomLevel}}|{{on}}|{{#each rows}}{{.}}{{/each}}|{{point.x}}`,
		`<x-a name="Ada" zoom-level="1.5" on rows='["a","b"]' point='{"x":3}'>Loading</x-a>`)
	p.reads("x-a", "Ada|1.5|true|ab|3")
	p.gives(`const a = $("x-a"); a.setAttribute("zoomLevel", 2); a.removeAttribute("on"); a.removeAttribute("rows"); a.textContent`, `"Ada|2|false||3"`)
	p.run(`$("x-a").setAttribute("zoom-level", "far")`)
	assert.Contains(t, p.takeErrors(), `widget <x-a>: attribute zoom-level: cannot use "far"`)
	p.gives(`$("x-a").zoomLevel`, `2`)
}

func TestPropertiesAreTheModelsFields(t *testing.T) {
	p := withWidget(t, counter+`{{#each rows}}{{.}}{{/each}}{{point.label}}`, `<x-a></x-a>`)
	p.gives(`Object.assign($("x-a"), {n: "7", rows: new Set(["a", "b"]), point: {x: 1, Label: "!"}}).textContent`, `"7ab!"`)
	p.click("button")
	p.gives(`const {n, rows, point} = $("x-a"); [n, rows, point]`, `[8, ["a", "b"], {"x": 1, "Label": "!"}]`)
	p.run(`$("x-a").n = {}`)
	assert.Contains(t, p.takeErrors(), "widget <x-a>: property n:")
}

func TestAWidgetHasWhatAScriptGaveItBeforeItsFirstRender(t *testing.T) {
	p := start(t, "", template("x-a", `{{zoomLevel}}`)+`<x-a name="loud" n="1"></x-a>`)
	p.gives(`$("x-a").n = 2; probe.step("define=x-a"); probe.journal()`, `["connect 2"]`)
	p.gives(`const a = Object.assign(document.createElement("x-a"), {name: "loud", n: 3, zoomLevel: 4});
		const before = [a.n, a.textContent, probe.journal()];
		document.body.append(a);
		[before, a.textContent, probe.journal()]`, `[[3, "", []], "4", ["connect 3"]]`)
	p.gives(`$("x-a").zoomLevel = 5; $("x-a").textContent`, `"5"`)
}

func TestWidgetsEmitEventsThatScriptsHear(t *testing.T) {
	p := start(t, "shadow=x-in shadow=x-out", template("x-in", `<b on:click="emit('pinDropped')">{{n}}</b>`)+
		template("x-out", `<x-in name="inner" n:from="n"></x-in>`+counter)+`<x-out></x-out>`)
	p.run(`document.heard = [];
		for (const type of ["pinDropped", "n-changed"]) {
			$("x-out").addEventListener(type, e => document.heard.push([type, e.composedPath()[0].localName, e.detail]));
		}`)
	p.click("x-out >>> button")
	p.click("x-out >>> x-in >>> b")
	p.gives(`document.heard`, `[["n-changed", "x-out", 1], ["n-changed", "x-in", 1], ["pinDropped", "x-in", {"x": 1, "Label": "inner"}]]`)
}

func TestAListenerCanUseTheWidgetThatItHeard(t *testing.T) {
	p := withWidget(t, counter, `<x-a id="from"></x-a><x-a id="to"></x-a>`)
	p.run(`$("#from").addEventListener("n-changed", ({target}) => { $("#to").n = target.n * 10; document.seen = $("#to").n }, {once: true})`)
	p.click("#from button")
	p.gives(`[$("#to").textContent, document.seen]`, `["10", 10]`)
	p.run(`$("#to").addEventListener("n-changed", ({target}) => target.remove())`)
	p.click("#to button")
	p.click("#from button")
	p.gives(`$$("x-a").map(a => a.textContent)`, `["2"]`)
}

func TestAMovedWidgetKeepsItsNodesAndARemovedOneItsModel(t *testing.T) {
	p := withWidget(t, counter, `<x-a name="loud"></x-a><aside></aside>`)
	p.click("button")
	p.gives(`probe.journal()`, `["connect 0"]`)
	p.run(`document.kept = [$("x-a"), $("button")]; $("x-a").remove(); $("aside").append(document.kept[0])`)
	p.click("aside button")
	p.gives(`[$("button") === document.kept[1], $("x-a").textContent, probe.journal()]`, `[true, "2", []]`)

	p.run(`$("x-a").remove()`)
	p.gives(`[probe.journal(), probe.stats().Handles]`, `[["disconnect", "context ended"], 0]`)
	p.run(`document.kept[0].n += 10; document.body.append(document.kept[0])`)
	p.click("button")
	p.gives(`[$("x-a").textContent, probe.journal()]`, `["13", ["connect 12"]]`)
}

func TestWidgetsFromMarkupAndCopiesRenderOnce(t *testing.T) {
	p := withWidget(t, counter, `<main></main>`)
	p.run(`$("main").innerHTML = '<x-a n="1"></x-a>'; $("main").append($("x-a").cloneNode(true))`)
	p.click("x-a + x-a button")
	p.gives(`$$("x-a").map(a => `+markupOf("a")+`)`, `["<button>1</button>", "<button>2</button>"]`)
}

func TestAShadowRootKeepsItsStylesAndShowsThePagesChildren(t *testing.T) {
	p := start(t, "shadow=x-card", template("x-card", `<b>{{n}}</b><p on:click="add()"><slot name="top"></slot><slot></slot></p>`)+
		`<x-card><i>child</i><b slot="top">title</b></x-card>`)
	p.click("i")
	p.reads("x-card >>> b", "1")
	p.gives(`[$("b").assignedSlot.name, getComputedStyle($("b")).color, getComputedStyle($("x-card").shadowRoot.querySelector("b")).color]`,
		`["top", "rgb(0, 0, 0)", "rgb(0, 128, 0)"]`)
}

func TestAViewGivesValuesToAWidgetThatIsDefinedLater(t *testing.T) {
	p := start(t, "mount=app", template("x-a", `{{zoomLevel}}{{#each rows}}{{.}}{{/each}}`)+`<div id="app"></div>`+
		template("app", `<x-a name="loud" n:from="n" zoomLevel:from="zoomLevel" rows:from="rows"></x-a>`))
	p.set(`{n: 3, zoomLevel: 2, rows: ["a"]}`)
	p.gives(`probe.step("define=x-a"); [$("x-a").textContent, probe.journal()]`, `["2a", ["connect 3"]]`)
	p.set(`{zoomLevel: 4, rows: ["a", "b"]}`)
	p.reads("x-a", "4ab")
}

func TestAViewCanUseAnElementWrittenInJavaScript(t *testing.T) {
	p := start(t, "", template("app", `<js-map zoomLevel:from="zoomLevel" on:pinDropped="log(%event.detail.lat)"></js-map>`)+`<div id="app"></div>`)
	p.run(`customElements.define("js-map", class extends HTMLElement {
		#zoom;
		set zoomLevel(zoom) { this.#zoom = zoom }
		connectedCallback() {
			this.textContent = this.#zoom;
			this.dispatchEvent(new CustomEvent("pinDropped", {detail: {lat: 51}}));
		}
	});
	probe.set({zoomLevel: 6});
	probe.step("mount=app")`)
	p.gives(`[$("js-map").textContent, probe.journal()]`, `["6", ["51"]]`)
}

func TestAWidgetCanContainItself(t *testing.T) {
	p := withWidget(t, `({{#if words}}{{#each words}}<x-a name:from="."></x-a>{{/each}}{{/if}}{{name}})`, `<x-a words='["b","c"]' name="a"></x-a>`)
	p.reads("x-a", "((b)(c)a)")
}

func TestAWidgetThatNeverStopsNestingIsRefused(t *testing.T) {
	for _, source := range []string{`<x-a></x-a>`, `<x-a></x-a><x-a></x-a>`} {
		p := start(t, "define=x-a define=x-counter", template("x-a", source)+`<x-a></x-a>`+counterPage)
		assert.Regexp(t, `^livestache: widget <x-a>: it contains itself more than [^\n]*$`, p.takeErrors())
		p.click("button")
		p.reads("button", "5")
	}
}
