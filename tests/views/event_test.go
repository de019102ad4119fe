package views

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func TestEventModifiers(t *testing.T) {
	j := &journal{}
	p := mount(t, `<div on:click="note('outer')" on:click.self="note('self')">
		<button id="plain" on:click="note('plain')">a</button>
		<button id="stop" on:click.stop="note('stop')">b</button>
		<button id="once" on:click.once.stop="note('once')">c</button>
		<input id="prevent" type="checkbox" on:click.prevent="note('prevent')">
		<button id="shift" on:click.shift.prevent="note('shift')">d</button></div>`, j)
	for _, c := range []struct{ id, want string }{
		{"#plain", "plain outer"}, {"#stop", "stop"}, {"#once", "once"}, {"#once", "outer"}, {"#prevent", "prevent outer"}, {"#shift", "outer"},
	} {
		p.click(c.id)
		assert.Equal(t, c.want, j.take(), c.id)
	}
	assert.False(t, p.checked("#prevent"))
	assert.False(t, p.fire("div", live.Event{Type: "click"}))
	assert.Equal(t, "outer self", j.take())
	assert.True(t, p.fire("#shift", live.Event{Type: "click", Shift: true}))
	assert.Equal(t, "shift outer", j.take())
}

func TestKeyModifiers(t *testing.T) {
	j := &journal{}
	p := mount(t, `<input on:keydown.enter="note('enter')" on:keydown.ctrl.enter="note('send')" on:keyup.esc="note('esc')"
		on:keydown.up.down="note(%event.key)" on:keydown.x.prevent="note('x')" on:keydown.space="note('space')"
		on:keydown.alt.k="note('alt')" on:keydown.meta.k="note('meta')" on:keydown.once.y="note('y')">`, j)
	for _, c := range []struct{ key, want string }{
		{"a", ""}, {"Enter", "enter"}, {"Ctrl+Enter", "enter send"}, {"Escape", "esc"}, {"x", "x"}, {"Shift+X", "x"}, {" ", "space"},
		{"y", "y"}, {"y", ""}, {"k", ""}, {"ArrowUp", "ArrowUp"}, {"ArrowDown", "ArrowDown"},
	} {
		p.press("input", c.key)
		assert.Equal(t, c.want, j.take(), c.key)
	}
	assert.Equal(t, "a yyk", p.value("input"))
	p.fire("input", live.Event{Type: "keydown", Key: "k", Alt: true})
	p.fire("input", live.Event{Type: "keydown", Key: "k", Meta: true})
	p.fire("input", live.Event{Type: "keydown", Key: "Enter", Composing: true})
	assert.Equal(t, "alt meta", j.take())
}

func TestHandlersCanTakeTheEventAndTheElement(t *testing.T) {
	j := &journal{}
	p := mount(t, `<div on:click="note('outer')" on:input="typed()" on:pinDropped="pinned(%event.detail)">
		<input type="checkbox" on:click="refuse('by name', %event, %element)"><textarea on:mouseup="moved()"></textarea></div>`, names{
		"note":   j.Note,
		"typed":  func(e *live.Event, el live.Element) { j.Note(e.Type + ":" + e.Value + ":" + el.TagName()) },
		"pinned": func(at struct{ Lat float64 }) { j.Note(fmt.Sprint(at.Lat)) },
		"moved": func(e *live.Event) {
			j.Note(fmt.Sprintf("%v %v %v %v %v", e.X, e.Y, e.Button, e.Ctrl, e.Property("type")))
		},
		"refuse": func(word string, e *live.Event, el live.Element) {
			j.Note(fmt.Sprint(word, ":", e.Checked, ":", el.TagName()))
			e.PreventDefault()
			e.StopPropagation()
		},
	})
	p.click("input")
	if served {
		assert.Equal(t, "by name:true:input outer input:on:div", j.take())
		assert.ErrorContains(t, p.takeErrors(), "template:2:26: PreventDefault comes too late from a server: write on:click.prevent")
	} else {
		assert.Equal(t, "by name:true:input", j.take())
		assert.False(t, p.checked("input"))
	}
	p.typeText("textarea", "hi")
	assert.Equal(t, "input:h:div input:hi:div", j.take())
	p.fire("textarea", live.Event{Type: "pinDropped", Detail: names{"lat": 1.5}})
	assert.Equal(t, "1.5", j.take())
	p.fire("textarea", live.Event{Type: "mouseup", X: 3, Y: 4, Button: 2, Ctrl: true})
	assert.Equal(t, "3 4 2 true mouseup", j.take())
}

