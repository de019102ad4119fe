package views

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
)

func TestValueBindingConvertsBothWays(t *testing.T) {
	type size string
	day := time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC)
	t.Run("text", bound(`<input value:bind="v">`, "Ada", "Ada", "é <b> 😀", "é <b> 😀"))
	t.Run("named string", bound(`<input type="search" value:bind="v">`, size("M"), "M", "L", size("L")))
	t.Run("password", bound(`<input type="password" value:bind="v">`, "old", "old", "new", "new"))
	t.Run("textarea", bound(`<textarea value:bind="v"></textarea>`, "\na\nb", "\na\nb", "c\nd", "c\nd"))
	t.Run("int", bound(`<input type="number" value:bind="v">`, 7, "7", "-12", -12))
	t.Run("uint8 as text", bound(`<input value:bind="v">`, uint8(7), "7", "255", uint8(255)))
	t.Run("float", bound(`<input type="number" step="any" value:bind="v">`, 4200000.0, "4200000", "0.25", 0.25))
	t.Run("untyped number", bound[any](`<input type="number" value:bind="v">`, nil, "", "3", 3.0))
	t.Run("pointer", bound(`<input type="number" value:bind="v">`, new(5), "5", "", nil))
	t.Run("range", bound(`<input type="range" min="10" max="20" value:bind="v">`, 12, "12", "18", 18))
	t.Run("color", bound(`<input type="color" value:bind="v">`, "#ff0000", "#ff0000", "#00ff80", "#00ff80"))
	t.Run("date", bound(`<input type="date" value:bind="v">`, day, "2024-02-29", "2024-03-01", day.AddDate(0, 0, 1)))
	t.Run("no date", bound(`<input type="date" value:bind="v">`, time.Time{}, "", "2024-02-29", day))
	t.Run("date as text", bound(`<input type="date" value:bind="v">`, "2024-02-29", "2024-02-29", "2025-01-02", "2025-01-02"))
	t.Run("date and time", bound(`<input type="datetime-local" value:bind="v">`, day, "2024-02-29T00:00", "2024-02-29T09:30", day.Add(570*time.Minute)))
	t.Run("duration", bound(`<input value:bind="v">`, time.Minute, "1m0s", "90s", 90*time.Second))
}

// bound checks that a field shows a model, that an entry reaches it, and that the field then follows the model again.
func bound[T any](source string, initial T, shown, entered string, want T) func(*testing.T) {
	return func(t *testing.T) {
		const field = "input, textarea"
		v := observe.NewValue(initial)
		p := mount(t, source, names{"v": v})
		assert.Equal(t, shown, p.value(field))
		p.fill(field, entered)
		assert.Equal(t, want, v.Get())
		p.blur(field)
		assert.Equal(t, want, v.Get())
		assert.Equal(t, p.executed(), p.html())
		v.Set(initial)
		assert.Equal(t, shown, p.value(field))
	}
}

func TestTypingIsLeftAlone(t *testing.T) {
	t.Run("the caret stays", func(t *testing.T) {
		name := observe.NewValue("ad")
		p := mount(t, `<input value:bind="name">{{name}}`, names{"name": name})
		p.press("input", "ArrowLeft")
		p.typeText("input", "bc")
		assert.Equal(t, "abcd", name.Get())
		assert.Equal(t, 3.0, p.property("input", "selectionStart"))
	})
	t.Run("half a number survives", func(t *testing.T) {
		price := observe.NewValue(1.5)
		p := mount(t, `<input value:bind="price">`, names{"price": price})
		p.fill("input", "")
		assert.Empty(t, p.value("input"))
		assert.Zero(t, price.Get())
		for _, typed := range []string{"-", "-3", "-3.", "-3.0", "-3.07"} {
			p.typeText("input", typed[len(typed)-1:])
			assert.Equal(t, typed, p.value("input"))
		}
		assert.Equal(t, -3.07, price.Get())
	})
	t.Run("half a number survives in a number field", func(t *testing.T) {
		price := observe.NewValue(1.5)
		p := mount(t, `<input type="number" step="any" value:bind="price">`, names{"price": price})
		p.fill("input", "")
		p.typeText("input", "3.07")
		assert.Equal(t, "3.07", p.value("input"))
		assert.Equal(t, 3.07, price.Get())
	})
	t.Run("an emptied field is not refilled", func(t *testing.T) {
		n := observe.NewValue(5)
		p := mount(t, `<input type="number" value:bind="n">`, names{"n": n})
		p.press("input", "Backspace")
		p.blur("input")
		assert.Empty(t, p.value("input"))
		assert.Zero(t, n.Get())
	})
	t.Run("a composition is not overwritten", func(t *testing.T) {
		var word observe.Value[string]
		p := mount(t, `<input value:bind="word">`, names{"word": &word})
		p.compose("input", "に", false)
		word.Set("from elsewhere")
		assert.Equal(t, "に", p.value("input"))
		p.compose("input", "日本", true)
		assert.Equal(t, "日本", p.value("input"))
		assert.Equal(t, "日本", word.Get())
	})
}

