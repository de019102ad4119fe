package gallery

import (
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// CounterView shows a Counter.
var CounterView = stache.MustCompile(`
<output class="big">{{count}}</output>
<p>is {{#if even}}even{{else}}odd{{/if}}</p>
<div class="row">
  <button on:click="add(-1)">Less</button>
  <button on:click="add(1)" class="primary">More</button>
</div>`)

// A Counter is a number that buttons change.
type Counter struct {
	Count observe.Value[int]
}

// Even stays live, because it reads an observable.
func (c *Counter) Even() bool { return c.Count.Get()%2 == 0 }

// Add changes the count by step.
func (c *Counter) Add(step int) {
	c.Count.Update(func(n int) int { return n + step })
}
