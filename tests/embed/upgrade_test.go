//go:build !js

package embed

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBindingsLandOnTheirOwnNodesWhenAnElementEditsItsChildren(t *testing.T) {
	p := start(t, "api=livestache", `<div id="app"></div>`)
	p.run(`const edits = (base) => class extends base {
			constructor() { super(); if (this.firstChild) this.prepend(document.createElement("hr"), "icon"); }
		};
		customElements.define("x-autonomous", edits(HTMLElement));
		customElements.define("x-built-in", edits(HTMLButtonElement), {extends: "button"});
		const inside = '<b>{{n}}</b><i title="{{n}}"></i>';
		document.view = livestache.mount("#app", '<x-autonomous>' + inside + '</x-autonomous>' +
			'{{#if n}}<button is="x-built-in">' + inside + '</button>{{/if}}' +
			'{{#if n}}<button is="x-built-in" title="{{n}}">' + inside + '</button>{{/if}}', {n: 1});
		document.view.update({n: 2})`)
	p.gives(`[...document.querySelectorAll("#app > *")].map(e => e.innerHTML)`,
		`["<hr>icon<b>2</b><i title=\"2\"></i>", "<hr>icon<b>2</b><i title=\"2\"></i>", "<hr>icon<b>2</b><i title=\"2\"></i>"]`)
}

func TestAWriteThatTheBrowserRefusesNamesItsTag(t *testing.T) {
	p := start(t, "api=livestache", `<div id="app"></div>`)
	p.run(`document.view = livestache.mount("#app", '<p>\n<audio volume:from="n"></audio>', {n: 1}); document.view.update({n: 7})`)
	assert.Regexp(t, `:2:8: property volume of <audio>`, p.takeErrors())
}
