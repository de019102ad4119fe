//go:build !js

package demo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestTheRatingIsSentWithItsForm(t *testing.T) {
	for _, path := range []string{"/", "/served/"} {
		tab := open(t, path, "demo-rating button")
		browser.Click(t, tab, ".review .primary")
		browser.WaitFor(t, tab, "demo-rating:invalid button:focus")

		browser.Click(t, tab, `demo-rating [aria-label="4 stars"]`)
		browser.WaitFor(t, tab, "demo-rating:valid") // on a server, that takes a round trip
		browser.Click(t, tab, ".review .primary")
		browser.Wait(t, tab, `location.search === "?score=4"`)
	}
}

func TestTheListIsAnimated(t *testing.T) {
	tab := open(t, "/", "demo-list li")
	browser.Exec(t, tab, `addEventListener("transitionrun", ({target}) => window.left ??= target.inert ? target.textContent : undefined)`)
	browser.Click(t, tab, "demo-list li button")
	browser.WaitText(t, tab, "demo-list ul", "Map Drop")
	assert.Contains(t, browser.Eval[string](t, tab, "left"), "Tent")
}
