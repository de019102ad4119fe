//go:build !js

package demo_test

import (
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestIndexWidgets(t *testing.T) {
	t.Run("in WebAssembly", func(t *testing.T) { useGallery(t, "/") })
	t.Run("from the server", func(t *testing.T) { useGallery(t, "/served/") })
}

func useGallery(t *testing.T, path string) {
	tab := open(t, path, "demo-clock time")

	browser.Click(t, tab, "demo-counter .primary")
	browser.Press(t, tab, kb.Enter+" ")
	browser.WaitText(t, tab, "demo-counter output", "6")
	browser.WaitText(t, tab, "demo-counter p", "is even")

	browser.Type(t, tab, "demo-list input", "Stove"+kb.Enter)
	browser.WaitFor(t, tab, "demo-list li:nth-child(3):not(.slide-enter-active)") // which moves the buttons
	browser.Click(t, tab, "demo-list li button")
	browser.WaitText(t, tab, "demo-list ul", "Map Drop Stove Drop")

	browser.Type(t, tab, "demo-bases input", kb.ArrowRight)
	browser.WaitText(t, tab, "demo-bases output", "101011")

	browser.Click(t, tab, "demo-badge button")
	browser.WaitFor(t, tab, "demo-badge input:focus")
	browser.Press(t, tab, "Grace"+kb.Enter)
	browser.WaitText(t, tab, "demo-badge", "Hello, Grace Rename")

	first := browser.Text(t, tab, "demo-clock time")
	assert.Regexp(t, `^\d\d:\d\d:\d\d$`, first)
	browser.Wait(t, tab, browser.Query("demo-clock time")+".textContent !== "+browser.Quote(first))
}

func TestIndexShowsTheRealSource(t *testing.T) {
	tab := open(t, "/", "demo-clock time")
	listings := browser.Eval[[][2]string](t, tab,
		`[...document.querySelectorAll(".source")].map((figure) => [...figure.children].map((part) => part.textContent))`)
	require.Len(t, listings, 6)
	for _, listing := range listings {
		file, err := os.ReadFile("../../" + listing[0])
		require.NoError(t, err)
		assert.Contains(t, listing[1], "stache.MustCompile(")
		assert.Contains(t, strings.ReplaceAll(string(file), "\r", ""), listing[1])
	}
}
