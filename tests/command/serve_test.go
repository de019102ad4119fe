//go:build !js

package command

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

const overlay = "#stache-problems"

// serve runs the guide's serve command until the test ends, and returns the URL that it prints.
func (m module) serve(t *testing.T) (url string) {
	t.Helper()
	args := append(strings.Fields(m.block(t, "run-it", "sh")), "-addr", ":0")
	cmd := m.command(args[0], args[1:]...)
	cmd.Stderr = t.Output()
	stdout, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	log := bufio.NewReader(stdout)
	t.Cleanup(func() {
		assert.NoError(t, cmd.Process.Signal(os.Interrupt))
		_, _ = io.Copy(t.Output(), log)
		assert.NoError(t, cmd.Wait(), "Ctrl-C is the normal way to end it")
	})

	greeting, err := log.ReadString('\n')
	require.NoError(t, err)
	url = regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(greeting)
	require.NotEmpty(t, url, greeting)
	return url
}

// The steps share one server, and each leaves the program working.
func TestServe(t *testing.T) {
	tab := browser.NewTab(t)
	m := newModule(t)
	m.edit(t, "index.html", "<title>", `<meta http-equiv="Content-Security-Policy" content="`+policy+`"><title>`)
	m.edit(t, "main.go", "wasm.Run()", "wasm.Rnu()")
	browser.Navigate(t, tab, m.serve(t))

	waitForProblem := func(t *testing.T, text string) {
		t.Helper()
		browser.Wait(t, tab, browser.Query(overlay)+".textContent.includes("+browser.Quote(text)+")")
	}
	waitForApples := func(t *testing.T, text string) {
		t.Helper()
		browser.WaitText(t, tab, "[label=Apples]", text)
		browser.Wait(t, tab, "!"+browser.Query(overlay))
	}
	step := func(name string, f func(t *testing.T)) {
		if !t.Run(name, f) {
			t.FailNow()
		}
	}

	step("a program that does not compile at first", func(t *testing.T) {
		waitForProblem(t, "undefined: wasm.Rnu")
		m.edit(t, "main.go", "wasm.Rnu()", "wasm.Run()")
		waitForApples(t, "Apples: 3 More Fewer")
	})

	step("a compile error shows as text over the last good build", func(t *testing.T) {
		m.edit(t, "main.go", "+ n)", `+ "<b>")`)
		waitForProblem(t, `"<b>"`)
		assert.Regexp(t, `main\.go:\d+:\d+`, browser.Text(t, tab, overlay))
		assert.Equal(t, "fixed", browser.Eval[string](t, tab, "getComputedStyle("+browser.Query(overlay)+").position"))
		browser.Click(t, tab, "[label=Apples] button")
		browser.WaitText(t, tab, "[label=Apples] output", "4")

		m.edit(t, "main.go", `+ "<b>")`, "+ 10*n)")
		waitForApples(t, "Apples: 3 More Fewer")
		browser.Click(t, tab, "[label=Apples] button")
		waitForApples(t, "Apples: 13 More Fewer")
	})

	step("a mistake in a template", func(t *testing.T) {
		m.edit(t, "counter.stache", "Fewer</button>{{/if}}", "Fewer</button>{{/each}}")
		waitForProblem(t, "counter.stache:4:")
		m.edit(t, "counter.stache", "Fewer</button>{{/each}}", "Less</button>{{/if}}")
		waitForApples(t, "Apples: 3 More Less")
	})

	step("the guide's typo is found by vet, and missed at run time", func(t *testing.T) {
		m.edit(t, "counter.stache", "{{count}}", "{{cuont}}")
		waitForProblem(t, strings.TrimSpace(m.block(t, "catch-a-typo", "text")))
		waitForProblem(t, `livestache: counter.stache:2:22: "cuont" is not defined`)
		assert.Equal(t, 1, strings.Count(browser.Text(t, tab, overlay), "livestache: counter.stache"), "two elements warn once")

		out, err := m.command("sh", "-ec", m.block(t, "catch-a-typo", "sh")).Output()
		assert.Error(t, err)
		assert.Equal(t, m.block(t, "catch-a-typo", "text"), string(out))
		m.edit(t, "counter.stache", "{{cuont}}", "{{count}}")
		waitForApples(t, "Apples: 3 More Less")
	})

	step("a main that forgets to run", func(t *testing.T) {
		m.edit(t, "main.go", "wasm.Run()", "// the end")
		waitForProblem(t, "End it with wasm.Run()")
		m.edit(t, "main.go", "// the end", "wasm.Run()")
		waitForApples(t, "Apples: 3 More Less")
	})

	step("the page itself", func(t *testing.T) {
		m.edit(t, "index.html", `count="3"`, `count="7"`)
		waitForApples(t, "Apples: 7 More Less")
	})

	step("a mistake in a template that is a Go string", func(t *testing.T) {
		const broken = "stache.MustCompile(`{{#unclosed}}`); wasm.Run()"
		m.edit(t, "main.go", "wasm.Run()", broken)
		waitForProblem(t, "cannot start")
		assert.Contains(t, browser.Text(t, tab, overlay), "{{#unclosed}}")
		assert.NotContains(t, browser.Text(t, tab, "body"), "{{#unclosed}}", "it shows once")
		m.edit(t, "main.go", broken, "wasm.Run()")
		waitForApples(t, "Apples: 7 More Less")
	})

	step("without a page, each element shows", func(t *testing.T) {
		require.NoError(t, os.Remove(filepath.Join(m.dir, "index.html")))
		browser.Click(t, tab, "#stache-preview click-counter button")
		browser.WaitText(t, tab, "click-counter output", "10")
	})
}
