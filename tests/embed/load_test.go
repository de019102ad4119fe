//go:build !js

package embed

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

const counter = `<button on:click="add()">{{n}}</button>`

var counterPage = template("x-counter", counter) + `<x-counter n="4"></x-counter>`

func TestOneScriptTagInFrontOfThePageIsEnoughAndLeavesNoGlobals(t *testing.T) {
	p := newPage(t)
	p.file("/before.js", "text/javascript", `document.globals = Reflect.ownKeys(window)`)
	// Elements are globals by their ids, and these are names that the Go runtime looks for.
	p.open(`<p id="fs"></p><p id="process"></p><p id="path"></p><script src="before.js"></script>` +
		`<script src="deep/er/app.js" data-args="define=x-counter"></script>` + counterPage)
	p.waitUntilReady()
	p.click("button")
	p.reads("button", "5")
	p.gives(`Reflect.ownKeys(window).filter(key => !document.globals.includes(key)).map(String)`, `[]`)
	p.gives(`[typeof start, typeof Go, process.localName]`, `["undefined", "undefined", "p"]`)
	p.gives(`performance.getEntriesByType("resource").map(r => new URL(r.name).pathname).filter(n => /app/.test(n))`,
		`["/deep/er/app.js", "/deep/er/app.wasm"]`)
}

func TestAScriptCanBeAddedLater(t *testing.T) {
	p := newPage(t)
	p.file("/elsewhere.bin", "application/octet-stream", string(p.program.Wasm))
	p.site.Handle("/app.wasm", http.NotFoundHandler())
	p.open(counterPage)
	p.run(`const tag = Object.assign(document.createElement("script"), {src: "app.js"});
		Object.assign(tag.dataset, {args: "define=x-counter", wasm: "elsewhere.bin"});
		document.head.append(tag)`)
	p.waitUntilReady()
	p.reads("button", "4")
}

func TestTwoProgramsShareAPage(t *testing.T) {
	p := newPage(t)
	p.open(template("x-counter", `<button on:click="add()" on:dblclick="emit('picked')">{{n}}</button>`) +
		template("app", `<x-counter n:bind="n" on:picked="log(%event.detail.x)"></x-counter><i on:click="add()">{{n}}</i>`) +
		`<div id="app"></div><script src="one/app.js" data-args="define=x-counter"></script>` +
		`<script src="two/app.js" data-args="probe mount=app"></script>`)
	p.wait("document.events.length === 2")
	p.click("i")
	p.click("button")
	p.reads("#app", "22")
	browser.DoubleClick(t, p.tab, "button")
	p.gives(`probe.journal()`, `["4"]`)

	p.gives(`probe.step("define=x-counter")`, `""`)
	assert.Contains(t, p.takeErrors(), "widget <x-counter>: another script of the page has defined that name")
	p.set(`{n: 9}`)
	p.reads("#app", "99")
}

func staleWasm(p *page) []byte {
	stale := bytes.Clone(p.program.Wasm)
	copy(stale[len(stale)-16:], "0123456789abcdef") // the build id
	return stale
}

func TestAFailedLoadSaysWhy(t *testing.T) {
	for name, c := range map[string]struct {
		arrange func(p *page)
		steps   string
		want    string
	}{
		"missing": {want: "the server answered 404", arrange: func(p *page) { p.site.Handle("/app.wasm", http.NotFoundHandler()) }},
		"a page in its place": {want: "the server sent text/html that is not WebAssembly", arrange: func(p *page) {
			p.file("/app.wasm", "text/html", "<!doctype html>")
		}},
		"cut short": {want: "CompileError", arrange: func(p *page) {
			p.file("/app.wasm", "application/wasm", string(p.program.Wasm[:100_000]))
		}},
		"no answer": {want: "the request failed", arrange: func(p *page) {
			p.site.HandleFunc("/app.wasm", func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
		}},
		"another build": {want: "it is from another build (0123456789abcdef)", arrange: func(p *page) {
			p.file("/app.wasm", "application/wasm", string(staleWasm(p)))
		}},
		"forbidden by the policy": {want: "Content Security", arrange: func(p *page) { p.policy = "default-src 'self'" }},
		"main panics":             {want: "it exited with status 2: panic: no licence", steps: "crash", arrange: func(*page) {}},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPage(t)
			c.arrange(p)
			p.open(`<h1>Still here</h1>` + script(c.steps))
			shown := browser.Text(t, p.tab, "[role=alert]")
			assert.Regexp(t, `^livestache: cannot start http://.*/app.wasm: `, shown)
			assert.Contains(t, shown, c.want)
			assert.Contains(t, p.takeErrors(), c.want)
			assert.Contains(t, p.eval(`document.events.at(-1).message`), c.want)
			p.reads("h1", "Still here")
		})
	}
}

