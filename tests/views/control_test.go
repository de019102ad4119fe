package views

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
)

func TestRadioGroupsKeepTheirChecksAsRowsTradeNames(t *testing.T) {
	type question struct{ Answer observe.Value[string] }
	ask := func(answer string) *question {
		q := new(question)
		q.Answer.Set(answer)
		return q
	}
	rows := observe.NewList(ask("y"), ask("n"), ask("y"))
	p := mount(t, `{{#each rows}}<p>{{#each ../answers}}<input type="radio" name="q{{../@index}}" value="{{.}}" checked:bind="answer">{{/each}}</p>{{/each}}`,
		names{"rows": rows, "answers": []string{"y", "n"}})
	checks := func() (all string) {
		for i := range rows.Len() {
			all += fmt.Sprint(p.value(fmt.Sprintf("p:nth-child(%d) :checked", i+1)))
		}
		return all
	}
	p.click("p [value=n]")
	rows.Swap(0, 2)
	assert.Equal(t, "ynn", checks())
	rows.Splice(0, 0, ask("n"))
	assert.Equal(t, "nynn", checks())
	assert.Equal(t, p.executed(), p.html())
}

func TestUnboundRadiosKeepTheUsersChoiceAsRowsTradeNames(t *testing.T) {
	rows := observe.NewList("a", "b")
	p := mount(t, `{{#each rows}}<input type="radio" name="q{{@index}}" checked><input id="{{.}}" type="radio" name="q{{@index}}">{{/each}}`, names{"rows": rows})
	p.click("#a")
	rows.Swap(0, 1)
	assert.True(t, p.checked("#a"))
	assert.Equal(t, 2, p.count(":checked"))
}

func TestARangeShowsItsModelWhenItsLimitsAllow(t *testing.T) {
	for _, binding := range []string{`value:bind="n"`, `value:from="n"`, `value="{{n}}"`} {
		t.Run(binding, func(t *testing.T) {
			data := object(t, `{"n": 5, "top": 10}`)
			p := mount(t, `<input type="range" `+binding+` max="{{top}}">`, data)
			data.Set("n", 70)
			data.Set("top", 90)
			assert.Equal(t, "70", p.value("input"))
			compute.Batch(func() {
				data.Set("n", 150)
				data.Set("top", 200)
			})
			assert.Equal(t, "150", p.value("input"))
		})
	}
}

func TestEntriesSurviveOtherAttributes(t *testing.T) {
	data := object(t, `{"top": 50, "type": "password", "xs": ["a", "b"]}`)
	p := mount(t, `<input id="range" type="range" value="5" max="{{top}}"><input id="secret" type="{{type}}">
		<select>{{#each xs}}<option>{{.}}</option>{{/each}}</select>`, data)
	p.fill("#range", "30")
	p.typeText("#secret", "tea")
	p.choose("select", "b")
	data.Set("top", 90)
	data.Set("type", "text")
	list(data, "xs").Splice(0, 0, "z")
	assert.Equal(t, []any{"30", "tea", "b"}, []any{p.value("#range"), p.value("#secret"), p.value("select")})
}

func TestAPasswordCanBeShownAndHidden(t *testing.T) {
	for _, kind := range []string{`type="{{if shown 'text' 'password'}}"`, `{{#if shown}}type="text"{{else}}type="password"{{/if}}`} {
		t.Run(kind, func(t *testing.T) {
			data := object(t, `{"shown": false, "secret": "te"}`)
			p := mount(t, `<input value:bind="secret" `+kind+`>`, data)
			p.typeText("input", "a")
			data.Set("shown", true)
			p.shows(`<input type="text" value="tea">`)
			data.Set("shown", false)
			p.shows(`<input type="password">`)
			assert.Equal(t, "tea", p.value("input"))
		})
	}
}