type order struct {
	Qty   observe.Value[int]
	Code  observe.Value[string]
	Gift  observe.Value[bool]
	Speed observe.Value[string]
}

func (o *order) SetQty(n int) { o.Qty.Set(min(n, 20)) }

func (o *order) SetCode(code string) { o.Code.Set(strings.ToUpper(code)) }

func (o *order) SetGift(bool) error { return errors.New("no gifts today") }

func (o *order) SetSpeed(speed string) {
	if speed != "rocket" {
		o.Speed.Set(speed)
	}
}

func TestControlsShowWhatTheModelMadeOfAnEntry(t *testing.T) {
	m := &order{}
	m.Qty.Set(20)
	m.Speed.Set("slow")
	p := mount(t, `<input id="qty" value:bind="qty"><input id="code" value:bind="code">
		<input id="gift" type="checkbox" checked:bind="gift">
		<select value:bind="speed"><option>slow</option><option>rocket</option></select>
		<input type="radio" name="speed" value="slow" checked:bind="speed">
		<input type="radio" name="speed" value="rocket" checked:bind="speed">`, m)
	for _, entry := range []string{"75", "many"} {
		p.fill("#qty", entry)
		assert.Equal(t, entry, p.value("#qty"))
		p.press("#qty", "Enter")
		assert.Equal(t, "20", p.value("#qty"))
	}
	p.typeText("#code", "ab")
	p.blur("#code")
	assert.Equal(t, "AB", p.value("#code"))

	p.click("#gift")
	assert.False(t, p.checked("#gift"))
	assert.ErrorContains(t, p.takeErrors(), "no gifts today")

	p.choose("select", "rocket")
	assert.Equal(t, "slow", p.value("select"))
	p.click("[value=rocket]")
	assert.Equal(t, "slow", p.value("[type=radio]:checked"))
}

func TestEditedControlsStillFollowTheirMarkup(t *testing.T) {
	data := object(t, `{"q": "old", "on": false, "pick": "a"}`)
	p := mount(t, `<input id="q" value="{{q}}"><textarea>{{q}}</textarea>
		<input id="section" type="checkbox" {{#if on}}checked{{/if}}><input id="value" type="checkbox" checked="{{on}}">
		<select><option {{#is pick "a"}}selected{{/is}}>a</option><option>b</option><option {{#is pick "c"}}selected{{/is}}>c</option></select>`, data)
	p.typeText("#q", "er")
	p.typeText("textarea", "er")
	data.Set("q", "new")
	assert.Equal(t, "new", p.value("#q"))
	assert.Equal(t, "new", p.value("textarea"))
	data.Set("q", "")
	assert.Empty(t, p.value("#q"))

	for _, box := range []string{"#section", "#value"} {
		p.click(box)
		p.click(box)
		data.Set("on", true)
		assert.True(t, p.checked(box), box)
		data.Set("on", false)
		assert.False(t, p.checked(box), box)
	}
	p.choose("select", "c")
	p.choose("select", "b")
	data.Set("pick", "c")
	assert.Equal(t, "c", p.value("select"))
}

