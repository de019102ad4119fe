//go:build !js

package main

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/tests/internal/chrome"
)

// A lab is a Chrome, and a server on loopback with one page for each program.
type lab struct {
	browser context.Context
	server  *httptest.Server
	close   func()
}

// openLab serves page/index.html at /NAME/ for each program, which must serve /NAME/app.js.
func openLab(ctx context.Context, programs map[string]http.Handler) (*lab, error) {
	browser, stop, err := startChrome(ctx)
	if err != nil {
		return nil, err
	}

	mux := http.NewServeMux()
	mux.Handle("/style.css", file("../../demo/static/style.css"))
	mux.Handle("/driver.js", file("page/driver.js"))
	for name, program := range programs {
		mux.Handle("/"+name+"/{$}", file("page/index.html"))
		mux.Handle("/"+name+"/", program)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// An isolated page has a clock that counts in 5 µs, not 100.
		w.Header().Set("Cross-Origin-Opener-Policy", "same-origin")
		w.Header().Set("Cross-Origin-Embedder-Policy", "require-corp")
		mux.ServeHTTP(w, r)
	}))
	return &lab{browser, server, func() {
		stop()
		server.Close()
	}}, nil
}

func startChrome(ctx context.Context) (browser context.Context, stop func(), err error) {
	path, err := chrome.Find()
	if err != nil {
		return nil, nil, err
	}
	allocator, stop := chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.WindowSize(1200, 900),
		chromedp.DisableGPU,
		chromedp.Flag("js-flags", "--expose-gc"),
		// Keeps the browser's own services from working in the background.
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
	)...)
	browser, _ = chromedp.NewContext(allocator)
	if err := chromedp.Do(browser); err != nil {
		stop()
		return nil, nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return browser, stop, nil
}

func file(name string) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, name) })
}

// visit loads a program's page in a new tab with an empty cache, and calls use once it responds.
func (l *lab) visit(name string, use func(tab context.Context, interactive float64) error) error {
	tab, closeTab := chromedp.NewContext(l.browser, chromedp.WithNewBrowserContext())
	defer closeTab()
	if err := chromedp.Do(tab); err != nil {
		return err
	}
	tab, cancel := context.WithTimeout(tab, 10*time.Minute)
	defer cancel()
	if err := chromedp.Do(tab, chromedp.Navigate(l.server.URL+"/"+name+"/")); err != nil {
		return err
	}
	interactive, err := await[float64](tab, "driver.interactive")
	if err != nil {
		return err
	}
	return use(tab, interactive)
}

// await evaluates JavaScript, and waits if that gives a promise.
func await[T any](tab context.Context, format string, args ...any) (T, error) {
	return chromedp.Run(tab, chromedp.Evaluate[T](fmt.Sprintf(format, args...), chromedp.EvalAwaitPromise))
}
