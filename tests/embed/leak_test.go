//go:build !js

package embed

import (
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/heapprofiler"
	"github.com/chromedp/cdproto/memory"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

// held is what a program and its page hold once the garbage of both has been collected.
type held struct {
	program          any
	nodes, listeners int64
}

func (p *page) held() (_ held, heap float64) {
	p.t.Helper()
	// Each collector frees some garbage only after the other has, and after the finalizers in between.
	for range 4 {
		heap, _ = p.eval(`new Promise(setTimeout).then(() => probe.heap())`).(float64)
		p.run(`probe.stats(); document.body.offsetTop`)
		_, err := chromedp.Call(p.tab, heapprofiler.CollectGarbage, cdp.Empty{})
		require.NoError(p.t, err)
	}
	counters, err := chromedp.Call(p.tab, memory.GetDOMCounters, cdp.Empty{})
	require.NoError(p.t, err)
	program := p.eval(`const {Crossings, Writes, ...counts} = probe.stats(); counts`)
	return held{program, counters.Nodes, counters.JsEventListeners}, heap
}

func TestAThousandRoundsLeakNothing(t *testing.T) {
	const source = `<input value:bind="name"><p {{watch()}}>{{{note}}}</p>{{#each rows}}<x-a name:from="." on:picked="add()"></x-a>{{/each}}` + counter
	for name, round := range map[string]string{
		"views": `probe.step("mount=app"); probe.set({rows: ["a", "b" + i], note: "<b>" + i + "</b>"}); $("button").click(); probe.step("close")`,
		"widgets": `const a = document.createElement("x-a"); $("#app").append(a);
			a.n = i; a.firstChild.click(); a.remove()`,
		"script views": `const view = livestache.mount("#app", '<b {{mark}} on:click="add()">{{n}}</b>', {n: i, add() { this.set("n", 0) }});
			$("b").click(); view.close()`,
	} {
		t.Run(name, func(t *testing.T) {
			p := newPageIn(t, browser.NewTab(t)) // the counters would include earlier pages
			p.open(template("x-a", counter) + template("app", source) + `<div id="app"></div>` + script("define=x-a api=livestache"))
			p.waitUntilReady()
			p.run(`livestache.registerElementCallback("mark", element => () => element.remove())`)
			after := func(rounds string) (held, float64) {
				p.run(`(async () => { for (let i = 0; i < ` + rounds + `; i++) { ` + round + `; await null } })()`)
				return p.held()
			}
			before, heapBefore := after("200")
			now, heap := after("1000")
			assert.Equal(t, before, now)
			const slack = 150 << 10 // tables that have grown, and that a leak of 150 bytes a round would exceed
			assert.Less(t, heap, heapBefore+slack)
		})
	}
}
