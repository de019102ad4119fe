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
	p.driver.(*browserDriver).translate("p")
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
