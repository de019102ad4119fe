//go:build !js

package browser

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/inspector"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// NewTab opens a blank tab that shares no storage with any other, and closes
// it when the test ends. Without Chrome it skips the test.
func NewTab(t testing.TB) context.Context {
	t.Helper()
	Require(t)
	root, err := sharedChrome()
	require.NoError(t, err)
	return openTab(t, root, chromedp.WithNewBrowserContext())
}

// NewSibling opens a blank tab that shares its storage with tab.
func NewSibling(t testing.TB, tab context.Context) context.Context {
	t.Helper()
	return openTab(t, tab)
}

func openTab(t testing.TB, parent context.Context, options ...chromedp.ContextOption) context.Context {
	t.Helper()
	tab, closeTab := chromedp.NewContext(parent, options...)
	t.Cleanup(closeTab)
	require.NoError(t, chromedp.Do(tab), "opening a tab")

	// Only one window has the real focus, and the others would get no focus or blur events.
	_, err := chromedp.Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	require.NoError(t, err)

	log := recordConsole(tab)
	t.Cleanup(func() {
		if !t.Failed() {
			return
		}
		if lines := log.transcript(); len(lines) > 0 {
			t.Logf("browser console:\n%s", strings.Join(lines, "\n"))
		}
	})
	return context.WithValue(endOnCrash(tab), consoleKey{}, log)
}

var errCrashed = errors.New("the page crashed")

// endOnCrash spares the steps on a crashed page their time-out.
func endOnCrash(tab context.Context) context.Context {
	crashes := chromedp.Events(tab, inspector.TargetCrashed)
	tab, end := context.WithCancelCause(tab)
	go func() {
		for _, err := range crashes {
			end(cmp.Or(err, errCrashed))
			return
		}
	}()
	return tab
}

// Serve serves handler on loopback until the test ends. It returns the URL,
// which has no trailing slash.
func Serve(t testing.TB, handler http.Handler) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(func() {
		// Close waits for requests, and a tab that is still open may hold one.
		server.CloseClientConnections()
		server.Close()
	})
	return server.URL
}
