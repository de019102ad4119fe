//go:build !js

package served

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/internal/browser"
)

type picker struct {
	Rows   observe.List[struct{ Name string }]
	Size   observe.Value[int]
	Secret observe.Value[string]
	host   live.Element
}

func (p *picker) OnConnect(_ context.Context, host live.Element) { p.host = host }

func (p *picker) Grow(by int) int {
	p.Size.Set(p.Size.Get() + by)
	p.Secret.Set("swordfish")
	p.host.Dispatch("grown", by)
	return p.Size.Get()
}

func (p *picker) Fail() error { return errors.New("secret: the database is down") }

func (p *picker) Wipe() { p.Rows.Replace() }

func definePicker(s *site) {
	define[picker](s, "a-picker", `{{size}}:{{#each rows}} {{name}}{{/each}}`, nil, widget.WithPublic("rows", "size", "grow", "fail"))
}

func TestAnElementHasItsPropertiesAndMethodsBeforeTheSocketOpens(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	definePicker(s)
	b, connect := s.showEarly(`<script>
		const picker = document.createElement("a-picker");
		const found = ["rows", "size", "grow", "secret", "wipe"].filter((name) => name in picker); // as React and Vue ask
		picker.rows = [{ name: "Ada" }, { name: "Bo" }];
		picker.setAttribute("size", "3");
		document.documentElement.append(picker);
		const grown = picker.grow(2);
	</script>`)
	assert.Equal(t, []any{"rows", "size", "grow"}, b.eval("found"))
	assert.Equal(t, "Bo", b.eval("picker.rows[1].name"))

	connect()

	assert.EqualValues(t, 5, b.eval("grown"))
	assert.Equal(t, "5: Ada Bo", b.text("a-picker"))
}

func TestThePageUsesWhatIsPublic(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	definePicker(s)
	b := s.show(`<a-picker size="1"></a-picker>`)
	b.exec(`window.picker = document.querySelector("a-picker");
		window.heard = [];
		for (const type of ["size-changed", "secret-changed", "grown"]) addEventListener(type, ({ detail }) => heard.push(type + " " + detail))`)

	assert.EqualValues(t, 1, b.eval("picker.size"))
	assert.EqualValues(t, 3, b.eval("picker.grow(2)"))
	assert.ElementsMatch(t, []any{"size-changed 3", "grown 2"}, b.eval("heard"))
	b.exec("picker.size = 10")
	b.waitText("a-picker", "10:")
	b.exec(`picker.setAttribute("size", "20")`)
	b.wait("picker.size === 20")

	assert.Equal(t, "livestache: the call of fail failed", b.eval("picker.fail().catch((error) => error.message)"))
	s.waitForLog("widget=a-picker", "the database is down")
}

func TestAnElementThatIsPutBackKeepsItsSession(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[counter](s, "a-counter", counterView, nil)
	b := s.show(`<a-counter></a-counter>`)
	b.click("button")
	b.waitText("button", "1")

	b.exec(`window.counter = document.querySelector("a-counter"); counter.remove()`)
	b.wait(`!counter.querySelector("button")`)
	b.exec(`document.body.append(counter)`)

	b.click("button")
	b.waitText("button", "2")
}

type ruler struct{ Reading observe.Value[string] }

func (r *ruler) Measure(e *live.Event, button live.Element) {
	matches, err := button.Call("matches", "button")
	r.Reading.Set(fmt.Sprint(button.Property("offsetWidth"), " ", matches, " ", err, " ", e.Property("isTrusted")))
}

func (r *ruler) Prevent(e *live.Event) { e.PreventDefault() }

func (r *ruler) OnConnect(_ context.Context, host live.Element) { host.Property("offsetWidth") }

func TestAHandlerMayAskThePageAndAllElseGetsAClearError(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	define[ruler](s, "a-ruler", `<button style="width: 70px" on:click="measure()">.</button><output>{{reading}}</output>`+
		"\n"+`<b on:click="prevent()">.</b>`, nil)
	b := s.show(`<a-ruler></a-ruler>`)

	b.click("button")
	b.waitText("output", "70 true <nil> true")
	b.click("b")

	s.waitForLog("a-ruler.stache:2:", "PreventDefault comes too late from a server: write on:click.prevent")
	s.waitForLog("reading property offsetWidth", "do it in a handler")
	assert.Empty(t, browser.Errors(t, b.ctx))
}

func TestAClickAndAChangeToOneCellAreAtMost64BytesEachWay(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	type table struct{ Rows []*counter }
	define[counter](s, "a-counter", counterView, nil)
	define(s, "a-table", `<table>{{#each rows}}<tr><td>{{@index}}</td><td>`+counterView+`</td></tr>{{/each}}</table>`,
		func(_ *server.Session, model *table) {
			for range 1000 {
				model.Rows = append(model.Rows, new(counter))
			}
		})
	b := s.show(`<a-counter></a-counter>`)

	before := s.Traffic()
	b.exec(`document.body.append(document.createElement("a-table"))`)
	b.waitFor("a-table[data-connection=live]")
	html := b.eval(`document.querySelector("table").outerHTML.length`).(float64)
	assert.Less(t, s.Traffic().Since(before).ToClient, int(html)/4, "creating the rows")

	for _, button := range []string{"a-counter button", "tr:last-child button"} {
		b.click(button) // by which any acknowledgement has crossed
		b.waitText(button, "1")
		before = s.Traffic()
		b.click(button)
		b.waitText(button, "2")
		click := s.Traffic().Since(before)
		assert.LessOrEqual(t, max(click.ToServer, click.ToClient), 64, "%s: %+v", button, click)
	}
}
