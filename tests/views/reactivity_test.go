package views

import (
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func TestABranchThatIsGoingAwayNeverRuns(t *testing.T) {
	data := object(t, `{"user": {"name": "ada"}, "edit": false}`)
	user, shouts := data.Get("user").(*observe.Map), 0
	p := mount(t, `{{#if user}}{{#if edit}}<b>{{shout user.name}}</b>{{/if}}{{/if}}`, data,
		withHelpers(names{"shout": func(s string) string { shouts++; return strings.ToUpper(s) }}))
	compute.Batch(func() {
		data.Set("edit", true)
		data.Set("user", nil)
	})
	assert.Zero(t, p.cost(func() {
		user.Set("name", "bo")
		data.Set("edit", false)
		data.Set("edit", true)
	}))
	assert.Zero(t, shouts)
	data.Set("user", user)
	p.shows("<b>BO</b>")
}

func TestASectionThatStaysTrueKeepsItsNodes(t *testing.T) {
	for _, source := range []string{`{{#if count}}<input>{{/if}}`, `{{#count}}<input>{{/count}}`, `{{#unless count}}{{else}}<input>{{/unless}}`} {
		t.Run(source, func(t *testing.T) {
			count := observe.NewValue(1)
			p := mount(t, source, names{"count": count})
			p.typeText("input", "kept")
			before := p.identities("input")
			assert.Zero(t, p.cost(func() { count.Set(2) }))
			assert.Equal(t, before, p.identities("input"))
			assert.Equal(t, "kept", p.value("input"))
			assert.True(t, p.focused("input"))
		})
	}
}

func TestABatchThatEndsWhereItBeganWritesNothing(t *testing.T) {
	n := observe.NewValue(1)
	tens := compute.New(func() int { return n.Get() * 10 })
	p := mount(t, `<p title="{{n}}">{{n}} {{tens}}</p>`, names{"n": n, "tens": tens})
	assert.Zero(t, p.cost(func() {
		compute.Batch(func() {
			n.Set(2)
			assert.Equal(t, 20, tens.Get())
			n.Set(1)
		})
	}))
	n.Set(3)
	p.shows(`<p title="3">3 30</p>`)
}

func TestAFailingBindingIsReportedAndHeals(t *testing.T) {
	failures := names{
		"panic": func(n int) int { return 10 / n },
		"error": func(n int) (int, error) {
			if n == 0 {
				return 0, errors.New("no tenths of nothing")
			}
			return 10 / n, nil
		},
	}
	for name, helper := range failures {
		t.Run(name, func(t *testing.T) {
			n := observe.NewValue(2)
			p := mount(t, "<i>{{n}}</i>\n<b>{{tenth n}}</b><u>{{n}}</u>", names{"n": n},
				withHelpers(names{"tenth": helper}), stache.WithName("page"))
			n.Set(0)
			err := p.takeErrors()
			assert.ErrorContains(t, err, "page:2:4")
			assert.ErrorContains(t, err, "tenth")
			assert.Equal(t, "<i>0</i>\n<b></b><u>0</u>", p.html())
			n.Set(1)
			p.shows("<i>1</i>\n<b>10</b><u>1</u>")
		})
	}
}

func TestAFirstRenderThatFailsLeavesNoSubscription(t *testing.T) {
	before := compute.Subscriptions()
	n := observe.NewValue(0)
	p := mount(t, `{{#if (tenth n)}}{{n}}{{/if}}<p title="{{tenth n}}">{{n}}</p>`, names{"n": n},
		withHelpers(names{"tenth": func(n int) int { return 10 / n }}))
	assert.ErrorContains(t, p.takeErrors(), "divide by zero")
	p.close()
	assert.Equal(t, before, compute.Subscriptions())
}

func TestGoroutinesCanWriteTheModel(t *testing.T) {
	var n observe.Value[int]
	var xs observe.List[int]
	p := mount(t, `<b>{{n}}</b>{{#each xs}}<i></i>{{/each}}`, names{"n": &n, "xs": &xs})
	var writers sync.WaitGroup
	for range 4 {
		writers.Go(func() {
			for i := range 50 {
				n.Update(func(n int) int { return n + 1 })
				xs.Append(i)
			}
		})
	}
	writers.Wait()
	p.shows("<b>200</b>" + strings.Repeat("<i></i>", 200))
}

func TestAClassOfAnotherScriptSurvives(t *testing.T) {
	state := observe.NewValue("idle")
	p := mount(t, `<p class="tab {{state}}">x</p>`, names{"state": state})
	p.setAttribute("p", "class", "tab idle theirs")
	state.Set("busy")
	assert.Equal(t, "tab busy theirs", p.attribute("p", "class"))
	state.Set("")
	assert.ElementsMatch(t, []string{"tab", "theirs"}, strings.Fields(p.attribute("p", "class")))
}

func TestAViewOutlivesAScriptThatTakesItsNodes(t *testing.T) {
	const source = `<p>{{n}}</p><ul>{{#each xs}}<li>{{.}}{{n}}</li>{{/each}}</ul><b>{{n}}</b>`
	for name, meddle := range map[string]func(*page){
		"replaced text": func(p *page) { p.setProperty("p", "textContent", "traduit") },
		"removed row":   func(p *page) { p.remove("li") },
		"emptied list":  func(p *page) { p.setProperty("ul", "innerHTML", "<li>theirs</li>") },
		"removed list":  func(p *page) { p.remove("ul") },
		"moved row":     func(p *page) { p.remove("li")("p") },
	} {
		t.Run(name, func(t *testing.T) {
			data := object(t, `{"n": 1, "xs": ["a", "b", "c"]}`)
			p := mount(t, source, data)
			meddle(p)
			xs := list(data, "xs")
			xs.Splice(0, 0, "d")
			xs.Swap(1, 3)
			xs.Append("e")
			xs.Replace("f")
			data.Set("n", 2)
			assert.Equal(t, "2", p.text("b"))
		})
	}
}
