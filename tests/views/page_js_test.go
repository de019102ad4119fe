package views

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm"
)

// The tests in this file mean something only in a browser.

func TestCreatingRowsCrossesAConstantNumberOfTimes(t *testing.T) {
	m := newTable(1)
	p := mount(t, tableSource, m)
	crossings := func(rows int) int {
		before := wasm.Stats().Crossings
		m.Rows.Replace(m.make(rows)...)
		after := wasm.Stats().Crossings
		assert.Equal(t, rows, p.count("tr"))
		return after - before
	}
	assert.Equal(t, 1, crossings(10))
	assert.Equal(t, 1, crossings(1000))
}

func TestATranslatedPageKeepsRunning(t *testing.T) {
	data := object(t, `{"n": 1, "xs": ["a", "b"]}`)
	p := mount(t, `<p>n is {{n}}, {{#each xs}}{{.}} {{/each}}{{#if n}}on{{/if}}</p><b>{{n}}</b>`, data)
	stageOf(p).do("translate", "p") // which swaps its text nodes for others
	list(data, "xs").Swap(0, 1)
	list(data, "xs").Splice(0, 1, "c")
	data.Set("n", 0)
	data.Set("n", 2)
	assert.Equal(t, "2", p.text("b"))
}

func TestNothingOutsideTheHostChanges(t *testing.T) {
	outside := func() any { return bridge.Property("outerHTML") }
	n := observe.NewValue(1)
	neighbour, before := mount(t, `<p class="a">{{n}}</p>`, names{"n": 1}), outside()
	assert.Zero(t, neighbour.cost(func() {
		p := mount(t, `{{#if n}}<p class="a">{{n}}</p>{{/if}}`, names{"n": n})
		n.Set(0)
		n.Set(2)
		p.close()
	}))
	assert.Equal(t, before, outside())
}

func TestAMovedRowKeepsItsScrollPosition(t *testing.T) {
	rows := observe.NewList("a", "b", "c")
	scrolled := make(chan struct{}, 1)
	p := mount(t, `{{#each rows}}<div id="{{.}}" style="height: 20px; overflow: auto" on:scroll.once="done()"><p style="height: 200px"></p></div>{{/each}}`,
		names{"rows": rows, "done": func() { scrolled <- struct{}{} }})
	p.setProperty("#c", "scrollTop", 50)
	<-scrolled
	rows.Replace("c", "a", "b")
	assert.Equal(t, "c", p.property("div", "id"))
	assert.Equal(t, 50.0, p.property("#c", "scrollTop"))
}

func TestFieldsDoNotHideTheElementsOwnProperties(t *testing.T) {
	type badge struct {
		Style, Title observe.Value[string]
		Hidden       observe.Value[bool]
	}
	define(t, "x-own-names", `{{style}} {{hidden}} {{title}}`, func() any { return new(badge) })
	p := mount(t, `<x-own-names></x-own-names>`, nil)
	p.setProperty("x-own-names", "hidden", true)
	p.setProperty("x-own-names", "style", "color: red")
	p.setProperty("x-own-names", "title", "Tip")
	assert.Equal(t, 1, p.count(`[hidden][style="color: red;"][title=Tip]`))
	assert.Equal(t, "color: red; true Tip", p.text("x-own-names"))
}
