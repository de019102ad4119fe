package views

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func callback(fn func(live.Element)) stache.Option {
	return withHelpers(names{"callback": func() func(live.Element) { return fn }})
}

func TestACallbackRunsOnceItsElementIsInTheDocument(t *testing.T) {
	var on observe.Value[bool]
	j := &journal{}
	p := mount(t, `{{#if on}}<input title="{{on}}" {{callback}}>{{/if}}`, names{"on": &on}, callback(func(e live.Element) {
		title, _ := e.Attribute("title")
		j.Note(fmt.Sprint(e.TagName(), ":", title, ":", e.Property("isConnected")))
		e.Focus()
	}))
	on.Set(true)
	assert.Equal(t, "input:true:true", j.take())
	assert.True(t, p.focused("input"))
	assert.Equal(t, `<input title="true">`, p.executed())
	assert.Empty(t, j.take(), "Execute has no elements")
}

func TestACallbackBetweenTagsGetsAnElementThatSuitsItsParent(t *testing.T) {
	for source, want := range map[string]string{
		`<p>{{callback}}</p>`:                                 `<p><span>x</span></p>`,
		`{{callback}}`:                                        `<span>x</span>`,
		`<ul>{{callback}}</ul>`:                               `<ul><li>x</li></ul>`,
		`<ol>{{#if true}}{{callback}}{{/if}}</ol>`:            `<ol><li>x</li></ol>`,
		`<select>{{callback}}</select>`:                       `<select><option>x</option></select>`,
		`<table><tbody>{{callback}}</tbody></table>`:          `<table><tbody><tr>x</tr></tbody></table>`,
		`<table><tbody><tr>{{callback}}</tr></tbody></table>`: `<table><tbody><tr><td>x</td></tr></tbody></table>`,
	} {
		t.Run(source, func(t *testing.T) {
			assert.Equal(t, want, mount(t, source, nil, callback(func(e live.Element) { e.SetText("x") })).html())
		})
	}
}

func TestWhatACallbackReadsIsNotTracked(t *testing.T) {
	n, runs := observe.NewValue(1), 0
	p := mount(t, `{{#if true}}<p {{callback}}></p>{{/if}}`, nil, callback(func(e live.Element) {
		runs++
		e.SetAttribute("title", fmt.Sprint(n.Get()))
		compute.Effect(func() { e.SetText(fmt.Sprint(n.Get())) })
	}))
	n.Set(2)
	assert.Equal(t, `<p title="1">2</p>`, p.html())
	assert.Equal(t, 1, runs)
}

func TestACallbackIsCleanedUp(t *testing.T) {
	j, data := &journal{}, object(t, `{"on": true, "word": "a"}`)
	var element live.Element
	p := mount(t, `{{#if on}}<button {{tip word}}>x</button>{{/if}}`, data, withHelpers(names{
		"tip": func(word string) func(live.Element) func() {
			return func(e live.Element) func() {
				element = e
				j.Note("+" + word)
				e.On("click", func(*live.Event) { j.Note("click:" + word) })
				return func() { j.Note("-" + word) }
			}
		},
	}))
	data.Set("word", "b")
	p.click("button")
	data.Set("on", false)
	assert.Equal(t, "+a -a +b click:b -b", j.take())
	assert.Zero(t, p.cost(func() { element.SetText("too late") }))
	data.Set("on", true)
	p.close()
	assert.Equal(t, "+b -b", j.take())
}

func TestAFailingCallbackIsReportedWithItsPosition(t *testing.T) {
	p := mount(t, "<p>a</p>\n<p {{callback}}>b</p>", nil, callback(func(live.Element) { panic("broken") }), stache.WithName("page"))
	err := p.takeErrors()
	assert.ErrorContains(t, err, "page:2:4")
	assert.ErrorContains(t, err, "broken")
	assert.Equal(t, "<p>a</p>\n<p>b</p>", p.html())
}

func TestAFailingListenerOfACallbackIsReported(t *testing.T) {
	p := mount(t, `<button {{callback}}>b</button>`, nil, callback(func(e live.Element) {
		e.On("click", func(*live.Event) { panic("broken") })
	}))
	p.click("button")
	assert.ErrorContains(t, p.takeErrors(), "broken")
}

func TestACallbackCanDispatchGoValues(t *testing.T) {
	sent, heard := &row{ID: 7}, observe.NewValue[*row](nil)
	p := mount(t, `<div on:picked="pick(%event.detail)"><p {{callback}}></p></div>`, names{"pick": heard.Set},
		callback(func(e live.Element) { e.Dispatch("picked", sent) }))
	p.shows("<div><p></p></div>")
	assert.Same(t, sent, heard.Get())
}
