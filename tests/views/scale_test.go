package views

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func TestAHundredThousandRows(t *testing.T) {
	const size = 100_000
	m := newTable(0)
	// Hidden, because laying them out would be the browser's work and not ours.
	p := mount(t, `<ul hidden>{{#each rows}}<li>{{label}}</li>{{/each}}</ul>`, m)
	empty := p.held()
	m.Rows.Append(m.make(size)...)
	assert.Equal(t, work{Writes: 1}, p.cost(func() { m.Rows.At(size - 1).Label.Set("last") }))
	assert.Equal(t, work{Writes: 2, Moves: 2}, p.cost(func() { m.Rows.Swap(0, size-1) }))
	assert.Equal(t, size, p.count("li"))
	assert.Equal(t, "last", p.text("li"))
	m.Rows.Replace()
	p.shows(`<ul hidden=""></ul>`)
	assert.Equal(t, empty, p.held())
}

func TestAChainOfTenThousandComputes(t *testing.T) {
	before := compute.Subscriptions()
	start := observe.NewValue(0)
	end := start.Get
	for range 10_000 {
		previous := end
		end = compute.New(func() int { return previous() + 1 }).Get
	}
	p := mount(t, `<button on:click="bump()">{{end}}</button>`, names{"end": end, "bump": func() { start.Set(start.Get() + 1) }})
	p.shows("<button>10000</button>")
	start.Set(5)
	p.shows("<button>10005</button>")
	p.click("button")
	p.shows("<button>10006</button>")
	p.close()
	assert.Equal(t, before, compute.Subscriptions())
}
