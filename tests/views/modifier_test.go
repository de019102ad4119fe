package views

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

func TestEventNamesWithDots(t *testing.T) {
	j := &journal{}
	p := mount(t, `<p on:shown\.bs\.modal.once="note(%event.type)"></p>`, j)
	p.fire("p", live.Event{Type: "shown.bs.modal"})
	p.fire("p", live.Event{Type: "shown.bs.modal"})
	assert.Equal(t, "shown.bs.modal", j.take())
}

type draft struct{ journal }

func (d *draft) Save() string { d.Note("save"); return "" }

func (d *draft) Send(e *live.Event) error { d.Note(e.Type); return nil }

func TestAHandlerNeedsNoParentheses(t *testing.T) {
	d := new(draft)
	p := mount(t, `{{#with draft}}<a on:click="save">a</a>{{/with}}<b on:click="draft.send">b</b><i on:click="plain">i</i><u on:click="sav">u</u>`,
		names{"draft": d, "plain": func() { d.Note("plain") }})
	for _, selector := range []string{"a", "b", "i", "u"} {
		p.click(selector)
	}
	assert.Equal(t, "save click plain", d.take())
	assert.ErrorContains(t, p.takeErrors(), `"sav" is not defined`)
}

func TestArgumentsCanReadTheDOM(t *testing.T) {
	var heard observe.Value[string]
	p := mount(t, `<div data-row-id="7" on:input="hear(%event.target.value, %event.target.dataset.kind, %event.currentTarget.dataset.rowId)">
		<input id="text" data-kind="k"></div>
		<input id="own" on:input="hear(%element.value, (json %element.id), %element.tagName)">
		<input id="box" type="checkbox" on:change="hear(%event.target.checked, %element.checked)">
		<select on:change="hear(%element.value, %element.selectedIndex)"><option>a</option><option>b</option></select>`,
		names{"hear": func(values ...any) { heard.Set(fmt.Sprintf("%v", values)) }})
	hears := func(want string) {
		t.Helper()
		p.eventually(func() bool { return heard.Get() != "" })
		assert.Equal(t, want, heard.Get())
		heard.Set("")
	}
	p.fill("#text", "hi")
	hears("[hi k 7]")
	p.fill("#text", "")
	hears("[ k 7]")
	p.fill("#own", "x")
	hears(`[x "own" input]`)
	for _, want := range []string{"[true true]", "[false false]"} {
		p.click("#box")
		hears(want)
	}
	p.choose("select", "b")
	hears("[b 1]")
}

func TestCaptureAndPassive(t *testing.T) {
	j := &journal{}
	p := mount(t, `<div on:click="note('up')" on:click.capture="note('down')" on:focus.capture="note('focus')">
		<button on:click="note('at')">a</button><p on:click.capture.stop="note('caught')"><b on:click="note('wrong')">b</b></p></div>
		<i on:wheel.passive="note('wheel')">i</i>`, j)
	p.click("button")
	assert.Equal(t, "focus down at up", j.take())
	p.click("b")
	assert.Equal(t, "down caught", j.take())
	p.fire("i", live.Event{Type: "wheel"})
	assert.Equal(t, "wheel", j.take())
}

func TestWindowAndOutside(t *testing.T) {
	var open observe.Value[bool]
	j := &journal{}
	p := mount(t, `<button on:click="toggle()">Menu</button><input>
		{{#if open}}<p on:click.outside="close('outside')" on:keydown.esc.window="close('esc')"><b>Item</b></p>{{/if}}`, names{
		"open": &open, "toggle": func() { open.Set(!open.Get()) },
		"close": func(why string) { j.Note(why); open.Set(false) },
	})
	idle := p.held()
	p.click("button")
	p.click("b")
	assert.True(t, open.Get(), "neither the click that opens it nor one inside closes it")
	p.click("input")
	assert.Equal(t, "outside", j.take())

	p.click("button")
	p.press("input", "Escape")
	p.press("input", "Escape")
	assert.Equal(t, "esc", j.take())

	p.click("button")
	p.click("button")
	assert.False(t, open.Get())
	assert.Equal(t, idle, p.held())
}

func TestDebounce(t *testing.T) {
	j := &journal{}
	p := mount(t, `<input on:input.debounce.1h="note('early')" on:keydown.x.prevent.debounce.1h="note('early')">
		<textarea on:input.debounce.20ms="note(%event.value)"></textarea>`, j)
	p.typeText("input", "axb")
	assert.Equal(t, "ab", p.value("input"), "the default is prevented at once")
	p.fill("textarea", "last")
	p.eventually(func() bool { return j.entries.Len() > 0 })
	assert.Equal(t, "last", j.take())
}

func TestTheEnterThatConfirmsACompositionIsNoKey(t *testing.T) {
	j := &journal{}
	d := stageOf(mount(t, `<input on:keydown.enter="note('enter')">`, j))
	d.do("fire", "input", "keydown", names{"key": "Enter", "keyCode": 229}) // as Safari sends it
	assert.Empty(t, j.take())
	d.do("fire", "input", "keydown", names{"key": "Enter", "keyCode": 13})
	assert.Equal(t, "enter", j.take())
}
