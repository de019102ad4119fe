//go:build !js

package demo_test

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestTwoWindowsShareTheBoard(t *testing.T) {
	_, _, firstPaint := get(t, "/board/")
	assert.Contains(t, firstPaint, "Open a second window")

	one, other := open(t, "/board/", "[data-connection=live]"), open(t, "/board/", "[data-connection=live]")
	browser.Type(t, one, "shared-board input", "Buy milk"+kb.Enter)
	browser.Click(t, other, "[aria-label='Vote for Buy milk']")
	browser.WaitText(t, one, "[aria-label='Vote for Buy milk']", "▲ 1")
	browser.Click(t, one, "li:last-child .on")
	browser.WaitText(t, other, ".lane:nth-child(2) li:last-child p", "Buy milk")
}