func TestAPreventedClickKeepsWhatItsHandlerWrote(t *testing.T) {
	for _, binding := range []string{`checked:from="lit"`, `checked:bind="lit"`, `checked="{{lit}}"`} {
		t.Run(binding, func(t *testing.T) {
			var lit observe.Value[bool]
			p := mount(t, `<input type="checkbox" `+binding+` on:click.prevent="flip()">`, names{"lit": &lit, "flip": func() { lit.Set(!lit.Get()) }})
			for _, want := range []bool{true, false, true} {
				p.click("input")
				p.eventually(func() bool { return p.checked("input") == want })
				assert.Equal(t, want, lit.Get())
			}
		})
	}
	t.Run("radio", func(t *testing.T) {
		size := observe.NewValue("S")
		p := mount(t, `{{#each sizes}}<input type="radio" name="size" value="{{.}}" checked:from="size" on:click.prevent="pick(.)">{{/each}}`,
			names{"size": size, "sizes": []string{"S", "M"}, "pick": size.Set})
		p.click("[value=M]")
		p.eventually(func() bool { return p.checked("[value=M]") })
	})
}

// eventually waits for what the browser does in a later task.
func (p *page) eventually(holds func() bool) {
	p.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.t.Fatalf("what the test waits for has not happened in %s", p.html())
		}
	}
}

func TestResetRestoresControlsAndModels(t *testing.T) {
	const initial = `{"name":"Ada","secret":"tea","age":36,"note":"hi","agreed":true,"size":"","tags":["b","a"],"pick":"y","heard":"start"}`
	data := object(t, initial)
	p := mount(t, `<form><input id="name" value:bind="name"><input id="secret" type="password" value:bind="secret">
		<input id="shown" type="password" value:from="name"><input id="age" type="number" value:bind="age"><textarea value:bind="note"></textarea>
		<input id="agreed" type="checkbox" checked:bind="agreed"><input id="size" type="radio" name="size" value="S" checked:bind="size">
		<input id="a" type="checkbox" value="a" checked:bind="tags"><input type="checkbox" value="b" checked:bind="tags">
		<select value:bind="pick"><option>x</option><option>y</option></select><input id="heard" value="start" value:to="heard">
		<input type="reset"></form>`, data)
	before := p.html()
	json := func() string {
		text, _ := observe.ToJSON(data)
		return string(text)
	}
	for range 2 {
		for _, field := range []string{"#name", "#secret", "#age", "textarea", "#heard"} {
			p.fill(field, "7")
		}
		for _, box := range []string{"#agreed", "#size", "#a"} {
			p.click(box)
		}
		p.choose("select", "x")
		p.click("[type=reset]")
		p.eventually(func() bool { return json() == initial })
		assert.Equal(t, before, p.html())
		for field, want := range map[string]string{"#name": "Ada", "#secret": "tea", "#shown": "Ada", "#age": "36", "textarea": "hi", "select": "y", "#heard": "start"} {
			assert.Equal(t, want, p.value(field), field)
		}
		assert.Equal(t, []bool{true, false, true}, []bool{p.checked("#agreed"), p.checked("#size"), p.checked("#a")})
	}
}

func TestResetCanBePreventedOrScripted(t *testing.T) {
	name := observe.NewValue("Ada")
	p := mount(t, `<form id="kept" on:reset.prevent="nothing()"><input value:bind="name"><input type="reset"></form>
		<form id="cleared" on:submit.prevent="clear()"><input value:bind="name"></form>`, names{
		"name": name, "nothing": func() {},
		"clear": func(form live.Element) error { _, err := form.Call("reset"); return err },
	})
	p.typeText("input", "!")
	p.click("[type=reset]")
	p.typeText("#cleared input", "?")
	assert.Equal(t, "Ada!?", name.Get())
	p.press("#cleared input", "Enter")
	p.eventually(func() bool { return p.value("#kept input") == "Ada" })
}

func TestResetDoesNotCarryAValueToAnotherRecord(t *testing.T) {
	data := object(t, `{"people": [{"name": "Ada"}, {"name": "Bo"}]}`)
	data.Set("chosen", list(data, "people").At(0))
	p := mount(t, `<form><input value:bind="chosen.name"><input type="reset"></form>`, data)
	data.Set("chosen", list(data, "people").At(1))
	p.typeText("input", "b")
	p.click("[type=reset]")
	p.eventually(func() bool { return p.value("input") != "Bob" })
	assert.Equal(t, "Bo", p.value("input"))
}

