package gallery

import (
	"strings"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// ListView shows a List.
var ListView = stache.MustCompile(`
<form class="row" on:submit.prevent="add()">
  <input value:bind="draft" aria-label="New item">
  <button class="primary">Add</button>
</form>
<ul class="items">
  {{#each items}}
    <li transition:slide>
      {{.}} <button on:click="drop(@index)">Drop</button>
    </li>
  {{else}}
    <li transition:slide class="muted">Nothing to pack.</li>
  {{/each}}
</ul>`)

// A List is things to pack.
type List struct {
	Items observe.List[string]
	Draft observe.Value[string]
}

// Add moves the draft to the end of the list.
func (l *List) Add() {
	if item := strings.TrimSpace(l.Draft.Get()); item != "" {
		l.Items.Append(item)
	}
	l.Draft.Set("")
}

// Drop removes the item at index.
func (l *List) Drop(index int) { l.Items.Splice(index, 1) }