func TestEventsThatDoNotBubble(t *testing.T) {
	j := &journal{}
	p := mount(t, `<div on:focus="note('wrong')" on:focusin="note('in')">
		<input on:focus="note('focus')" on:blur="note('blur')" on:scroll="note('scroll')"></div>`, j)
	p.typeText("input", "a")
	p.blur("input")
	p.fire("input", live.Event{Type: "scroll"})
	assert.Equal(t, "focus in blur scroll", j.take())
}

func TestConditionalAttributesAndHandlersComeAndGo(t *testing.T) {
	j, tip := &journal{}, observe.NewValue("a")
	p := mount(t, `<a {{#if tip}}title="{{tip}}" on:click="note(tip)"{{/if}}>link</a>`, names{"tip": tip, "note": j.Note})
	for _, now := range []string{"a", "b", "", "c", "", "d"} {
		tip.Set(now)
		if now == "" {
			p.shows("<a>link</a>")
		} else {
			p.shows(`<a title="` + now + `">link</a>`)
		}
		p.click("a")
		assert.Equal(t, now, j.take())
	}
}

func TestBlurDuringARemoval(t *testing.T) {
	if browserName == "firefox" || browserName == "webkit" {
		t.Skip("this browser fires no blur on an element that is removed")
	}
	editing, saves := observe.NewValue(true), observe.NewValue(0)
	p := mount(t, `{{#if editing}}<input on:keydown.enter="close()" on:blur="save()">{{/if}}<p>{{saves}}</p>`, names{
		"editing": editing, "saves": saves,
		"close": func() { editing.Set(false) },
		"save": func() {
			saves.Set(saves.Get() + 1)
			editing.Set(false)
		},
	})
	p.press("input", "Enter")
	p.shows("<p>1</p>")
	editing.Set(true)
	p.typeText("input", "x")
	editing.Set(false)
	p.shows("<p>2</p>")
}

func TestAFailingHandlerIsReportedAndTheNextClickWorks(t *testing.T) {
	var missing *row
	n := observe.NewValue(0)
	p := mount(t, `<button id="nil" on:click="crash()">a</button>
<button id="error" on:click="refuse()">b</button><input type="number" on:click="count()">{{n}}`, names{
		"n":      n,
		"crash":  func() { n.Set(missing.ID) },
		"refuse": func() error { return errors.New("not now") },
		"count": func(e live.Element) {
			if e.Property("selectionStart") == nil {
				n.Set(n.Get() + 1)
			}
		},
	}, stache.WithName("page"))
	p.click("#nil")
	err := p.takeErrors()
	assert.ErrorContains(t, err, "page:1:")
	var panicked *compute.PanicError
	require.ErrorAs(t, err, &panicked)
	assert.Contains(t, panicked.Stack, "event_test.go")

	p.click("#error")
	err = p.takeErrors()
	assert.ErrorContains(t, err, "page:2:")
	assert.ErrorContains(t, err, "not now")

	p.click("input")
	assert.Equal(t, 1, n.Get())
}

func TestAHandlerMayBlock(t *testing.T) {
	j, status := &journal{}, observe.NewValue("idle")
	reply, done := make(chan string), make(chan struct{})
	p := mount(t, `<div on:click="note('outer')"><button on:click="load()">{{status}}</button><b on:click.stop="note('other')">x</b></div>`, names{
		"status": status, "note": j.Note,
		"load": func() {
			defer close(done)
			status.Set("loading")
			status.Set(<-reply)
		},
	})
	p.click("button")
	assert.Equal(t, "loading", p.text("button"))
	p.click("b")
	assert.Equal(t, "outer other", j.take())
	reply <- "loaded"
	<-done
	assert.Equal(t, "loaded", p.text("button"))
}
