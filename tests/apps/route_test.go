//go:build !js

package apps

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/tests/internal/browser"
)

// inBothModes starts the probe at /app/ and gives the test a way to wait for an address.
func inBothModes(t *testing.T, test func(t *testing.T, tab context.Context, s *site, at func(address, outlet string))) {
	t.Helper()
	for name, prefix := range map[string]string{"history": "", "hash": "/page?x=1#"} {
		t.Run(name, func(t *testing.T) {
			tab, s := openProbe(t, prefix+"/app/", "data-"+name)
			test(t, tab, s, func(address, outlet string) {
				t.Helper()
				waitAddress(t, tab, prefix+address)
				browser.WaitText(t, tab, "#route", address)
				browser.WaitText(t, tab, "#outlet", outlet)
			})
		})
	}
}

func TestLinksBackAndForward(t *testing.T) {
	inBothModes(t, func(t *testing.T, tab context.Context, _ *site, at func(string, string)) {
		browser.Click(t, tab, "#one b")
		at("/app/item/1", "item 1")
		browser.Exec(t, tab, `window.item = document.querySelector("#outlet i")`)
		browser.Type(t, tab, "#two", "\r")
		at("/app/item/Zo%C3%AB%202?tab=b", "item Zoë 2")
		browser.Click(t, tab, "#old")
		at("/app/item/3", "item 3")
		assert.True(t, browser.Eval[bool](t, tab, "item.isConnected"), "the page was not loaded, and the route kept its nodes")

		browser.Exec(t, tab, "history.back()")
		at("/app/item/Zo%C3%AB%202?tab=b", "item Zoë 2")
		reload(t, tab)
		at("/app/item/Zo%C3%AB%202?tab=b", "item Zoë 2")
		browser.Exec(t, tab, "history.go(-2)")
		at("/app/", "home")
		browser.Exec(t, tab, "history.forward()")
		at("/app/item/1", "item 1")
		assert.Empty(t, browser.Errors(t, tab))
	})
}

func TestARefusedMoveIsTakenBack(t *testing.T) {
	inBothModes(t, func(t *testing.T, tab context.Context, _ *site, at func(string, string)) {
		browser.Click(t, tab, "#one")
		browser.Click(t, tab, "#old")
		browser.Click(t, tab, "#locked")
		browser.Click(t, tab, "#two")
		browser.WaitText(t, tab, "#refusals", "1")
		browser.Exec(t, tab, "history.go(-2)")
		browser.WaitText(t, tab, "#refusals", "2")
		at("/app/item/3", "item 3")

		browser.Click(t, tab, "#locked")
		browser.Exec(t, tab, "history.back()")
		at("/app/item/1", "item 1")
		assert.Equal(t, "2", browser.Text(t, tab, "#refusals"))
		assert.Empty(t, browser.Errors(t, tab))
	})
}

func TestATemplateFromAURLIsFetchedOnFirstUse(t *testing.T) {
	inBothModes(t, func(t *testing.T, tab context.Context, s *site, at func(string, string)) {
		assert.Empty(t, s.held)
		browser.Click(t, tab, "#lazy")
		browser.WaitText(t, tab, "#route", "/app/ pending")
		receive(t, s.held).reply(500, "not now")
		at("/app/", "home")

		browser.Click(t, tab, "#lazy")
		receive(t, s.held).reply(200, "fetched {{active}}")
		at("/app/lazy", "fetched true")
		browser.Click(t, tab, "#one")
		browser.Click(t, tab, "#lazy")
		at("/app/lazy", "fetched true")
		assert.Empty(t, s.held)
	})
}

func TestAHashThatIsTypedIn(t *testing.T) {
	tab, _ := openProbe(t, "/", "data-hash")
	browser.WaitText(t, tab, "#route", "/ not found")
	browser.Exec(t, tab, `location.hash = "/app/old/100%"`)
	browser.WaitText(t, tab, "#outlet", "item 100%")
	waitAddress(t, tab, "/#/app/item/100%25")

	browser.Click(t, tab, "#locked")
	browser.Exec(t, tab, `location.hash = "/app/"`)
	browser.WaitText(t, tab, "#refusals", "1")
	waitAddress(t, tab, "/#/app/item/100%25")
	browser.Click(t, tab, "#locked")

	browser.Click(t, tab, "#anchor")
	waitAddress(t, tab, "/#note")
	assert.Equal(t, "item 100%", browser.Text(t, tab, "#outlet"), "a plain anchor is no route")
	browser.Click(t, tab, "#away")
	browser.WaitText(t, tab, "#route", "/elsewhere not found")
}

func TestLinksThatAreLeftToTheBrowser(t *testing.T) {
	tab, _ := openProbe(t, "/app/", "")
	taken := browser.Eval[[]bool](t, tab, `{
		let taken;
		addEventListener("click", (event) => { taken = event.defaultPrevented; event.preventDefault() });
		const root = document.body.appendChild(document.createElement("div")).attachShadow({mode: "open"});
		[
			['href="/elsewhere"'], ['href="/app/item/1" target="_blank"'], ['href="/app/item/1" download'],
			['href="/app/item/1" rel="nofollow external"'], ['href="mailto:/app/item/1"'], ['href="#note"'], [''],
			['href="/app/item/1"', {ctrlKey: true}], ['href="/app/item/1"', {button: 1}], ['href="item/7" target="_self"'],
		].map(([attributes, init]) => {
			root.innerHTML = "<a " + attributes + "></a>";
			root.firstChild.dispatchEvent(new MouseEvent("click", {bubbles: true, composed: true, cancelable: true, ...init}));
			return taken;
		})
	}`)
	assert.Equal(t, []bool{false, false, false, false, false, false, false, false, false, true}, taken)
	browser.WaitText(t, tab, "#outlet", "item 7")
}

