//go:build !js

// Package browser drives headless Chrome for tests.
//
//	tab := browser.NewTab(t) // first, because it skips the test without Chrome
//	browser.Navigate(t, tab, browser.Serve(t, handler))
//	browser.Click(t, tab, "button")
//	browser.WaitText(t, tab, "output", "1")
//	assert.Empty(t, browser.Errors(t, tab))
//
// A test binary starts one Chrome, and each tab has storage of its own. A tab
// is a chromedp context, so [Do] runs whatever has no helper here. Every step
// has a time-out and ends the test if it fails; a failed test logs the
// consoles of its tabs.
//
// Selectors are CSS, and ">>>" steps into a shadow root: "x-counter >>> button".
//
// $CHROME names the browser if it is not on PATH. Without one, tests skip,
// unless $LIVESTACHE_REQUIRE_CHROME is set, as it is by "go run ./tests/run".
package browser
