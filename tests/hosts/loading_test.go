//go:build !js

package hosts

import (
	"bytes"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache/hydrate"
	"github.com/livestache/livestache/tests/hosts/testdata/widgets"
	"github.com/livestache/livestache/tests/internal/browser"
)

func TestWhatIsDoneDuringTheDownloadIsKept(t *testing.T) {
	for tag, in := range map[string]string{"x-pad": "x-pad ", "x-shadow-pad": "x-shadow-pad >>> "} {
		t.Run(tag, func(t *testing.T) {
			everywhere(t, func(t *testing.T, s *site) {
				s.open(script + "<" + tag + `/><script>let heard = 0; addEventListener("click", () => heard++)</script>`)
				browser.Click(t, s.tab, in+".b")
				browser.Exec(t, s.tab, "for (let i = 0; i < 600; i++) { "+browser.Query(in+".a")+".click(); "+browser.Query(in+".b")+".click() }")
				browser.Type(t, s.tab, in+"input", "tea")
				browser.DoubleClick(t, s.tab, in+".send")
				browser.Click(t, s.tab, in+"a")
				browser.Wait(t, s.tab, `location.hash === "#away"`)
				heard := browser.Eval[int](t, s.tab, "heard")

				s.release()

				want := "b" + strings.Repeat("ab", 600) + "[tea]"
				browser.WaitText(t, s.tab, in+"output", want)
				assert.Equal(t, heard, browser.Eval[int](t, s.tab, "heard"), "the page hears nothing twice")
				browser.Wait(t, s.tab, browser.Query(in+"input")+`.value === ""`)
				browser.Type(t, s.tab, in+"input", "jam\r")
				browser.WaitText(t, s.tab, in+"output", want+"[jam]")
				assert.Empty(t, browser.Errors(t, s.tab))
			})
		})
	}
}

func TestAnEntryFromBeforeTheScriptIsSubmitted(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		s.open(`<x-pad/><script>document.querySelector("input").value = "tea"</script>` + script)
		browser.Click(t, s.tab, ".send")

		s.release()

		browser.WaitText(t, s.tab, "output", "[tea]")
	})
}

func TestEventsWaitForTheirOwnHost(t *testing.T) {
	s := newWasmSite(t)
	content, err := hydrate.Render(widgets.PadView, new(widgets.Pad))
	require.NoError(t, err)
	s.open(`<x-pad/><div id="app">` + string(content) + `</div><script src="/widgets/app.js" data-args="mount-late"></script>`)
	loading := func() []string {
		return browser.Eval[[]string](t, s.tab, `Array.from(document.querySelectorAll("[data-loading]"), (host) => host.localName)`)
	}
	assert.Equal(t, []string{"x-pad", "div"}, loading())
	browser.Click(t, s.tab, "#app .a")
	browser.Click(t, s.tab, "x-pad .a")

	s.release()
	browser.WaitText(t, s.tab, "x-pad output", "a")
	browser.Click(t, s.tab, "#app .b")
	browser.Click(t, s.tab, "x-pad .b")
	assert.Equal(t, []string{"div"}, loading())
	browser.Exec(t, s.tab, "allowMount()")

	browser.WaitText(t, s.tab, "#app output", "ab")
	assert.Equal(t, "ab", browser.Text(t, s.tab, "x-pad output"))
	assert.Empty(t, loading())
}

func TestAFormWithAnActionDoesNotWait(t *testing.T) {
	s := newWasmSite(t)
	s.mux.HandleFunc("/order", func(w http.ResponseWriter, r *http.Request) { w.Write([]byte("<p>" + r.FormValue("item"))) })
	s.open(`<div id="app"><form action="/order"><input name="item"></form></div>` + script)

	browser.Type(t, s.tab, "input", "tea\r")

	browser.WaitText(t, s.tab, "p", "tea")
}

func TestAControlIsInItsFormFromTheStart(t *testing.T) {
	everywhere(t, func(t *testing.T, s *site) {
		const sent = `new FormData(document.forms[0]).get("item")`
		s.open(script + `<form onsubmit="return false"><x-pick-control name="item" chosen="1" rows='[{"id": 2, "label": "Jam"}]'></x-pick-control></form>`)
		assert.Equal(t, "1", browser.Eval[string](t, s.tab, sent))

		s.release()
		browser.Click(t, s.tab, "button")

		browser.Wait(t, s.tab, sent+` === "2"`)
		browser.Exec(t, s.tab, "document.forms[0].reset()")
		browser.Wait(t, s.tab, sent+` === "1"`)
		assert.Empty(t, browser.Errors(t, s.tab))
	})
}