func TestScrolling(t *testing.T) {
	tab, _ := openProbe(t, "/app/", "")
	browser.Click(t, tab, "#deep")
	browser.Wait(t, tab, "scrollY > 4000")
	browser.Exec(t, tab, `document.querySelector("#one").click()`)
	browser.WaitText(t, tab, "#outlet", "item 1")
	assert.Zero(t, browser.Eval[float64](t, tab, "scrollY"))
	browser.Exec(t, tab, "history.back()")
	browser.Wait(t, tab, "scrollY > 4000")
}

func TestClosingRemovesTheListeners(t *testing.T) {
	tab := browser.NewTab(t)
	beforeEachPage(t, tab, `{
		window.listeners = 0;
		const {addEventListener: add, removeEventListener: remove} = window;
		window.addEventListener = (...args) => { listeners++; add.apply(window, args) };
		window.removeEventListener = (...args) => { listeners--; remove.apply(window, args) };
	}`)
	serveProbe(t, "").open(t, tab, "/app/")
	assert.Equal(t, 4, browser.Eval[int](t, tab, "listeners"))
	browser.Click(t, tab, "#close")
	browser.Wait(t, tab, "listeners === 0")
}

func TestALinkWhoseClickIsStopped(t *testing.T) {
	inBothModes(t, func(t *testing.T, tab context.Context, _ *site, at func(string, string)) {
		browser.Exec(t, tab, "window.stayed = true")
		browser.Click(t, tab, "#stopped")
		at("/app/item/4", "item 4")
		browser.Click(t, tab, "#prevented")
		browser.Click(t, tab, "#one")
		at("/app/item/1", "item 1")
		browser.Exec(t, tab, "history.back()")
		at("/app/item/4", "item 4")
		assert.True(t, browser.Eval[bool](t, tab, "!!window.stayed"))
	})
}

func TestAnotherScriptWipesTheState(t *testing.T) {
	for name, script := range map[string]string{"with the Navigation API": "", "without": "window.navigation = undefined"} {
		t.Run(name, func(t *testing.T) {
			tab := browser.NewTab(t)
			beforeEachPage(t, tab, script)
			serveProbe(t, "").open(t, tab, "/app/")
			browser.Click(t, tab, "#one")
			browser.Exec(t, tab, `history.replaceState(null, "", location.href); window.moves = 0;
				{ const go = history.go; history.go = (delta) => { moves++; go.call(history, delta) } }`)
			browser.Click(t, tab, "#locked")
			browser.Click(t, tab, "#two")
			browser.WaitText(t, tab, "#refusals", "1")
			assert.Zero(t, browser.Eval[int](t, tab, "moves"))

			browser.Exec(t, tab, "history.back()")
			browser.WaitText(t, tab, "#refusals", "2")
			waitAddress(t, tab, "/app/item/1")
		})
	}
}

func TestOpeningAFragmentScrolls(t *testing.T) {
	tab, _ := openProbe(t, "/app/long#end", "")
	browser.Wait(t, tab, "scrollY > 4000")
}

func TestTheBaseElementsTarget(t *testing.T) {
	tab, _ := openProbe(t, "/app/", "")
	assert.Equal(t, []bool{false, true}, browser.Eval[[]bool](t, tab, `{
		const taken = [];
		addEventListener("click", (event) => { taken.push(event.defaultPrevented); event.preventDefault() });
		document.head.appendChild(document.createElement("base")).target = "_blank";
		one.click();
		one.target = "_self";
		one.click();
		taken
	}`))
}

func TestTheAddressCatchesUpWithFastChanges(t *testing.T) {
	for name, refusal := range map[string]string{"throws": `throw new DOMException("too many", "SecurityError")`, "ignores": "return"} {
		t.Run("a browser that "+name, func(t *testing.T) {
			tab, _ := openProbe(t, "/app/", "")
			browser.Exec(t, tab, `{
				const real = history.replaceState;
				window.writes = 0;
				history.replaceState = (...args) => { if (window.refusing) `+refusal+`; writes++; real.apply(history, args) };
				for (let i = 1; i <= 150; i++) { search.value = i; search.dispatchEvent(new Event("input")) }
			}`)
			browser.WaitText(t, tab, "#route", "/app/?q=150")
			waitAddress(t, tab, "/app/?q=150")
			assert.Less(t, browser.Eval[int](t, tab, "writes"), 100)

			browser.Exec(t, tab, "window.refusing = true")
			browser.Click(t, tab, "#one")
			browser.WaitText(t, tab, "#outlet", "item 1")
			browser.Exec(t, tab, "window.refusing = false")
			waitAddress(t, tab, "/app/item/1")
			browser.Exec(t, tab, "history.back()")
			browser.WaitText(t, tab, "#route", "/app/?q=150")
			assert.Empty(t, browser.Errors(t, tab))
		})
	}
}

func TestBackToAPlainAnchorShowsItsRoute(t *testing.T) {
	tab, _ := openProbe(t, "/#/app/item/9", "data-hash")
	browser.Click(t, tab, "#anchor")
	browser.Wait(t, tab, "location.hash === '#note' && history.state")
	browser.Click(t, tab, "#one")
	browser.WaitText(t, tab, "#outlet", "item 1")
	browser.Exec(t, tab, "history.back()")
	browser.WaitText(t, tab, "#outlet", "item 9")
	reload(t, tab)
	browser.WaitText(t, tab, "#outlet", "item 9")
}
