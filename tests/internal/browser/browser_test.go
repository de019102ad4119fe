//go:build !js

package browser_test

import (
	"context"
	"image/png"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/tests/internal/chrome"
)

func open(t *testing.T, html string) (tab context.Context, url string) {
	t.Helper()
	tab = browser.NewTab(t)
	url = browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		io.WriteString(w, "<!doctype html>"+html)
	}))
	browser.Navigate(t, tab, url)
	return tab, url
}

func TestInputIsReal(t *testing.T) {
	tab, _ := open(t, `<p id="log"></p><input onchange="log.append(this.value)">
		<div style="margin-top: 3000px"><template shadowrootmode="open">
		<button onclick="log.append(' click ', event.isTrusted)" ondblclick="log.append(' double')">go</button>
		</template></div>`)

	browser.Type(t, tab, "input", "hi!"+kb.Backspace+kb.Tab)
	browser.DoubleClick(t, tab, "div >>> button")

	assert.Equal(t, "hi click true click true double", browser.Text(t, tab, "#log"))
}

func TestOnlySiblingsShareStorage(t *testing.T) {
	first, url := open(t, "")
	sibling, stranger := browser.NewSibling(t, first), browser.NewTab(t)
	browser.Navigate(t, sibling, url)
	browser.Navigate(t, stranger, url)

	browser.Exec(t, first, `localStorage.note = "shared"`)

	browser.Wait(t, sibling, `localStorage.note === "shared"`)
	assert.Zero(t, browser.Eval[int](t, stranger, "localStorage.length"))
}

func TestErrorsAreCollected(t *testing.T) {
	tab, _ := open(t, `<script>console.log("fine"); console.error("logged"); throw new Error("thrown")</script>`)

	errors := browser.Errors(t, tab)

	require.Len(t, errors, 2)
	assert.Equal(t, "logged", errors[0])
	assert.Contains(t, errors[1], "thrown")
}

func TestACrashEndsTheTab(t *testing.T) {
	tab, _ := open(t, "")

	_, err := chromedp.Call(tab, page.Crash, cdp.Empty{})

	require.Error(t, err)
	<-tab.Done()
	assert.EqualError(t, context.Cause(tab), "the page crashed")
}

func TestScreenshot(t *testing.T) {
	tab, _ := open(t, `<body style="background: #f00">`)
	path := filepath.Join(t.TempDir(), "page.png")

	browser.Screenshot(t, tab, path)

	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	image, err := png.Decode(file)
	require.NoError(t, err)
	red, green, _, _ := image.At(1, 1).RGBA()
	assert.Equal(t, []uint32{0xffff, 0}, []uint32{red, green})
}

func TestWithoutChrome(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere an empty PATH does not hide the browser")
	}
	rerun := func(required string) (string, error) {
		cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^TestScreenshot$")
		cmd.Env = append(os.Environ(), "PATH=", chrome.PathSetting+"=", chrome.RequiredSetting+"="+required)
		out, err := cmd.CombinedOutput()
		return string(out), err
	}

	out, err := rerun("")
	require.NoError(t, err)
	assert.Contains(t, out, "--- SKIP: TestScreenshot")
	assert.Contains(t, out, chrome.ErrNotFound.Error())

	out, err = rerun("1")
	require.Error(t, err)
	assert.Contains(t, out, "--- FAIL: TestScreenshot")
}
