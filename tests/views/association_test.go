package views

import (
	"net/url"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

type rating struct {
	Stars    observe.Value[int]
	Disabled observe.Value[bool]
}

func (r *rating) ValidationMessage() string {
	if r.Stars.Get() > 3 {
		return "Three at most."
	}
	return ""
}

type tagPicker struct{ Tags observe.List[string] }

var defineFormWidgets = sync.OnceFunc(func() {
	view := stache.MustCompile(`<button type="button" on:click="stars.set(add(stars, 1))">{{stars}}{{#if disabled}} off{{/if}}</button>`)
	defineWidget("x-rating", view, func() any { return new(rating) }, widget.WithFormValue("stars"))
	view = stache.MustCompile(`<b on:click="tags.append('new')">[{{tags}}]</b>`)
	defineWidget("x-labels", view, func() any { return new(tagPicker) }, widget.WithFormValue("tags"), widget.WithShadow(""))
})

func mountForm(t *testing.T, source string, data any) *page {
	t.Helper()
	defineFormWidgets()
	return mount(t, source, data)
}

func (p *page) sends(want string) {
	p.t.Helper()
	values, err := url.ParseQuery(want)
	assert.NoError(p.t, err)
	assert.Equal(p.t, values, p.formData("form"))
}

func TestAWidgetIsInItsFormsData(t *testing.T) {
	data := object(t, `{"field": "score", "stars": 2, "shown": true}`)
	p := mountForm(t, `<form id="f"><input name="a" value="b">{{#if shown}}<x-rating name="{{field}}" stars:bind="stars"></x-rating>{{/if}}
		<x-rating stars="1"></x-rating></form><x-labels form="f" name="tag" tags='["x"]'></x-labels>`, data)
	p.sends("a=b&score=2&tag=x")
	p.click("button")
	p.click("x-labels >>> b")
	p.sends("a=b&score=3&tag=x&tag=new")
	assert.EqualValues(t, 3, data.Get("stars"))

	data.Set("stars", 0)
	data.Set("field", "mark")
	p.setProperty("x-labels", "tags", []string{})
	p.sends("a=b&mark=0")
	p.setProperty("x-rating", "name", "own")
	p.sends("a=b&own=0")
	data.Set("shown", false)
	p.sends("a=b")
}

func TestAnInvalidWidgetStopsItsForm(t *testing.T) {
	j := &journal{}
	p := mountForm(t, `<form on:submit.prevent="note('sent')"><x-rating name="score" required on:invalid="note('invalid')"></x-rating>
		<input type="submit"></form>`, j)
	submits := func(want string) {
		t.Helper()
		p.click("[type=submit]")
		assert.Equal(t, want, j.take())
	}
	submits("invalid")
	assert.NotEmpty(t, p.property("x-rating", "validationMessage"))
	assert.True(t, p.focused("button"))

	p.setProperty("x-rating", "stars", 1)
	assert.Empty(t, p.property("x-rating", "validationMessage"))
	submits("sent")

	p.setProperty("x-rating", "stars", 4)
	assert.Equal(t, "Three at most.", p.property("x-rating", "validationMessage"))
	submits("invalid")

	p.setProperty("x-rating", "stars", 0)
	p.removeAttribute("x-rating", "required")
	submits("sent")
}

func TestALabelFocusesAWidget(t *testing.T) {
	p := mountForm(t, `<label id="for" for="first">First</label><x-rating id="first"></x-rating>
		<label><b>Second</b> <x-rating id="second"></x-rating></label>`, nil)
	p.click("#for")
	assert.True(t, p.focused("#first button"))
	p.click("b")
	assert.True(t, p.focused("#second button"))
	p.click("#second button")
	assert.Equal(t, "0", p.text("#first"))
	assert.Equal(t, "1", p.text("#second"))
}

func TestResetRestoresAWidget(t *testing.T) {
	data := object(t, `{"stars": 1}`)
	p := mountForm(t, `<form><x-rating name="score" stars:bind="stars"></x-rating><x-labels name="tag" tags='["x"]'></x-labels><input type="reset"></form>`, data)
	for range 2 {
		p.click("button")
		p.click("x-labels >>> b")
		p.sends("score=2&tag=x&tag=new")
		p.click("[type=reset]")
		p.eventually(func() bool { return p.text("x-labels >>> b") == "[x]" })
		p.sends("score=1&tag=x")
		assert.EqualValues(t, 1, data.Get("stars"))
	}
}

func TestADisabledFieldsetDisablesAWidget(t *testing.T) {
	data := object(t, `{"all": true, "own": false}`)
	p := mountForm(t, `<form><fieldset disabled="{{all}}"><x-rating name="score" disabled="{{own}}"></x-rating>
		<x-labels name="tag" tags='["x"]'></x-labels></fieldset></form>`, data)
	assert.Equal(t, "0 off", p.text("button"))
	p.click("x-labels >>> b")
	p.sends("")

	data.Set("all", false)
	p.sends("score=0&tag=x")
	assert.Equal(t, "0", p.text("button"))

	data.Set("own", true)
	p.click("button")
	p.sends("tag=x")
	assert.Equal(t, "0 off", p.text("button"))
	if _, inBrowser := p.driver.(staged); inBrowser { // stachetest refuses to try, as for any disabled control
		p.press("button", "Enter")
		assert.Equal(t, "0 off", p.text("button"))
	}

	data.Set("own", false)
	p.click("button")
	data.Set("own", true)
	p.click("button")
	assert.Equal(t, "1 off", p.text("button"))

	data.Set("all", true)
	data.Set("own", false)
	assert.Equal(t, "1 off", p.text("button"), "the fieldset still disables it")
}
