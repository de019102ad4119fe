//go:build !js

package apps

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/browser"
)

func storedNote(t *testing.T, tab context.Context) string {
	t.Helper()
	return browser.Eval[string](t, tab, "localStorage.note")
}

func TestTwoTabs(t *testing.T) {
	one, s := openProbe(t, "/app/", "")
	fill(t, one, "#note", "Zoë 🍵")
	assert.Equal(t, `{"format":1,"version":1,"value":"Zoë 🍵"}`, storedNote(t, one))

	two := browser.NewSibling(t, one)
	s.open(t, two, "/app/")
	browser.WaitText(t, two, "#echo", "Zoë 🍵")
	fill(t, two, "#note", "from two")
	browser.WaitText(t, one, "#echo", "from two")
	fill(t, one, "#note", "from one")
	browser.WaitText(t, two, "#echo", "from one")

	browser.Exec(t, two, `localStorage.note = "{damaged"`)
	waitContains(t, one, "#stored", "cannot be read")
	assert.Equal(t, "from one", browser.Text(t, one, "#echo"))
	browser.Exec(t, two, "localStorage.clear()")
	browser.WaitText(t, one, "#echo", "")
	browser.WaitText(t, one, "#stored", "")
}

func TestDamagedDataIsKept(t *testing.T) {
	const damaged = `{"format":1,"version":1,"value":"cut sho`
	tab, _ := openProbe(t, "/app/", "")
	browser.Exec(t, tab, "localStorage.note = "+browser.Quote(damaged))
	reload(t, tab)
	waitContains(t, tab, "#stored", `"note" cannot be read`)
	browser.Type(t, tab, "#note", "new")
	browser.WaitText(t, tab, "#echo", "new")
	assert.Equal(t, damaged, storedNote(t, tab))

	browser.Click(t, tab, "#overwrite")
	browser.WaitText(t, tab, "#stored", "")
	assert.Equal(t, `{"format":1,"version":1,"value":"new"}`, storedNote(t, tab))
}

func TestAFullStore(t *testing.T) {
	tab, _ := openProbe(t, "/app/", "")
	browser.Exec(t, tab, `for (let size = 1 << 22, text = ""; size; size >>= 1) {
		try { localStorage.filler = text + "x".repeat(size); text = localStorage.filler } catch {}
	}`)
	browser.Type(t, tab, "#note", "no room")
	browser.WaitText(t, tab, "#echo", "no room")
	waitContains(t, tab, "#stored", "the store is full")

	browser.Exec(t, tab, `localStorage.removeItem("filler")`)
	browser.Press(t, tab, "?")
	browser.WaitText(t, tab, "#stored", "")
	assert.Contains(t, storedNote(t, tab), "no room?")
}

func TestAForbiddenStore(t *testing.T) {
	for _, getter := range []string{`throw new DOMException("denied", "SecurityError")`, "return null"} {
		tab := browser.NewTab(t)
		beforeEachPage(t, tab, `Object.defineProperty(window, "localStorage", {get() { `+getter+` }})`)
		serveProbe(t, "").open(t, tab, "/app/")
		browser.Type(t, tab, "#note", "alive")
		browser.WaitText(t, tab, "#echo", "alive")
		require.Contains(t, browser.Text(t, tab, "#stored"), "the store may not be used")
	}
}
