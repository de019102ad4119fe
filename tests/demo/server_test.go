//go:build !js

// Package demo_test runs the demo command, and uses its pages in Chrome with real key presses and clicks.
package demo_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

var (
	scratch string    // a folder for the command
	server  *exec.Cmd // once a test has started it
)

func TestMain(m *testing.M) {
	var err error
	if scratch, err = os.MkdirTemp("", "demo"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(scratch)
	m.Run()
	if server != nil {
		_ = server.Process.Kill() // it may have ended already
		_ = server.Wait()
	}
}

// startDemo runs the command in this folder, which is not its own, and returns the URL that it prints.
var startDemo = sync.OnceValues(func() (string, error) {
	if out, err := exec.Command("go", "build", "-o", scratch, "../../demo").CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w: %s", err, out)
	}
	cmd := exec.Command(filepath.Join(scratch, "demo"), "-addr", "127.0.0.1:0", fmt.Sprint("-plain=", browser.Plain))
	var complaints strings.Builder
	cmd.Stderr = &complaints
	out, err := cmd.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := cmd.Start(); err != nil {
		return "", err
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return "", fmt.Errorf("the demo ended: %w: %s", cmd.Wait(), &complaints)
	}
	server = cmd
	return strings.TrimSuffix(line[strings.LastIndex(line, " ")+1:], "/\n"), nil
})

func demoURL(t *testing.T) string {
	t.Helper()
	url, err := startDemo()
	require.NoError(t, err)
	return url
}

// open shows a page in a new tab and waits for an element. The test fails if the page logs an error, which a breach of
// its policy is.
func open(t *testing.T, path, ready string) context.Context {
	t.Helper()
	browser.Require(t)
	url := demoURL(t)
	tab := browser.NewTab(t)
	t.Cleanup(func() { assert.Empty(t, browser.Errors(t, tab)) })
	browser.Navigate(t, tab, url+path)
	browser.WaitFor(t, tab, ready)
	return tab
}

func get(t *testing.T, path string) (status int, header http.Header, body string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, demoURL(t)+path, nil)
	require.NoError(t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	return response.StatusCode, response.Header, string(data)
}

// pages maps each path to an element that is there once the page is.
var pages = map[string]string{
	"/":          "demo-clock time",
	"/served/":   "demo-clock time",
	"/board/":    "[data-connection=live] .lane",
	"/todomvc/":  ".new-todo",
	"/form/":     "#name",
	"/embed/":    "shop-basket >>> output",
	"/contacts/": "main a",
	"/bench/":    "table",
}

func TestEveryPageHasThePolicyAndLinksToTheOthers(t *testing.T) {
	for path := range pages {
		status, header, body := get(t, path)
		assert.Equal(t, http.StatusOK, status, path)
		assert.Equal(t, []string{"default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"}, header.Values("Content-Security-Policy"), path)
		assert.Contains(t, body, `href="/style.css"`, path)
		assert.Contains(t, body, `href="`+path+`" aria-current="page"`, path)
		for other := range pages {
			assert.Contains(t, body, `href="`+other+`"`, path)
		}
	}
	status, _, _ := get(t, "/nowhere/")
	assert.Equal(t, http.StatusNotFound, status)
}

func TestEveryPageFitsANarrowScreen(t *testing.T) {
	tab := open(t, "/icon.svg", "svg")
	browser.Do(t, tab, chromedp.EmulateViewport(340, 700))
	for path, ready := range pages {
		browser.Navigate(t, tab, demoURL(t)+path)
		browser.WaitFor(t, tab, ready)
		assert.Zero(t, browser.Eval[int](t, tab, "document.documentElement.scrollWidth - document.documentElement.clientWidth"), path)
	}
}

func TestATakenAddressIsExplained(t *testing.T) {
	taken := strings.TrimPrefix(demoURL(t), "http://")
	out, err := exec.CommandContext(t.Context(), filepath.Join(scratch, "demo"), "-addr", taken).CombinedOutput()
	require.Error(t, err)
	assert.Contains(t, string(out), taken)
	assert.Contains(t, string(out), "-addr")
}