func TestAPageOpenedAsAFileSaysWhy(t *testing.T) {
	p, dir := newPage(t), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "app.js"), p.program.Script, 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "index.html"), []byte(script("")), 0o644))
	browser.Navigate(t, p.tab, "file://"+filepath.ToSlash(dir)+"/index.html")
	assert.Contains(t, browser.Text(t, p.tab, "[role=alert]"), "Serve the page over HTTP")
	p.takeErrors()
}

func TestAPageCanShowTheFailureItsOwnWay(t *testing.T) {
	p := newPage(t)
	p.site.Handle("/app.wasm", http.NotFoundHandler())
	p.file("/own.js", "text/javascript", `document.addEventListener("livestache:error", event => event.preventDefault())`)
	p.open(`<script src="own.js"></script>` + script(""))
	p.wait("document.events.length")
	p.gives(`$("[role=alert]")`, `null`)
	assert.Contains(t, p.takeErrors(), "404")
}

func TestAStaleBinaryInTheCacheIsFetchedAgain(t *testing.T) {
	p := newPage(t)
	var requests atomic.Int32
	p.site.HandleFunc("/app.wasm", func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1) > 1 {
			p.program.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Cache-Control", "max-age=3600")
		w.Write(staleWasm(p))
	})
	p.open(counterPage + script("define=x-counter"))
	p.waitUntilReady()
	p.reads("button", "4")
	assert.EqualValues(t, 2, requests.Load())
}

func TestAMainThatReturnsIsExplained(t *testing.T) {
	p := newPage(t)
	p.open(counterPage + script("define=x-counter return"))
	p.wait("document.events.length")
	p.gives(`document.events`, `[{"name": "exit", "code": 0}]`)
	p.click("button")
	p.reads("button", "4")
	log := p.takeMessages()
	require.Len(t, log, 1)
	assert.Contains(t, log[0].Text, "End it with wasm.Run()")
}

func TestAStaleScriptInTheCacheHandsOver(t *testing.T) {
	p := newPage(t)
	var requests atomic.Int32
	p.site.HandleFunc("/app.js", func(w http.ResponseWriter, _ *http.Request) {
		script := p.program.Script
		if requests.Add(1) == 1 {
			script = bytes.Replace(script, p.program.Wasm[len(p.program.Wasm)-16:], []byte("0123456789abcdef"), 1)
		}
		w.Header().Set("Content-Type", "text/javascript")
		w.Header().Set("Cache-Control", "max-age=3600")
		w.Write(script)
	})
	p.open(counterPage + script("define=x-counter"))
	p.waitUntilReady()
	p.click("button")
	p.reads("button", "5")
	p.gives(`document.querySelectorAll("script[src*='app.js?build=']").length`, "1")
}

func TestAPageOpenedWithAPassword(t *testing.T) {
	p := newPage(t)
	site := browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, password, _ := r.BasicAuth(); password != "tea" {
			w.Header().Set("WWW-Authenticate", `Basic realm="staging"`)
			w.WriteHeader(http.StatusUnauthorized)
		} else if r.URL.Path == "/" {
			io.WriteString(w, `<!doctype html><link rel="icon" href="data:,">`+counterPage+script("define=x-counter"))
		} else {
			p.program.ServeHTTP(w, r)
		}
	}))
	browser.Navigate(t, p.tab, strings.Replace(site, "://", "://ada:tea@", 1))
	browser.WaitText(t, p.tab, "button", "4")
}
