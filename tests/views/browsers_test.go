//go:build !js

package views

import (
	"encoding/json"
	"flag"
	"io"
	"net/http"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/tests/internal/webdriver"
)

const driverPage = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><title>View suites</title>
<p id="driver">The page around the views.</p>
<script src="driver.js"></script><script src="app.js"></script>`

// These three run all other tests of this package in a page, and report each as a subtest.

func TestInChromium(t *testing.T) {
	tab := browser.NewTab(t)
	browser.Navigate(t, tab, serveSuites(t, "chromium"))
	eval := func(expression string, result any) {
		require.NoError(t, json.Unmarshal(browser.Eval[json.RawMessage](t, tab, expression), result))
	}
	follow(t, eval, func(c command) {
		_, err := chromedp.Call(tab, cdp.Command[json.RawMessage, cdp.Empty]{Method: c.Method}, c.Params)
		require.NoError(t, err, c.Method)
	})
}

func TestInFirefox(t *testing.T) { runInWindow(t, webdriver.Firefox(t), "firefox") }

func TestInWebKit(t *testing.T) { runInWindow(t, webdriver.WebKit(t), "webkit") }

func runInWindow(t *testing.T, window *webdriver.Window, name string) {
	window.Navigate(serveSuites(t, name))
	follow(t, window.Eval, func(c command) {
		var params struct {
			Keys  []string
			X, Y  float64
			Count int
		}
		require.NoError(t, json.Unmarshal(c.Params, &params))
		if c.Method == "press" {
			window.Press(params.Keys...)
		} else {
			window.Click(params.X, params.Y, params.Count)
		}
	})
}

// serveSuites returns the URL of the page.
func serveSuites(t *testing.T, name string) string {
	program := browser.BuildTest(t, "github.com/livestache/livestache/tests/views")
	site := http.NewServeMux()
	site.Handle("/app.js", program)
	site.Handle("/app.wasm", program)
	site.Handle("/driver.js", http.FileServer(http.Dir("testdata")))
	site.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, driverPage) })
	site.HandleFunc("/spec/", func(http.ResponseWriter, *http.Request) {})
	if dir := os.Getenv("MUSTACHE_SPEC_DIR"); dir != "" {
		site.Handle("/spec/{name}", http.StripPrefix("/spec", http.FileServer(http.Dir(dir))))
	}
	_, filter, _ := strings.Cut(flag.Lookup("test.run").Value.String(), "/")
	return browser.Serve(t, site) + "/?browser=" + name + "&run=" + url.QueryEscape(filter)
}

// A command is input that the page asks for.
type command struct {
	Method string
	Params json.RawMessage
}

// follow gives the page its input until its tests have ended.
func follow(t *testing.T, eval func(expression string, result any), give func(command)) {
	// Deferred, so that a run which hangs still says how far it came.
	defer func() {
		var output []string
		eval("output", &output)
		all := parseResults(output)
		all.report(t)
		assert.NotEmpty(t, all.outcome, "the tests did not end")
	}()
	for {
		var next command
		eval("nextCommand()", &next)
		switch next.Method {
		case "finish":
			return
		case "wait":
		default:
			give(next)
		}
	}
}

// A result is what became of one test in the page.
type result struct {
	name     string
	outcome  string // PASS, FAIL or SKIP; empty if it did not end
	log      []string
	children []*result
}

// parseResults reads the output of -test.v=test2json, in which a control character marks the lines of the framework.
func parseResults(output []string) *result {
	root := &result{}
	byName, current := map[string]*result{"": root}, root
	for line := range strings.SplitSeq(strings.Join(output, "\n"), "\n") {
		framing, isFraming := strings.CutPrefix(line, "\x16")
		words := append(strings.Fields(framing), "", "", "")
		switch name := words[2]; {
		case !isFraming:
			current.log = append(current.log, line)
		case words[1] == "RUN":
			parent := name
			for byName[parent] == nil {
				parent = parent[:max(0, strings.LastIndex(parent, "/"))]
			}
			current = &result{name: strings.TrimPrefix(name, parent+"/")}
			byName[parent].children, byName[name] = append(byName[parent].children, current), current
		case words[1] == "NAME":
			current = byName[name]
		case words[0] == "---":
			byName[name].outcome = strings.TrimSuffix(words[1], ":")
		case words[0] == "PASS" || words[0] == "FAIL":
			root.outcome = words[0]
		}
	}
	return root
}

func (r *result) report(t *testing.T) {
	t.Helper()
	for _, child := range r.children {
		t.Run(child.name, child.report)
	}
	if len(r.log) > 0 {
		t.Log("\n" + strings.Join(r.log, "\n"))
	}
	switch r.outcome {
	case "PASS":
	case "SKIP":
		t.SkipNow()
	case "FAIL":
		t.Fail()
	default:
		t.Error("the program stopped during this test")
	}
}
