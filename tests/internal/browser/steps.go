//go:build !js

package browser

import (
	"cmp"
	"context"
	"encoding/json"
	"os"
	"testing"
	"time"

	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// stepTimeout is long because starting a wasm program on a busy two-core
// machine can take many seconds. Only a failing test waits this long.
const stepTimeout = 90 * time.Second

// Do runs chromedp actions in order.
func Do(t testing.TB, tab context.Context, steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	run(t, tab, "running actions", chromedp.Steps(steps...))
}

func run[T any](t testing.TB, tab context.Context, what string, action chromedp.Action[T]) T {
	t.Helper()
	ctx, cancel := context.WithTimeout(tab, stepTimeout)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		require.NoError(t, cmp.Or(context.Cause(ctx), err), what)
	}
	return result
}

// Navigate opens url and waits for the load event. A wasm program usually
// starts later than that.
func Navigate(t testing.TB, tab context.Context, url string) {
	t.Helper()
	run(t, tab, "opening "+url, chromedp.Navigate(url))
}

// Eval returns the value of a JavaScript expression, decoded as JSON into a T.
// A promise is awaited.
func Eval[T any](t testing.TB, tab context.Context, expression string) T {
	t.Helper()
	return run(t, tab, "evaluating "+expression, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
}

// Exec runs JavaScript for its effects. If it ends in a promise, that is awaited.
func Exec(t testing.TB, tab context.Context, script string) {
	t.Helper()
	// Asking for a reference avoids serialising a result such as a DOM node.
	Eval[*runtime.RemoteObject](t, tab, script)
}

// Quote returns text as a JavaScript string literal.
func Quote(text string) string {
	literal, _ := json.Marshal(text) // a string always encodes
	return string(literal)
}

// Query returns a JavaScript expression for the first element that matches
// selector, or null.
func Query(selector string) string {
	return "(" + Quote(selector) + `.split(">>>").reduce((host, part, i) =>` +
		` (i ? host?.shadowRoot : host)?.querySelector(part) ?? null, document))`
}

// Click waits until the element is shown, and clicks its middle with the mouse.
func Click(t testing.TB, tab context.Context, selector string) {
	t.Helper()
	x, y := middle(t, tab, selector)
	run(t, tab, "clicking "+selector, chromedp.MouseClickXY(x, y))
}

// DoubleClick is like [Click], for two clicks and the dblclick event.
func DoubleClick(t testing.TB, tab context.Context, selector string) {
	t.Helper()
	x, y := middle(t, tab, selector)
	run(t, tab, "double-clicking "+selector,
		chromedp.Steps(chromedp.MouseClickXY(x, y), chromedp.MouseClickXY(x, y, chromedp.ClickCount(2))))
}

// Hover waits until the element is shown, and moves the mouse over it.
func Hover(t testing.TB, tab context.Context, selector string) {
	t.Helper()
	x, y := middle(t, tab, selector)
	run(t, tab, "hovering over "+selector, chromedp.MouseEvent(chromedp.MouseMoved, x, y))
}

// middle scrolls the element into view once it is laid out, and returns its centre.
func middle(t testing.TB, tab context.Context, selector string) (x, y float64) {
	t.Helper()
	point := poll(t, tab, selector+" to be shown", `(element => {
		if (!element?.getClientRects().length) return null;
		element.scrollIntoView({block: "nearest", inline: "nearest", behavior: "instant"});
		const box = element.getClientRects()[0];
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+Query(selector)+`)`, func(point []float64) bool { return point != nil })
	return point[0], point[1]
}

// Type waits until the element takes the focus, and then is like [Press].
func Type(t testing.TB, tab context.Context, selector, keys string) {
	t.Helper()
	poll(t, tab, selector+" to take the focus",
		`(element => { element?.focus(); return !!element?.matches(":focus") })(`+Query(selector)+`)`, isTrue)
	Press(t, tab, keys)
}

// Press sends real key presses to whatever has the focus. Package
// github.com/chromedp/chromedp/kb names the special keys.
func Press(t testing.TB, tab context.Context, keys string, modifiers ...chromedp.Modifier) {
	t.Helper()
	run(t, tab, "pressing "+Quote(keys), chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// Screenshot writes a PNG of the whole page to path.
func Screenshot(t testing.TB, tab context.Context, path string) {
	t.Helper()
	const lossless = 100
	png := run(t, tab, "taking a screenshot", chromedp.FullScreenshot(lossless))
	require.NoError(t, os.WriteFile(path, png, 0o644))
}
