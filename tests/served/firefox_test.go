//go:build !js

package served

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/webdriver"
)

func TestInFirefoxAFormOutlastsACutAndADeploy(t *testing.T) {
	t.Parallel()
	window, s := webdriver.Firefox(t), newSite(t)
	define(s, "a-note", noteView, keepSent)
	s.serve("/{$}", scriptTag+s.render("a-note", nil))
	window.Navigate(s.URL)
	waitFor := func(condition string) {
		t.Helper()
		eventually(t, condition, func() (holds bool) {
			window.Eval("Boolean("+condition+")", &holds)
			return holds
		})
	}
	const shown = `document.querySelector("[data-connection=live]")?.innerText.replace(/\s+/g, " ").trim()`
	window.Eval(`document.querySelector("input").focus()`, nil)
	window.Press("a")
	window.Press("Enter")
	waitFor(shown + ` === "Send [a]"`)

	s.Cut()
	window.Press("b")
	waitFor(shown + ` === "Send b [a]"`)

	s.restart(func() {
		define(s, "a-note", "New "+noteView, keepSent)
		define[counter](s, "a-counter", counterView, nil)
	})
	waitFor(shown + ` === "New Send b [a]"`)
	window.Press("c")
	waitFor(shown + ` === "New Send bc [a]"`)
	assert.Empty(t, s.log.String())
}
