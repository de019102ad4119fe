//go:build !js

package size_test

import (
	"bytes"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/wasm/bundle"
)

func TestASmallerBuildBehavesTheSame(t *testing.T) {
	for name, plain := range map[string]bool{"plain": true, "small": false} {
		t.Run(name, func(t *testing.T) {
			tab := browser.NewTab(t)
			program, err := bundle.Build(t.Context(), bundle.Options{Package: "./testdata/exercise", Plain: plain})
			require.NoError(t, err)
			assert.Empty(t, program.Kept)
			assert.Equal(t, plain, bytes.Contains(program.Wasm, []byte("big.(*Int).ProbablyPrime")), "a method that nothing names")

			site := http.NewServeMux()
			site.Handle("/", program)
			site.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
				io.WriteString(w, `<!doctype html><link rel="icon" href="data:,"><main></main><script src="app.js"></script>`)
			})
			browser.Navigate(t, tab, browser.Serve(t, site))
			browser.WaitText(t, tab, "#items", "xyz")
			browser.Click(t, tab, "#items")
			assert.Equal(t, "60 March a=1&b=2 10 1.5 example.test 500500 4950 trueba main.caller:83 125 yxz",
				strings.Join(strings.Fields(browser.Text(t, tab, "ul")), " "))
			assert.Empty(t, browser.Errors(t, tab))
		})
	}
}