func TestAHostThatIsNeverMountedGoesBackToThePage(t *testing.T) {
	s := newWasmSite(t)
	s.open(`<script>const wait = setTimeout; setTimeout = (task, delay, ...args) => wait(task, delay / 100, ...args)</script>
		<div id="app"><form onsubmit="window.sent = this.item.value; return false"><input name="item"></form></div>` + script)
	browser.Type(t, s.tab, "input", "tea\r")

	s.release()

	browser.Wait(t, s.tab, `window.sent === "tea" && !document.querySelector("[data-loading]")`)
}

func TestLoadingLater(t *testing.T) {
	const scroll = `document.querySelector("x-pad").scrollIntoView()`
	open := func(t *testing.T, s *site, when string) {
		t.Helper()
		s.release()
		s.open(`<script src="/widgets/app.js" data-load="` + when + `"></script><p style="height: 300vh">Text</p><x-pad/>`)
	}
	assertNotAsked := func(t *testing.T, s *site) {
		t.Helper()
		browser.Exec(t, s.tab, `window.settled = false; requestAnimationFrame(() => requestIdleCallback(() => fetch("/favicon.ico").then(() => settled = true)))`)
		browser.Wait(t, s.tab, "settled")
		assert.Zero(t, s.asked.Load())
		browser.WaitFor(t, s.tab, "x-pad[data-loading]")
	}
	t.Run("visible", func(t *testing.T) {
		everywhere(t, func(t *testing.T, s *site) {
			open(t, s, "visible")
			assertNotAsked(t, s)
			browser.Exec(t, s.tab, scroll)
			browser.WaitFor(t, s.tab, "x-pad:not([data-loading])")
		})
	})
	t.Run("interaction", func(t *testing.T) {
		everywhere(t, func(t *testing.T, s *site) {
			open(t, s, "interaction")
			browser.Exec(t, s.tab, `document.querySelector("p").click();`+scroll)
			assertNotAsked(t, s)
			browser.Click(t, s.tab, ".a")
			browser.WaitText(t, s.tab, "output", "a")
		})
	})
	t.Run("idle", func(t *testing.T) {
		everywhere(t, func(t *testing.T, s *site) {
			open(t, s, "idle")
			browser.WaitFor(t, s.tab, "x-pad:not([data-loading])")
		})
	})
}

func TestAFailedDownloadEndsTheWait(t *testing.T) {
	s := newWasmSite(t)
	s.mux.Handle("GET /widgets/app.wasm", http.NotFoundHandler())
	s.open(`<x-picker></x-picker>` + script)
	browser.Exec(t, s.tab, `void document.querySelector("x-picker").labelOf(1).catch((error) => window.reason = error.message)`)

	s.release()

	browser.Wait(t, s.tab, `window.reason?.includes("404") && !document.querySelector("[data-loading]")`)
}

func TestANewerScriptTakesOverTheElementsOfACachedOne(t *testing.T) {
	s := newWasmSite(t)
	current := browser.Build(t, "./testdata/app").Script
	id := regexp.MustCompile(`"[0-9a-f]{16}"`).Find(current)
	require.NotNil(t, id)
	s.mux.HandleFunc("GET /widgets/app.js", func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/javascript")
		if r.URL.Query().Has("build") {
			w.Write(current)
		} else {
			w.Write(bytes.Replace(current, id, []byte(`"older"`), 1))
		}
	})
	s.open(`<x-picker></x-picker><script src="/widgets/app.js" data-load="interaction"></script>`)
	browser.Exec(t, s.tab, `void Object.assign(document.querySelector("x-picker"), {rows: [{id: 1, label: "Tea"}]}).labelOf(1).then((label) => window.label = label)`)

	s.release()

	browser.WaitText(t, s.tab, "x-picker", "Tea")
	browser.Wait(t, s.tab, `window.label === "Tea" && !document.querySelector("[data-loading]")`)
	assert.Empty(t, browser.Errors(t, s.tab))
}
