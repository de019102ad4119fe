//go:build !js

package demo_test

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestFormByKeyboardAlone(t *testing.T) {
	tab := open(t, "/form/", "#name")

	browser.Type(t, tab, "#name", "Ada"+kb.Tab+"ada@example.com"+kb.Tab+"analytical"+kb.Tab)
	browser.Press(t, tab, "05052031") // the same day whether the locale puts the day or the month first
	browser.Type(t, tab, "#guests", kb.ArrowUp+kb.ArrowUp+kb.Tab)
	browser.Press(t, tab, kb.ArrowDown+kb.ArrowDown+kb.Tab) // shirt
	browser.Press(t, tab, kb.ArrowRight+kb.Tab)             // ticket
	browser.Press(t, tab, kb.Tab+" "+kb.Tab)                // meals
	browser.Press(t, tab, kb.ArrowDown)                     // workshops
	browser.Press(t, tab, kb.ArrowDown, chromedp.ModifierShift)
	browser.Press(t, tab, kb.Tab+"No nuts"+kb.Tab)
	browser.Press(t, tab, kb.ArrowRight+kb.Tab+kb.Tab) // years, and past the colour
	browser.Press(t, tab, " "+kb.Tab+kb.Enter)

	browser.WaitText(t, tab, "[role=status]", "Thank you, Ada. This is a demo, so nothing was sent.")
	values := browser.Eval[[]string](t, tab, `[...document.querySelectorAll("dd")].map((value) => value.textContent)`)
	assert.Equal(t, []string{
		`"Ada"`, `"ada@example.com"`, "time.Date(2031, time.May, 5, 0, 0, 0, 0, time.UTC)", "2", `"M"`, `"full"`,
		`[]string{"dinner"}`, `[]string{"fuzzing", "profiling"}`, `"No nuts"`, "0.5", `"#0b7285"`, "true",
	}, values)
}

func TestFormValidatesLive(t *testing.T) {
	tab := open(t, "/form/", "#name")

	browser.Type(t, tab, "#email", "ada@example")
	assert.Empty(t, browser.Text(t, tab, "#email-problem"))
	browser.Click(t, tab, "form button")
	browser.WaitText(t, tab, "#email-problem", "Enter an address like ada@example.com.")
	browser.WaitText(t, tab, "[role=status]", "6 answers need another look.")

	browser.Type(t, tab, "#email", kb.End+".com")
	browser.WaitText(t, tab, "#email-problem", "")
	browser.Click(t, tab, "#agreed")
	browser.WaitText(t, tab, "[role=status]", "4 answers need another look.")
}
