package gallery

import (
	"math"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// BadgeView shows a Badge.
var BadgeView = stache.MustCompile(`
<p class="big">Hello, {{#if name}}{{name}}{{else}}you{{/if}}</p>
{{#if editing}}
  <form class="row" on:submit.prevent="editing.set(false)">
    <input {{selectAll}} value:bind="name" aria-label="Name">
    <button class="primary">Done</button>
  </form>
{{else}}
  <button on:click="editing.set(true)">Rename</button>
{{/if}}`)

// A Badge greets someone by a name that can be edited.
type Badge struct {
	Name    observe.Value[string]
	Editing observe.Value[bool]
}

func init() {
	helpers.RegisterSimple("selectAll", func() func(live.Element) {
		return func(input live.Element) {
			input.Focus()
			input.SetProperty("selectionEnd", math.MaxInt32)
		}
	})
}