func TestAnUnfinishedNumberLeavesTheModel(t *testing.T) {
	n := observe.NewValue(0.0)
	p := mount(t, `<input type="number" step="any" value:bind="n">`, names{"n": n})
	p.fill("input", "")
	p.typeText("input", "3e")
	assert.Equal(t, 3.0, n.Get())
	p.typeText("input", "2")
	assert.Equal(t, 300.0, n.Get())
	p.press("input", "Backspace")
	p.blur("input")
	assert.Equal(t, 300.0, n.Get())
	assert.Equal(t, "300", p.value("input"))
}

func TestEditableMarkup(t *testing.T) {
	edit := func(p *page, markup string) {
		p.setProperty("div", "innerHTML", markup)
		p.fire("div", live.Event{Type: "input"})
	}
	const source = `<div contenteditable innerHTML:bind="t"></div>`
	t.Run("trusted", func(t *testing.T) {
		text := observe.NewValue(helpers.HTML("<b>a</b>"))
		p := mount(t, source, names{"t": text})
		p.setProperty("div", "innerHTML", "<i>a &amp; b</i>")
		node := p.identities("i")
		p.fire("div", live.Event{Type: "input"})
		if err := p.takeErrors(); err != nil {
			assert.ErrorContains(t, err, "a server does not trust markup from the page")
			assert.True(t, isServer(p))
			return
		}
		assert.Equal(t, helpers.HTML("<i>a &amp; b</i>"), text.Get())
		assert.Equal(t, node, p.identities("i"), "an echo would lose the caret")
	})
	t.Run("cleaned by a setter", func(t *testing.T) {
		m := new(cleanedNote)
		p := mount(t, source, m)
		edit(p, "<u>a</u> &amp; <b>b</b>")
		assert.Equal(t, "a &amp; <b>b</b>", p.property("div", "innerHTML"))
	})
	t.Run("text is refused", func(t *testing.T) {
		text := observe.NewValue("a & b")
		p := mount(t, source, names{"t": text})
		assert.ErrorContains(t, p.takeErrors(), "1:22: refused innerHTML:bind to a string")
		edit(p, "a &amp; bc")
		assert.ErrorContains(t, p.takeErrors(), "bind a helpers.HTML, or bind innerText")
		assert.Equal(t, "a & b", text.Get())
	})
}

func isServer(p *page) bool { return strings.Contains(fmt.Sprintf("%T", p.driver), "server") }

type cleanedNote struct{ T observe.Value[helpers.HTML] }

func (n *cleanedNote) SetT(markup string) {
	n.T.Set(helpers.HTML(strings.NewReplacer("<u>", "", "</u>", "").Replace(markup)))
}

func TestBooleanAttributesOfTheStandard(t *testing.T) {
	p := mount(t, `<video disablepictureinpicture="{{no}}" disableRemotePlayback:from="no"></video><input alpha="{{no}}" webkitdirectory="{{no}}">`+
		`<iframe credentialless="{{no}}"></iframe><x-tint alpha="{{half}}"></x-tint>`, names{"no": false, "half": 0.5})
	p.shows(`<video></video><input><iframe></iframe><x-tint alpha="0.5"></x-tint>`)
}

func TestABindingCanNameItsEvents(t *testing.T) {
	data := object(t, `{"size": "S", "name": "Ada", "open": false}`)
	p := mount(t, `<form><p pick:bind.sl-change="size" shown:to.shown\.bs\.modal.x:hidden="open"></p>
		<input value:bind.change="name"><input type="reset"></form>`, data)
	p.setProperty("p", "pick", "M")
	p.fire("p", live.Event{Type: "change"})
	assert.Equal(t, "S", data.Get("size"))
	p.fire("p", live.Event{Type: "sl-change"})
	assert.Equal(t, "M", data.Get("size"))
	for _, event := range []string{"shown.bs.modal", "x:hidden"} {
		p.setProperty("p", "shown", event)
		p.fire("p", live.Event{Type: event})
		assert.Equal(t, event, data.Get("open"))
	}

	p.typeText("input", "m")
	assert.Equal(t, "Ada", data.Get("name"))
	p.blur("input")
	assert.Equal(t, "Adam", data.Get("name"))
	p.shows(`<form><p></p>` + "\n\t\t" + `<input value="Adam"><input type="reset"></form>`)
	p.click("[type=reset]")
	p.eventually(func() bool { return data.Get("name") == "Ada" })
}
