package views

import (
	"math"
	"runtime"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

const rounds = 1000

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestTogglingABranchLeaksNothing(t *testing.T) {
	var on observe.Value[bool]
	var n observe.Value[int]
	p := mount(t, `{{#if on}}<b on:click="f()">{{n}}</b>{{/if}}`, names{"on": &on, "n": &n, "f": func() { n.Set(-1) }})
	toggle := func(times int) {
		for i := range times {
			on.Set(true)
			n.Set(i)
			on.Set(false)
		}
	}
	toggle(rounds) // a document may set up something for the first listener, and grow its buffers
	held, subscriptions, growth := p.held(), compute.Subscriptions(), math.MaxInt
	for range 3 { // a leak shows each time, and the frames that a server happens to be holding do not
		heap := liveHeap()
		toggle(rounds)
		assert.Equal(t, held, p.held())
		growth = min(growth, liveHeap()-heap)
	}
	assert.Equal(t, subscriptions, compute.Subscriptions())
	assert.Less(t, growth, 100*rounds, "bytes that the heap has grown by")

	on.Set(true)
	p.shows("<b>999</b>")
	p.click("b")
	p.shows("<b>-1</b>")
}

func TestMountingAndClosingLeaksNothing(t *testing.T) {
	define(t, "leak-counter", counterSource, func() any { return new(counter) })
	const source = `<form on:submit.prevent="xs.append(n)" {{#if n}}title="{{n}}" on:click="xs.append(n)"{{/if}}>
		<input value:bind="n" {{watch}}><select value:bind="n">{{#each xs}}<option>{{.}}</option>{{/each}}</select>
		{{{n}}}{{#n}}<b>{{/n}}x{{#n}}</b>{{/n}}<leak-counter count:bind="n"></leak-counter></form>`
	data := object(t, `{"n": "0", "xs": []}`)
	watch := withHelpers(names{"watch": func() func(live.Element) {
		return func(e live.Element) {
			e.On("focus", func(*live.Event) {})
			compute.Effect(func() { e.SetAttribute("data-n", strconv.Itoa(list(data, "xs").Len())) })
		}
	}})
	round := func(i int) held {
		p := mount(t, source, data, watch)
		data.Set("n", strconv.Itoa(i))
		list(data, "xs").Replace("1", strconv.Itoa(i))
		p.close()
		return p.held()
	}
	subscriptions, first, last := compute.Subscriptions(), round(0), held{}
	for i := range rounds {
		if served && i == 20 { // each takes many round trips; package server has its own test of this
			break
		}
		last = round(i)
	}
	assert.Equal(t, first, last)
	assert.Equal(t, subscriptions, compute.Subscriptions())
}
