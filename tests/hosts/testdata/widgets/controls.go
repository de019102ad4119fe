package widgets

import (
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A Tally is a form control that counts clicks.
type Tally struct{ Count observe.Value[int] }

func (t *Tally) Add() { t.Count.Set(t.Count.Get() + 1) }

var TallyView = stache.MustCompile(`<button type="button" on:click="add()">{{count}}</button>`)

// An Order is edited with Shoelace's components.
type Order struct {
	Sizes observe.List[string]
	Size  observe.Value[string]
	Name  observe.Value[string]
	Gift  observe.Value[bool]
}

func NewOrder() *Order {
	o := new(Order)
	o.Sizes.Append("S", "M", "L")
	o.Size.Set("M")
	return o
}

func (o *Order) Repeat() {
	o.Size.Set("S")
	o.Name.Set("Bo")
	o.Gift.Set(false)
}

var OrderView = stache.MustCompile(`
<sl-select value:bind.sl-change="size">{{#each sizes}}<sl-option value="{{.}}">{{.}}</sl-option>{{/each}}</sl-select>
<sl-input value:bind.sl-input="name"></sl-input> <sl-switch checked:bind.sl-change="gift">Gift</sl-switch>
<button on:click="repeat()">As last time</button><output>{{size}} {{name}} {{gift}}</output>`)

// A Notice can be dismissed.
type Notice struct{ Gone observe.Value[bool] }

var NoticeView = stache.MustCompile(`<button on:click="gone.set(true)">Dismiss</button>{{^gone}}<div><p transition:fade>Saved</p></div>{{/gone}}<output>{{gone}}</output>`)
