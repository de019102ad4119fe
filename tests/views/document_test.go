package views

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
)

// The tests in this file are about the documents and not the engine: they hold stachetest to what Chromium does.

// noting returns bindings that note each of the events by its type.
func noting(events string) (bindings string) {
	for event := range strings.FieldsSeq(events) {
		bindings += ` on:` + event + `="note(%event.type)"`
	}
	return bindings
}

func TestDocumentEventSequences(t *testing.T) {
	all := noting("mousedown mouseup click dblclick keydown keypress keyup beforeinput input change focusin focusout submit reset")
	click := func(selector string) func(*page) { return func(p *page) { p.click(selector) } }
	press := func(selector, key string) func(*page) { return func(p *page) { p.press(selector, key) } }
	for _, c := range []struct {
		name, markup string
		act          func(*page)
		want         string
	}{
		{"text", `<b>x</b>`, click("b"), "mousedown mouseup click"},
		{"double click", `<b>x</b>`, func(p *page) { p.doubleClick("b") }, "mousedown mouseup click mousedown mouseup click dblclick"},
		{"checkbox", `<input type="checkbox">`, click("input"), "mousedown focusin mouseup click input change"},
		{"checked radio", `<input type="radio" checked>`, click("input"), "mousedown focusin mouseup click"},
		{"label", `<label for="c">x</label><input id="c" type="checkbox">`, click("label"), "mousedown mouseup click focusin click input change"},
		{"disabled", `<fieldset disabled><button>x</button></fieldset>`, click("button"), ""},
		{"submit", `<form><button><b>x</b></button></form>`, click("b"), "mousedown focusin mouseup click submit"},
		{"plain button", `<form><button type="button">x</button></form>`, click("button"), "mousedown focusin mouseup click"},
		{"reset", `<form><input type="reset"></form>`, click("input"), "mousedown focusin mouseup click reset"},
		{"invalid form", `<form><input required><button>x</button></form>`, click("button"), "mousedown focusin mouseup click focusout focusin"},
		{"button of another form", `<form id="f"></form><button form="f">x</button>`, click("button"), "mousedown focusin mouseup click submit"},
		{"key", `<input>`, press("input", "a"), "focusin keydown keypress beforeinput input keyup"},
		{"key in a read-only field", `<input readonly>`, press("input", "Escape"), "focusin keydown keyup"},
		{"space on a button", `<button>x</button>`, press("button", " "), "focusin keydown keypress keyup click"},
		{"enter on a button", `<button>x</button>`, press("button", "Enter"), "focusin keydown keypress click keyup"},
		{"tab", `<input><input>`, press("input", "Tab"), "focusin keydown focusout focusin keyup"},
		{"fill and leave", `<input>`, func(p *page) { p.fill("input", "ab"); p.blur("input") }, "focusin beforeinput input change focusout"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if browserName == "firefox" && c.name == "fill and leave" {
				t.Skip("the driver fills with execCommand, which fires no beforeinput in Firefox")
			}
			if browserName == "webkit" {
				t.Skip("WebKit orders these its own way, and takes the clicks of two cases for a double click")
			}
			j := &journal{}
			c.act(mount(t, "<div"+all+">"+c.markup+"</div>", j))
			assert.Equal(t, c.want, j.take())
		})
	}
}

func TestDocumentSubmitsOnEnter(t *testing.T) {
	for fields, want := range map[string]string{
		`<input>`:                            "change submit",
		`<input><input>`:                     "change",
		`<input><input><button>x</button>`:   "change click submit",
		`<input><button disabled>x</button>`: "change",
		`<input pattern="\d+">`:              "change",
		`<input type="email">`:               "change",
	} {
		t.Run(fields, func(t *testing.T) {
			j := &journal{}
			mount(t, "<form"+noting("change click submit")+">"+fields+"</form>", j).typeText("input", "a\n")
			assert.Equal(t, want, j.take())
		})
	}
}

func TestDocumentValues(t *testing.T) {
	for markup, want := range map[string]string{
		`<input value="a&#10;b">`:                                                 "ab",
		`<input type="email" value=" a@b ">`:                                      "a@b",
		`<input type="number" value="x">`:                                         "",
		`<input type="date" value="2023-02-29">`:                                  "",
		`<input type="color" value="#AABBCC">`:                                    "#aabbcc",
		`<input type="checkbox">`:                                                 "on",
		`<input type="range">`:                                                    "50",
		`<input type="range" value="640">`:                                        "100",
		`<input type="range" value="640" max="900">`:                              "640",
		`<input type="range" min="1" max="10" step="4" value="10">`:               "9",
		`<input type="range" min="0" max="1" step="0.1" value="0.35">`:            "0.4",
		"<textarea>\n\na</textarea>":                                              "\na",
		`<select><option disabled>a</option><option> b  c </option></select>`:     "b c",
		`<select><option selected>a</option><option selected>b</option></select>`: "b",
		`<select size="2"><option>a</option></select>`:                            "",
	} {
		t.Run(markup, func(t *testing.T) { assert.Equal(t, want, mount(t, markup, nil).value("*")) })
	}
}