func TestANumberWithANameIsChosenByItsNumber(t *testing.T) {
	day := observe.NewValue(time.Monday)
	p := mount(t, `<select value:bind="day"><option value="0">Su</option><option value="1">Mo</option></select>
		<input type="radio" value="0" checked:bind="day">`, names{"day": day})
	assert.Equal(t, "1", p.value("select"))
	p.choose("select", "0")
	assert.Equal(t, time.Sunday, day.Get())
	assert.True(t, p.checked("input"))
}

func TestCheckboxes(t *testing.T) {
	var done observe.Value[bool]
	sizes := observe.NewList(2)
	p := mount(t, `<label><input id="done" type="checkbox" checked:bind="done"> <span>Done</span></label>
		{{#each all}}<input type="checkbox" value="{{.}}" checked:bind="sizes">{{/each}}`,
		names{"done": &done, "sizes": sizes, "all": []int{1, 2, 3}})
	p.click("span")
	assert.True(t, done.Get())
	p.press("#done", " ")
	assert.False(t, done.Get())
	done.Set(true)
	assert.True(t, p.checked("#done"))

	p.click(`[value="3"]`)
	assert.Equal(t, []int{2, 3}, sizes.Slice())
	p.click(`[value="2"]`)
	assert.Equal(t, []int{3}, sizes.Slice())
	sizes.Replace(1)
	assert.Equal(t, 1, p.count("[value]:checked"))
	assert.True(t, p.checked(`[value="1"]`))
	assert.Equal(t, p.executed(), p.html())
}

func TestRadiosWithAModelEach(t *testing.T) {
	tea, coffee := observe.NewValue(true), observe.NewValue(false)
	p := mount(t, `<input id="tea" type="radio" name="drink" checked:bind="tea">
		<input id="coffee" type="radio" name="drink" checked:bind="coffee">`, names{"tea": tea, "coffee": coffee})
	p.click("#coffee")
	assert.Equal(t, []bool{false, true}, []bool{tea.Get(), coffee.Get()})
	assert.Equal(t, "coffee", p.property(":checked", "id"))
	p.click("#tea")
	assert.Equal(t, []bool{true, false}, []bool{tea.Get(), coffee.Get()})
	assert.Equal(t, p.executed(), p.html())
}

func TestRadiosWithOneModel(t *testing.T) {
	stars := observe.NewValue(2)
	p := mount(t, `{{#each all}}<input type="radio" name="stars" checked:bind="stars" value="{{.}}">{{/each}}`,
		names{"stars": stars, "all": []int{1, 2, 3}})
	assert.Equal(t, "2", p.value(":checked"))
	p.click(`[value="3"]`)
	assert.Equal(t, 3, stars.Get())
	for _, n := range []string{"1", "3", "2"} {
		stars.Set(int(n[0] - '0'))
		assert.Equal(t, n, p.value(":checked"))
	}
	stars.Set(9)
	assert.Zero(t, p.count(":checked"))
}

func TestASelectWaitsForItsOptions(t *testing.T) {
	size, sizes := observe.NewValue("M"), observe.NewList[string]()
	p := mount(t, `<select value:bind="size">{{#each sizes}}<option>{{.}}</option>{{/each}}</select>`, names{"size": size, "sizes": sizes})
	sizes.Append("S", "M", "L")
	assert.Equal(t, "M", p.value("select"))
	sizes.Remove("M")
	assert.Equal(t, -1.0, p.property("select", "selectedIndex"), "it must not show another choice")
	assert.Equal(t, "M", size.Get())
	sizes.Append("M")
	assert.Equal(t, "M", p.value("select"))
	p.choose("select", "L")
	assert.Equal(t, "L", size.Get())
	sizes.Swap(0, 1)
	assert.Equal(t, "L", p.value("select"))
	p.shows(`<select><option selected="">L</option><option>S</option><option>M</option></select>`)
}

func TestASelectFollowsAnOptionWhoseValueChanges(t *testing.T) {
	data := object(t, `{"pick": 2, "second": 5}`)
	p := mount(t, `<select value:bind="pick"><optgroup><option value="1">a</option><option value="{{second}}">b</option></optgroup></select>`, data)
	data.Set("second", 2)
	assert.Equal(t, 1.0, p.property("select", "selectedIndex"))
	p.choose("select", "1")
	assert.Equal(t, 1.0, data.Get("pick"))
}

