// Package hydrate renders a template on a server so that the browser can take over where it left off.
//
// Put the result of [Render] inside the element that the program passes to wasm.Mount, or inside a custom element that
// it defines. The page is then useful before the program has loaded. When it starts, it fills its model from the
// embedded state and adopts the nodes that are there.
package hydrate

import (
	"fmt"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// Render returns data as JSON in a script element that does not run, and then the template's markup.
//
// Whoever gets the page can read all that [observe.ToJSON] finds in data, whether or not the template shows it. Keep a
// field out with the tag `json:"-"`.
func Render(tpl *stache.Template, data any) (helpers.HTML, error) {
	state, err := observe.ToJSON(data)
	if err != nil {
		return "", fmt.Errorf("hydrate: embedding the state: %w", err)
	}
	// The state goes first, where an element that the template leaves open cannot swallow it.
	var page strings.Builder
	page.WriteString(`<script type="application/json" data-stache-state>`)
	page.Write(state)
	page.WriteString(`</script>`)
	if err := tpl.Execute(&page, data); err != nil {
		return "", err
	}
	return helpers.HTML(page.String()), nil
}
