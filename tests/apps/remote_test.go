//go:build !js

package apps

import (
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestSlowAndOutOfOrderReplies(t *testing.T) {
	tab, s := openProbe(t, "/app/", "")
	fill(t, tab, "#url", "/held/first")
	first := receive(t, s.held)
	browser.Type(t, tab, "#note", "not frozen")
	browser.WaitText(t, tab, "#echo", "not frozen")
	assert.Equal(t, "pending", browser.Text(t, tab, "#data"))

	fill(t, tab, "#url", "/held/second")
	receive(t, s.held).reply(200, `"second"`)
	browser.WaitText(t, tab, "#data", "second")
	receive(t, first.cancelled)
	assert.Empty(t, browser.Errors(t, tab))

	// A fetch that cannot be cancelled lets the stale reply arrive.
	browser.Exec(t, tab, `{
		const real = fetch;
		window.arrived = 0;
		window.fetch = (url) => real(url).then((reply) => reply.text()).then((text) => (setTimeout(() => arrived++), new Response(text)));
	}`)
	fill(t, tab, "#url", "/held/third")
	third := receive(t, s.held)
	fill(t, tab, "#url", "/held/fourth")
	receive(t, s.held).reply(200, `"fourth"`)
	browser.WaitText(t, tab, "#data", "fourth")
	third.reply(200, `"third"`)
	browser.Wait(t, tab, "arrived === 2")
	assert.Equal(t, "fourth", browser.Text(t, tab, "#data"))
}

func TestFailingReplies(t *testing.T) {
	tab, s := openProbe(t, "/app/", "")
	fill(t, tab, "#url", "/held/x")
	receive(t, s.held).reply(503, "busy")
	browser.WaitText(t, tab, "#data", "remote: GET /held/x: status 503: busy")

	browser.Click(t, tab, "#reload")
	receive(t, s.held).reply(200, "<html>")
	waitContains(t, tab, "#data", "invalid JSON")

	browser.Click(t, tab, "#reload")
	receive(t, s.held).answer <- func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", "100")
		w.Write([]byte(`"cut sho`))
	}
	waitContains(t, tab, "#data", "remote: GET /held/x: TypeError")

	browser.Click(t, tab, "#reload")
	unwanted := receive(t, s.held)
	browser.Click(t, tab, "#cancel")
	receive(t, unwanted.cancelled)
	browser.WaitText(t, tab, "#data", "")

	browser.Click(t, tab, "#reload")
	receive(t, s.held).reply(200, `"well again"`)
	browser.WaitText(t, tab, "#data", "well again")
}

func TestTimeout(t *testing.T) {
	tab, _ := openProbe(t, "/app/", `data-timeout="50ms"`)
	fill(t, tab, "#url", "/held/never")
	waitContains(t, tab, "#data", "no reply within 50ms")
}

func TestSavingBack(t *testing.T) {
	tab, s := openProbe(t, "/app/", "")
	fill(t, tab, "#url", "/held/x")
	receive(t, s.held).reply(200, `"old"`)
	browser.WaitText(t, tab, "#data", "old")
	fill(t, tab, "#note", "Zoë 🍵")
	browser.Click(t, tab, "#save")
	put := receive(t, s.held)
	assert.Equal(t, `PUT /held/x"Zoë 🍵"`, put.line)
	browser.WaitText(t, tab, "#data", "old pending")
	put.reply(204, "")
	browser.WaitText(t, tab, "#data", "Zoë 🍵")
}

func TestLogLevelsReachTheConsole(t *testing.T) {
	tab, _ := openProbe(t, "/app/", "")
	browser.Exec(t, tab, `window.lines = []; for (const name of ["debug", "warn"]) console[name] = (...args) => lines.push([name, ...args])`)
	browser.Click(t, tab, "#log")
	browser.Wait(t, tab, "lines.length === 2")
	assert.Equal(t, [][]string{{"debug", "level=DEBUG msg=100%s n=1"}, {"warn", "level=WARN msg=careful"}},
		browser.Eval[[][]string](t, tab, "lines"))
}

func TestWhatABrowserBuildLinks(t *testing.T) {
	const module = "github.com/livestache/livestache/"
	for pkg, unwanted := range map[string][]string{
		"wasm":               {module + "wasm/route", module + "wasm/storage", module + "wasm/remote", "log/slog"},
		"wasm/route":         {"encoding/json", module + "wasm/remote"},
		"wasm/storage":       {"encoding/json", module + "stache"},
		"wasm/remote":        {"encoding/json", module + "wasm/storage"},
		"demo/contacts/wasm": nil,
	} {
		list := exec.CommandContext(t.Context(), "go", "list", "-deps", module+pkg)
		list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		out, err := list.Output()
		require.NoError(t, err)
		for _, name := range append(unwanted, "net/http", "regexp", "text/template", "golang.org/x/net/html") {
			assert.NotContains(t, strings.Fields(string(out)), name, pkg)
		}
	}
}

func TestReloadPassesTheBrowsersCache(t *testing.T) {
	tab, s := openProbe(t, "/app/", "")
	fill(t, tab, "#url", "/held/x")
	receive(t, s.held).answer <- func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Cache-Control", "max-age=3600")
		w.Header().Set("X-Total", "12")
		w.Write([]byte(`"old"`))
	}
	browser.WaitText(t, tab, "#total", "12")
	browser.Click(t, tab, "#reload")
	receive(t, s.held).reply(200, `"new"`)
	browser.WaitText(t, tab, "#data", "new")
}

func TestRedirectedWrites(t *testing.T) {
	tab, s := openProbe(t, "/app/", "")
	fill(t, tab, "#url", "/held/x")
	receive(t, s.held).reply(200, `"old"`)
	redirect := func(button string, status int) *heldRequest {
		browser.Click(t, tab, button)
		receive(t, s.held).answer <- func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Cache-Control", "no-store")
			http.Redirect(w, r, "/held/y", status)
		}
		return receive(t, s.held)
	}
	redirect("#post", 302).reply(200, "<h1>Sign in</h1>")
	waitContains(t, tab, "#posted", "redirected to "+s.url+"/held/y")
	redirect("#post", 307).reply(201, "{}")
	browser.WaitText(t, tab, "#posted", "<nil>")
	redirect("#post", 301).reply(200, "[]")
	waitContains(t, tab, "#posted", "may not have happened")

	moved := redirect("#save", 301)
	assert.Equal(t, `PUT /held/y""`, moved.line)
	moved.reply(200, `"saved"`)
	browser.WaitText(t, tab, "#data", "saved")
	redirect("#save", 303).reply(200, "<h1>Sign in</h1>")
	waitContains(t, tab, "#data", "may not have happened")
}

func TestCookiesForAnotherOrigin(t *testing.T) {
	for attribute, want := range map[string]string{"": "cookie:", "data-cookies": "cookie: who=ada"} {
		tab, s := openProbe(t, "/app/", attribute)
		api := browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Access-Control-Allow-Origin", s.url)
			w.Header().Set("Access-Control-Allow-Credentials", "true")
			w.Write([]byte(`"cookie: ` + r.Header.Get("Cookie") + `"`))
		}))
		browser.Exec(t, tab, `document.cookie = "who=ada; path=/"`)
		fill(t, tab, "#url", api)
		browser.WaitText(t, tab, "#data", want)
	}
}
