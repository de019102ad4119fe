//go:build !js

package command

import (
	"net/http"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"

func TestGuideBuildsAWidgetThatWorksUnderAStrictPolicy(t *testing.T) {
	tab := browser.NewTab(t)
	m := newModule(t)

	m.edit(t, "counter.stache", "</p>", "{{lable}}</p>")

	report := m.shell(t, m.block(t, "ship-it", "sh"))

	assert.Contains(t, report, `counter.stache:5:3: "lable" is not defined`)
	assert.Regexp(t, `dist/app\.wasm .* KB .*gzip .* KB .*brotli .* KB\ndist/app\.js `, report)
	assert.FileExists(t, filepath.Join(m.dir, "dist", "app.d.ts"))
	assert.FileExists(t, filepath.Join(m.dir, "dist", "custom-elements.json"))
	files := http.FileServer(http.Dir(filepath.Join(m.dir, "dist")))
	browser.Navigate(t, tab, browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		files.ServeHTTP(w, r)
	})))
	browser.WaitText(t, tab, "[label=Pears]", "Pears: 0 More")
	browser.Click(t, tab, "[label=Pears] button")
	browser.WaitText(t, tab, "[label=Pears]", "Pears: 1 More Fewer")
	assert.Equal(t, "Apples: 3 More Fewer", browser.Text(t, tab, "[label=Apples]"))
	assert.Empty(t, browser.Errors(t, tab))
}