func TestDocumentDirtyFlags(t *testing.T) {
	p := mount(t, `<form><input id="text" value="a"><input id="box" type="checkbox"><input id="range" type="range" value="640">
		<input type="reset"></form>`, nil)
	p.setAttribute("#text", "value", "b")
	p.setAttribute("#box", "checked", "")
	assert.Equal(t, "b", p.value("#text"))
	assert.True(t, p.checked("#box"))

	p.typeText("#text", "c")
	p.click("#box")
	p.setAttribute("#text", "value", "d")
	p.removeAttribute("#box", "checked")
	p.setAttribute("#box", "checked", "")
	assert.Equal(t, "bc", p.value("#text"))
	assert.False(t, p.checked("#box"))

	p.setAttribute("#range", "max", "900")
	if browserName != "webkit" { // which reads the value attribute again
		assert.Equal(t, "100", p.value("#range"))
	}

	p.click("[type=reset]")
	assert.Equal(t, "d", p.value("#text"))
	assert.True(t, p.checked("#box"))
	assert.Equal(t, "640", p.value("#range"))
}

func TestDocumentRadioGroups(t *testing.T) {
	p := mount(t, `<form><input id="a" type="radio" name="g" checked><input id="b" type="radio" name="g">
		<input id="c" type="radio" name="g" on:click.prevent="note('c')"></form><input id="outside" type="radio" name="g" checked>`, &journal{})
	p.click("#b")
	p.click("#c")
	assert.Equal(t, 1, p.count("form :checked"))
	assert.True(t, p.checked("#b"))
	assert.True(t, p.checked("#outside"))
	p.remove("#outside")("form")
	assert.Equal(t, "outside", p.property("form :checked", "id"))
}

func TestDocumentEditing(t *testing.T) {
	p := mount(t, `<input id="a" value="a😀c" maxlength="6"><input hidden><input disabled><input id="b" value="old"><textarea></textarea>`, nil)
	for _, key := range []string{"ArrowLeft", "Backspace", "b", "Home", "Delete", "End"} {
		p.press("#a", key)
	}
	p.typeText("#a", "defghij")
	assert.Equal(t, "bcdefg", p.value("#a"))
	p.press("#a", "Tab")
	assert.True(t, p.focused("#b"))
	p.typeText("#b", "new")
	assert.Equal(t, "new", p.value("#b"))
	p.press("#b", "Shift+Tab")
	assert.True(t, p.focused("#a"))
	p.typeText("textarea", "a\nb")
	assert.Equal(t, "a\nb", p.value("textarea"))
	p.press("textarea", "Ctrl+a")
	p.press("textarea", "Delete")
	assert.Empty(t, p.value("textarea"))
}

func TestDocumentParsing(t *testing.T) {
	p := mount(t, ``, nil)
	for markup, want := range map[string]string{
		`<tr><td>a<td>b`: `<tr><td>a</td><td>b</td></tr>`,
		`<P B=1 a b=2>x<br/><!-- c -->&nbsp;&gt;`:                "<p a=\"\" b=\"1\">x<br>\u00a0&gt;</p>",
		`<svg viewbox="0"><a xlink:href="#"/><foreignobject><i>`: `<svg viewBox="0"><a xlink:href="#"></a><foreignObject><i></i></foreignObject></svg>`,
		`<template><td>a</template>`:                             `<template><td>a</td></template>`,
		`<table>x<tr></table>`:                                   `x<table><tbody><tr></tr></tbody></table>`,
		`<noscript><b>x</b></noscript>`:                          `<noscript><b>x</b></noscript>`,
		"<pre>\n\r\na</pre><style>a>b{}</style>":                 "<pre>\na</pre><style>a&gt;b{}</style>",
	} {
		assert.Equal(t, want, p.canonical(markup))
	}
}

func TestDocumentDetails(t *testing.T) {
	p := mount(t, `<details><summary>More</summary><input></details>`, nil)
	p.click("summary")
	assert.Equal(t, true, p.property("details", "open"))
	p.fire("summary", live.Event{Type: "click"})
	assert.Equal(t, false, p.property("details", "open"))
}