func TestMultipleSelect(t *testing.T) {
	const source = `<select multiple value:bind="picks"><option>1</option><option>2</option><option>3</option></select>`
	t.Run("list", func(t *testing.T) {
		picks := observe.NewList(1, 3)
		p := mount(t, source, names{"picks": picks})
		assert.Equal(t, []any{"1", "3"}, p.value("select"))
		p.choose("select", "2", "3")
		assert.Equal(t, []int{2, 3}, picks.Slice())
		picks.Remove(3)
		assert.Equal(t, []any{"2"}, p.value("select"))
		assert.Equal(t, p.executed(), p.html())
		p.choose("select")
		assert.Zero(t, picks.Len())
	})
	t.Run("slice", func(t *testing.T) {
		var picks observe.Value[[]string]
		p := mount(t, source, names{"picks": &picks})
		assert.Empty(t, p.value("select"))
		p.choose("select", "1", "2")
		assert.Equal(t, []string{"1", "2"}, picks.Get())
	})
}

func TestTheOrderOfAttributesDoesNotMatter(t *testing.T) {
	for _, limit := range []string{`max="900"`, `max="{{top}}"`, `{{#if top}}max="{{top}}"{{/if}}`} {
		t.Run(limit, func(t *testing.T) {
			p := mount(t, `<input type="range" value:bind="n" `+limit+`>`, object(t, `{"n": 640, "top": 900}`))
			assert.Equal(t, "640", p.value("input"))
		})
	}
	t.Run("a handler sees the new value", func(t *testing.T) {
		pick, saved := observe.NewValue("a"), observe.NewValue("")
		p := mount(t, `<select on:change="save()" on:input="save()" value:bind="pick"><option>a</option><option>b</option></select>`,
			names{"pick": pick, "save": func() { saved.Set(saved.Get() + pick.Get()) }})
		p.choose("select", "b")
		assert.Equal(t, "bb", saved.Get())
	})
}

func TestBooleanAttributesFollowTruthiness(t *testing.T) {
	data := object(t, `{"busy": 0}`)
	clicks := observe.NewValue(0)
	data.Set("count", func() { clicks.Set(clicks.Get() + 1) })
	p := mount(t, `<button disabled="{{busy}}" aria-busy="{{busy}}" on:click="count()">Go</button>`, data)
	p.shows(`<button aria-busy="0">Go</button>`)
	p.click("button")
	data.Set("busy", true)
	p.shows(`<button aria-busy="true" disabled="">Go</button>`)
	p.click("button")
	assert.Equal(t, 1, clicks.Get())
}

func TestPropertyBindings(t *testing.T) {
	type mode string
	type point struct {
		X int `json:"x"`
	}
	data := object(t, `{"text": "a", "heard": null}`)
	data.Set("xs", []string{"a", "b"})
	data.Set("mode", mode("dark"))
	data.Set("point", point{3})
	p := mount(t, `<p itemList:from="xs" mode:from="mode" point:from="point" title:from="text"></p>
		<input id="from" value:from="text"><input id="to" value="start" value:to="heard">`, data)
	assert.Equal(t, []any{"a", "b"}, p.property("p", "itemList"))
	assert.Equal(t, "dark", p.property("p", "mode"))
	assert.Equal(t, names{"x": 3.0}, p.property("p", "point"))
	assert.Equal(t, "start", data.Get("heard"))

	p.typeText("#from", "x")
	assert.Equal(t, "a", data.Get("text"))
	data.Set("text", "b")
	assert.Equal(t, "b", p.value("#from"))
	assert.Equal(t, "b", p.attribute("p", "title"))

	p.typeText("#to", "ed")
	assert.Equal(t, "started", data.Get("heard"))
	data.Set("heard", "other")
	assert.Equal(t, "started", p.value("#to"))

	xs := observe.NewList(1)
	data.Set("xs", xs)
	xs.Append(2)
	assert.Equal(t, []any{1.0, 2.0}, p.property("p", "itemList"))
}
