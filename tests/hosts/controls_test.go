//go:build !js

package hosts

import (
	"encoding/json"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

func TestGoingBackRestoresAFormControl(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		s.file("/sent", "text/html", `<p id="sent">`)
		s.release()
		// A page with an unload listener is loaded again, and not kept alive in the back/forward cache.
		s.open(`<form action="/sent"><x-tally name="n" count="1"></x-tally><input type="reset"><input type="submit"></form>` +
			`<script>addEventListener("unload", () => {})</script>` + script)
		browser.Click(t, s.tab, "x-tally button")
		browser.WaitText(t, s.tab, "x-tally", "2")
		browser.Exec(t, s.tab, "window.isFirstLoad = true")
		browser.Click(t, s.tab, "[type=submit]")
		browser.Wait(t, s.tab, `location.search === "?n=2" && window.sent`)

		browser.Exec(t, s.tab, "void setTimeout(() => history.back())")

		browser.WaitText(t, s.tab, "x-tally", "2")
		assert.False(t, browser.Eval[bool](t, s.tab, `"isFirstLoad" in window`))
		assert.Equal(t, "2", browser.Eval[string](t, s.tab, `new FormData(document.forms[0]).get("n")`))
		browser.Click(t, s.tab, "[type=reset]")
		browser.WaitText(t, s.tab, "x-tally", "1")
		assert.Empty(t, browser.Errors(t, s.tab))
	})
}

func TestBindingsNameShoelacesEvents(t *testing.T) {
	library := bundled(t, `
		import "@shoelace-style/shoelace/dist/components/input/input.js";
		import "@shoelace-style/shoelace/dist/components/option/option.js";
		import "@shoelace-style/shoelace/dist/components/select/select.js";
		import "@shoelace-style/shoelace/dist/components/switch/switch.js";`)
	use := func(t *testing.T, s *site) {
		browser.Wait(t, s.tab, browser.Query("sl-select")+`.displayLabel === "M"`)
		browser.Click(t, s.tab, "sl-select")
		browser.Wait(t, s.tab, `window.isShown`)
		browser.Click(t, s.tab, "sl-option[value=L]")
		browser.WaitText(t, s.tab, "output", "L false")
		browser.Wait(t, s.tab, `!window.isShown`)
		browser.Type(t, s.tab, "sl-input >>> input", "Ada")
		browser.Click(t, s.tab, "sl-switch")
		browser.WaitText(t, s.tab, "output", "L Ada true")

		browser.Click(t, s.tab, "x-order > button")
		browser.Wait(t, s.tab, browser.Query("sl-select")+`.displayLabel === "S" && !`+browser.Query("sl-switch")+`.checked`)
		browser.Wait(t, s.tab, browser.Query("sl-input >>> input")+`.value === "Bo"`)
		assert.Empty(t, browser.Errors(t, s.tab))
	}
	const page = `<x-order></x-order>` + script + `<script>
		addEventListener("sl-after-show", () => window.isShown = true);
		addEventListener("sl-after-hide", () => window.isShown = false)</script>`

	everywhere(t, func(t *testing.T, s *site) {
		s.release()
		s.file("/shoelace.js", "text/javascript", library)
		s.open(`<script src="/shoelace.js"></script>` + page)
		use(t, s)
	})
	t.Run("defined late", func(t *testing.T) {
		everywhere(t, func(t *testing.T, s *site) {
			s.release()
			s.file("/shoelace.js", "text/javascript", library)
			s.open(page)
			browser.WaitText(t, s.tab, "output", "M false")
			browser.Exec(t, s.tab, `import("/shoelace.js").then(() => {})`)
			use(t, s)
		})
	})
}

const fading = `<style>.fade-leave-active { transition: opacity 3600s } .fade-leave-to { opacity: 0 }</style>`

func TestAServersMarkupLeavesWithItsTransition(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		s.open(fading + `<x-notice/>` + script)
		browser.Exec(t, s.tab, `document.querySelector("p").isFromTheServer = true`)
		s.release()
		browser.Click(t, s.tab, "button")
		browser.Wait(t, s.tab, `document.querySelector("div[inert] > .fade-leave-active").isFromTheServer`)
		browser.Exec(t, s.tab, `document.getAnimations().forEach((animation) => animation.finish())`)
		browser.WaitText(t, s.tab, "x-notice", "Dismisstrue")
		assert.Empty(t, browser.Errors(t, s.tab))
	})
}

func TestReducedMotionSkipsTransitions(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		emulate := cdp.Command[json.RawMessage, cdp.Empty]{Method: "Emulation.setEmulatedMedia"}
		_, err := chromedp.Call(s.tab, emulate, json.RawMessage(`{"features": [{"name": "prefers-reduced-motion", "value": "reduce"}]}`))
		require.NoError(t, err)
		s.release()
		s.open(fading + `<x-notice></x-notice>` + script)
		browser.Click(t, s.tab, "button")
		browser.WaitText(t, s.tab, "x-notice", "Dismisstrue")
	})
}
