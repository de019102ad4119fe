//go:build !js

package browser

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

const pollInterval = 20 * time.Millisecond

// Wait waits until a JavaScript expression is truthy. An exception counts as
// not yet, and the wait carries on across navigations.
func Wait(t testing.TB, tab context.Context, expression string) {
	t.Helper()
	poll(t, tab, expression, "(async () => !!await ("+expression+"))()", isTrue)
}

// WaitFor waits until an element matches selector.
func WaitFor(t testing.TB, tab context.Context, selector string) {
	t.Helper()
	poll(t, tab, selector+" to exist", Query(selector)+" !== null", isTrue)
}

// WaitText waits until the element's [Text] is want.
func WaitText(t testing.TB, tab context.Context, selector, want string) {
	t.Helper()
	poll(t, tab, fmt.Sprintf("%s to read %q", selector, want), Query(selector)+".textContent",
		func(text string) bool { return collapseSpace(text) == want })
}

// Text waits for the element and returns its text content, trimmed and with
// each run of white space as one space.
func Text(t testing.TB, tab context.Context, selector string) string {
	t.Helper()
	return collapseSpace(poll(t, tab, selector+" to exist", Query(selector)+".textContent", func(string) bool { return true }))
}

func collapseSpace(text string) string { return strings.Join(strings.Fields(text), " ") }

func isTrue(b bool) bool { return b }

// poll evaluates expression until done accepts its value. It asks from Go,
// because a loop in the page would end with the page.
func poll[T any](t testing.TB, tab context.Context, what, expression string, done func(T) bool) T {
	t.Helper()
	ctx, cancel := context.WithTimeout(tab, stepTimeout)
	defer cancel()
	last := "the page never answered"
	for {
		value, err := chromedp.Run(ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
		switch {
		case err == nil && done(value):
			return value
		case ctx.Err() != nil:
			require.FailNow(t, "gave up waiting for "+what, "%v; %s", context.Cause(ctx), last)
		case err != nil:
			last = "last error: " + err.Error()
		default:
			last = fmt.Sprintf("last value: %#v", value)
		}
		time.Sleep(pollInterval)
	}
}
