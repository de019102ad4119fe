// Package widgets has the models that the tests show from WebAssembly and from a server.
package widgets

import (
	"context"
	"errors"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A Row is one choice.
type Row struct {
	ID    int    `json:"id"`
	Label string `json:"label"`
}

// A Picker lets the user choose a row.
type Picker struct {
	// Rows are the choices.
	Rows   observe.List[Row]
	Chosen observe.Value[int] // the id of a row
	Count  *compute.Compute[int]
	Secret observe.Value[string]
	host   live.Element
}

func NewPicker() *Picker {
	p := new(Picker)
	p.Count = compute.New(p.Rows.Len)
	return p
}

func (p *Picker) OnConnect(_ context.Context, host live.Element) { p.host = host }

func (p *Picker) Pick(row Row) {
	p.Chosen.Set(row.ID)
	p.host.Dispatch("pick", row)
}

// LabelOf returns the label of the row with an id.
func (p *Picker) LabelOf(_ context.Context, id int) (string, error) {
	for row := range p.Rows.Values() {
		if row.ID == id {
			return row.Label, nil
		}
	}
	return "", errors.New("there is no such row")
}

var PickerView = stache.MustCompile(`{{#each rows}}<button on:click="pick(.)">{{label}}</button>{{/each}}`)

// A Pad notes what is done to it, in order.
type Pad struct {
	Log   observe.Value[string]
	Draft observe.Value[string]
}

func (p *Pad) Note(text string) { p.Log.Update(func(log string) string { return log + text }) }

func (p *Pad) Send() {
	p.Note("[" + p.Draft.Get() + "]")
	p.Draft.Set("")
}

var PadView = stache.MustCompile(`<button class="a" on:click="note('a')">A</button><button class="b" on:click="note('b')">B</button>` +
	`<form on:submit.prevent="send()"><input value:bind="draft"><button class="send">Send</button></form>` +
	`<a href="#away">Away</a><output>{{log}}</output>`)
