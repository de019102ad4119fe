package views

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

func define(t *testing.T, name, source string, newModel func() any, options ...widget.Option) {
	t.Helper()
	template, err := stache.Compile(source)
	require.NoError(t, err)
	defineWidget(name, template, newModel, options...)
}

const counterSource = `<button on:click="add()">{{count}}</button>`

type counter struct {
	Count observe.Value[int]
	host  observe.Value[live.Element]
	hooks *journal
}

func (c *counter) Add() {
	c.Count.Update(func(n int) int { return n + 1 })
	c.host.Get().Dispatch("addedOne", c.Count.Get())
}

func (c *counter) OnConnect(_ context.Context, host live.Element) {
	c.host.Set(host)
	if c.hooks != nil {
		c.hooks.Note(fmt.Sprint("connect:", c.Count.Get()))
	}
}

func (c *counter) OnDisconnect() {
	if c.hooks != nil {
		c.hooks.Note("disconnect")
	}
}

func TestWidgetAttributesStayLive(t *testing.T) {
	type settings struct {
		ZoomLevel observe.Value[float64]
		Open      observe.Value[bool]
		Tags      observe.List[string]
	}
	define(t, "x-settings", `{{zoomLevel}} {{open}} {{tags}}`, func() any { return new(settings) })
	data := object(t, `{"z": 2}`)
	p := mount(t, `<x-settings zoom-level="{{z}}" open tags='["a","b"]'></x-settings>`, data)
	assert.Equal(t, "2 true a,b", p.text("x-settings"))
	data.Set("z", 2.5)
	p.removeAttribute("x-settings", "open")
	p.setProperty("x-settings", "tags", []string{"c"})
	assert.Equal(t, "2.5 false c", p.text("x-settings"))
	assert.Equal(t, 2.5, p.property("x-settings", "zoomLevel"))

	p.setAttribute("x-settings", "zoomlevel", "far")
	assert.ErrorContains(t, p.takeErrors(), `<x-settings>: attribute zoomlevel: cannot use "far"`)
	assert.Equal(t, "2.5 false c", p.text("x-settings"))
}

var lateNames int

func TestAWidgetHasItsPropertiesBeforeItFirstRenders(t *testing.T) {
	for _, late := range []bool{false, true} {
		t.Run(fmt.Sprint("defined later=", late), func(t *testing.T) {
			lateNames++ // a name cannot become undefined again
			name, j := fmt.Sprint("x-map", lateNames), &journal{}
			defineIt := func() {
				define(t, name, `<button on:click="drop()">{{seen zoomLevel}}</button>`, func() any { return &mapModel{renders: j} })
			}
			if !late {
				defineIt()
			}
			p := mount(t, `<`+name+` zoomLevel:from="z" on:pinDropped="note('dropped')"></`+name+`>`, names{"z": 7, "note": j.Note})
			if late {
				defineIt()
			}
			p.click("button")
			assert.Equal(t, "zoom:7 dropped", j.take())
		})
	}
}

type mapModel struct {
	ZoomLevel observe.Value[int]
	renders   *journal
}

func (m *mapModel) Seen(zoom int) int {
	m.renders.Note(fmt.Sprint("zoom:", zoom))
	return zoom
}

func (m *mapModel) Drop(button live.Element) { button.Dispatch("pinDropped", nil) }

func TestWidgetsBindBothWaysAndEmitEvents(t *testing.T) {
	define(t, "x-bound", counterSource, func() any { return new(counter) })
	j, n := &journal{}, observe.NewValue(5)
	p := mount(t, `<p on:addedOne="note(%event.detail)"><x-bound count:bind="n"></x-bound></p>`, names{"n": n, "note": j.Note})
	p.click("button")
	assert.Equal(t, "6", p.text("button"))
	assert.Equal(t, 6, n.Get())
	assert.Equal(t, "6", j.take())
	n.Set(1)
	assert.Equal(t, "1", p.text("button"))
}

func TestWidgetsNestAndPassGoValuesUnchanged(t *testing.T) {
	type item struct{ Row observe.Value[*row] }
	type group struct{ Rows observe.List[*row] }
	var last *item
	define(t, "x-item", `{{row.label}};`, func() any { last = new(item); return last })
	define(t, "x-group", `{{#each rows}}<x-item row:from="."></x-item>{{/each}}`, func() any { return new(group) })
	m := newTable(2)
	p := mount(t, `<x-group rows:from="rows"></x-group>`, m)
	assert.Equal(t, "r1;r2;", p.text("x-group"))
	m.Rows.Append(m.make(1)...)
	m.Rows.At(0).Label.Set("first")
	assert.Equal(t, "first;r2;r3;", p.text("x-group"))
	assert.Same(t, m.Rows.At(2), last.Row.Get())
}

func TestAListBoundBothWaysSettles(t *testing.T) {
	type tags struct{ Tags observe.List[string] }
	define(t, "x-tags", `<button on:click="tags.append('b')">{{tags}}</button>`, func() any { return new(tags) })
	outer := observe.NewValue([]string{"a"})
	p := mount(t, `<x-tags tags:bind="outer"></x-tags>`, names{"outer": outer})
	p.click("button")
	assert.Equal(t, "a,b", p.text("button"))
	assert.Equal(t, []string{"a", "b"}, outer.Get())
}

func TestAWidgetThatIsMovedKeepsItsState(t *testing.T) {
	j := &journal{}
	define(t, "x-moved", counterSource, func() any { return &counter{hooks: j} })
	p := mount(t, `<p><x-moved count="1"></x-moved></p><div></div>`, nil)
	p.click("button")
	appendTo := p.remove("x-moved")
	assert.Zero(t, p.count("button"))
	appendTo("div")
	p.click("button")
	assert.Equal(t, `<p></p><div><x-moved count="1"><button>3</button></x-moved></div>`, p.html())
	p.close()
	assert.Equal(t, "connect:1 disconnect connect:2 disconnect", j.take())
}

func TestReorderingRowsLeavesTheirWidgetsConnected(t *testing.T) {
	j, m := &journal{}, newTable(3)
	define(t, "x-sorted", counterSource, func() any { return &counter{hooks: j} })
	p := mount(t, `{{#each rows}}<x-sorted count="{{id}}"></x-sorted>{{/each}}`, m)
	before := p.identities("button")
	assert.Equal(t, "connect:1 connect:2 connect:3", j.take())
	m.Rows.Swap(0, 2)
	assert.Equal(t, []int{before[2], before[1], before[0]}, p.identities("button"))
	assert.Empty(t, j.take())
}

func TestShadowRootsAndSlots(t *testing.T) {
	j, word := &journal{}, observe.NewValue("light")
	define(t, "x-card", `<div on:click="note('frame')"><slot></slot></div><input value:bind="text"><q>{{text}}</q>`,
		func() any { return &card{journal: j} }, widget.WithShadow(`q { color: red }`))
	p := mount(t, `<x-card on:click.self="note('host')" on:input="note('input')" on:change="note('change')"><b>{{word}}</b></x-card>`,
		names{"word": word, "note": j.Note})
	word.Set("slotted")
	assert.Equal(t, "<x-card><b>slotted</b></x-card>", p.html())
	p.click("b")
	assert.Equal(t, "frame", j.take())
	p.click("x-card >>> input")
	p.typeText("x-card >>> input", "a\n")
	assert.Equal(t, "host input", j.take(), "change does not leave a shadow root")
	assert.Equal(t, "a", p.text("x-card >>> q"))
}

type card struct {
	*journal
	Text observe.Value[string]
}
