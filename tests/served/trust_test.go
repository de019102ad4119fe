//go:build !js

package served

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/bot"
)

type order struct {
	Done  observe.Value[int]
	Entry observe.Value[string]
	Yes   bool
}

func (o *order) Do() { o.Done.Update(func(n int) int { return n + 1 }) }

func (o *order) Take(value string) { o.Entry.Set(value) }

func TestThePageCanDoOnlyWhatIsRendered(t *testing.T) {
	t.Parallel()
	const options = `<option>kept</option><option disabled>closed</option><optgroup disabled><option>grouped</option></optgroup><option>open</option>`
	for name, test := range map[string]struct{ view, event, value, want string }{
		"a button":              {`<button on:click="do()"></button>`, "click", "", "2 kept"},
		"a disabled button":     {`<button disabled="{{yes}}" on:click="do()"></button>`, "click", "", "0 kept"},
		"disabled by property":  {`<button disabled:from="yes" on:click="do()"></button>`, "click", "", "0 kept"},
		"a disabled fieldset":   {`<fieldset disabled>{{#if yes}}<button on:click="do()"></button>{{/if}}</fieldset>`, "click", "", "0 kept"},
		"its legend":            {`<fieldset disabled><legend><button on:click="do()"></button></legend></fieldset>`, "click", "", "2 kept"},
		"an inert element":      {`<div inert><a on:click="do()"></a></div>`, "click", "", "0 kept"},
		"once":                  {`<button on:click.once="do()"></button>`, "click", "", "1 kept"},
		"a form's only button":  {`<form on:submit="do()"><button disabled></button></form>`, "submit", "", "0 kept"},
		"a button's value":      {`<button value="own" on:click="take(%event.value)"></button>`, "click", "forged", "0 own"},
		"a field":               {`<input value:bind="entry">`, "input", "typed", "0 typed"},
		"a read-only field":     {`<input readonly value:bind="entry">`, "input", "forged", "0 kept"},
		"a disabled field":      {`<textarea disabled value:bind="entry"></textarea>`, "input", "forged", "0 kept"},
		"an option":             {`<select value:bind="entry">` + options + `</select>`, "change", "open", "0 open"},
		"no option":             {`<select value:bind="entry">` + options + `</select>`, "change", "forged", "0 kept"},
		"a disabled option":     {`<select value:bind="entry">` + options + `</select>`, "change", "closed", "0 kept"},
		"a disabled group":      {`<select value:bind="entry">` + options + `</select>`, "change", "grouped", "0 kept"},
		"no option, by handler": {`<select on:change="take(%event.value)">` + options + `</select>`, "change", "forged", "0 kept"},
	} {
		t.Run(name, func(t *testing.T) {
			s, model := newSite(t), &order{Yes: true}
			model.Entry.Set("kept")
			share(s, "an-order", test.view, model)
			w := s.open("an-order")

			for range 2 {
				require.NoError(t, w.Fire(w.Listener(test.event, 0), fmt.Sprintf(`{"value":%q}`, test.value)))
			}

			assert.Equal(t, test.want, fmt.Sprint(model.Done.Get(), " ", model.Entry.Get()))
		})
	}
}

func TestWhatIsPrivateCanBeNeitherSeenNorUsed(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(picker)
	model.Rows.Append(struct{ Name string }{"swordfish"})
	share(s, "a-picker", "{{size}}", model, widget.WithPublic("size", "grow", "fail"))
	page := s.dial()
	var heard strings.Builder
	page.Record = func(message []byte) { heard.Write(message) }
	w := openOn(t, page, "a-picker", bot.Opening{Attributes: map[string]string{"size": "1", "rows": "[]"}})

	for _, notice := range []string{
		`"kind":"property","name":"rows","text":"[]"`,
		`"kind":"attribute","name":"rows","text":"[]"`,
		`"kind":"removeAttribute","name":"rows"`,
		`"kind":"earlyProperty","name":"rows","text":"[]"`,
		`"kind":"call","name":"wipe","text":"[]","call":1`,
		`"kind":"call","name":"rows.replace","text":"[]","call":2`,
		`"kind":"call","name":"fail","text":"[]","call":3`,
		`"kind":"call","name":"grow","text":"[1]","call":4`,
	} {
		require.NoError(t, w.Fire(0, `{"id":1,`+notice+`}`))
	}

	assert.Equal(t, "2", w.Text())
	assert.Equal(t, 1, model.Rows.Len())
	assert.Contains(t, heard.String(), "size-changed")
	assert.NotContains(t, heard.String(), "swordfish")
	assert.NotContains(t, heard.String(), "secret")
}

type faulty struct{ counter }

func (*faulty) Panic()         { panic("secret: out of cheese") }
func (*faulty) Fail() error    { return errors.New("secret: the database is down") }
func (f *faulty) Inverse() int { return 10 / (1 - f.Count.Get()) }

func TestAFailureGoesToTheLogAndHarmsNoSession(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[faulty](s, "a-fault", "<a on:click=\"panic()\"></a>\n<a on:click=\"fail()\"></a>\n"+counterView+"\n{{inverse}}", nil)
	page, other := s.dial(), s.open("a-fault")
	var heard strings.Builder
	page.Record = func(message []byte) { heard.Write(message) }
	w := openOn(t, page, "a-fault", bot.Opening{})

	for _, nth := range []int{0, 1, 2, 2} {
		require.NoError(t, w.Click(nth))
	}

	s.waitForLog("level=ERROR", "widget=a-fault", "a-fault.stache:1:", "out of cheese", "stack=")
	s.waitForLog("widget=a-fault", "a-fault.stache:2:", "the database is down")
	s.waitForLog("widget=a-fault", "a-fault.stache:4:", "divide by zero")
	assert.Equal(t, "2 -10", w.Text())
	assert.NotRegexp(t, "secret|divide", heard.String())
	require.NoError(t, other.Click(2))
	assert.EqualValues(t, 5, s.stats().Events)
}

func TestAMalformedMessageClosesOnlyItsSocket(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	other := s.open("a-counter")
	for message, want := range map[string]string{
		"hello":                   "malformed",
		`1 1 1 1 {"x":"left"}`:    "malformed",
		"1 1 1 4294967296 {}":     "malformed",
		"1 1 7 1 {}":              "left out a message",
		"1 9 1 1 {}":              "acknowledged what it was not sent",
		`1 0 0 0 {"kind":"open"}`: "not free",
	} {
		page := s.dial()
		w := openOn(t, page, "a-counter", bot.Opening{})
		require.NoError(t, page.Write("%s", message))

		err := w.Ending()
		assert.Equal(t, websocket.StatusPolicyViolation, websocket.CloseStatus(err), message)
		assert.ErrorContains(t, err, want)
		s.waitForLog("closed a socket", want)
	}
	assert.NoError(t, other.Fire(4_000_000_000, "{}"), "a listener that there never was")
	assert.NoError(t, other.Click(0))
	assert.Equal(t, "1", other.Text())
}
