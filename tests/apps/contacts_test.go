//go:build !js

package apps

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/demo/contacts"
	"github.com/livestache/livestache/tests/internal/browser"
)

// A contactsSite is the demo behind a network that the test controls.
type contactsSite struct {
	url      string
	download sync.RWMutex // app.wasm waits while it is locked
	api      sync.RWMutex // and so does the API
	broken   atomic.Bool
	requests atomic.Int32 // to the API
}

func serveContacts(t *testing.T) *contactsSite {
	t.Helper()
	s := new(contactsSite)
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir("../../demo/static")))
	mux.Handle("/contacts/", contacts.Handler(browser.Build(t, "../../demo/contacts/wasm")))
	s.url = browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		if strings.HasSuffix(r.URL.Path, ".wasm") {
			s.download.RLock()
			defer s.download.RUnlock()
		} else if strings.HasPrefix(r.URL.Path, "/contacts/api/") {
			s.requests.Add(1)
			s.api.RLock()
			defer s.api.RUnlock()
			if s.broken.Load() {
				http.Error(w, "broken", http.StatusInternalServerError)
				return
			}
		}
		mux.ServeHTTP(w, r)
	}))
	return s
}

// hold blocks requests until release is called or the test ends.
func hold(t *testing.T, gate *sync.RWMutex) (release func()) {
	t.Helper()
	gate.Lock()
	release = sync.OnceFunc(gate.Unlock)
	t.Cleanup(release)
	return release
}

// waitStarted relies on the program's removing the state that it has taken in.
func waitStarted(t *testing.T, tab context.Context) {
	t.Helper()
	browser.Wait(t, tab, `document.readyState !== "loading" && !document.querySelector("#contacts > script")`)
}

func waitValue(t *testing.T, tab context.Context, selector, want string) {
	t.Helper()
	browser.Wait(t, tab, browser.Query(selector)+".value === "+browser.Quote(want))
}

func TestTheServersNodesAreAdopted(t *testing.T) {
	const nodes = `[...document.querySelectorAll("#contacts :not(script)")]
		.flatMap((e) => [e, ...[...e.childNodes].filter((n) => e.matches("strong, h1") && n.data)])`
	tab := browser.NewTab(t)
	s := serveContacts(t)
	for _, address := range []string{"/contacts/", "/contacts/?q=ada", "/contacts/3", "/contacts/3/edit", "/contacts/99"} {
		release := hold(t, &s.download)
		browser.Navigate(t, tab, s.url+address)
		assert.Greater(t, browser.Eval[int](t, tab, "(window.served = "+nodes+").length"), 3, address)
		release()
		waitStarted(t, tab)
		assert.True(t, browser.Eval[bool](t, tab,
			"{ const now = "+nodes+"; now.length === served.length && now.every((n, i) => n === served[i]) }"), address)
	}
	assert.Zero(t, s.requests.Load(), "nothing is fetched a second time")
	for _, text := range browser.Errors(t, tab) {
		assert.Contains(t, text, "404")
	}
}

func TestASearchTypedDuringTheDownload(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	release := hold(t, &s.download)
	browser.Navigate(t, tab, s.url+"/contacts/")
	browser.Type(t, tab, "[name=q]", "grce"+kb.ArrowLeft+kb.ArrowLeft)
	release()
	waitAddress(t, tab, "/contacts/?q=grce")
	waitContains(t, tab, ".people", "Nobody matches")
	browser.Press(t, tab, "a")
	browser.WaitText(t, tab, ".people", "G Grace Hopper grace@example.net")
	assert.Empty(t, browser.Errors(t, tab))
}

func TestADraftSurvivesAReloadAndJoinsWhatIsTypedMeanwhile(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	browser.Navigate(t, tab, s.url+"/contacts/1/edit")
	waitStarted(t, tab)
	browser.Type(t, tab, "[name=name]", kb.End+" King")
	browser.Type(t, tab, "[name=phone]", kb.End+" draft")
	browser.Wait(t, tab, `localStorage["contacts.drafts"].includes("0101 draft")`)

	release := hold(t, &s.download)
	reload(t, tab)
	fill(t, tab, "[name=phone]", "")
	browser.Type(t, tab, "[name=phone]", "123")
	release()
	waitValue(t, tab, "[name=name]", "Ada Lovelace King")
	browser.Wait(t, tab, `localStorage["contacts.drafts"].includes('"123"')`)

	browser.Press(t, tab, "4\r")
	waitAddress(t, tab, "/contacts/1")
	browser.WaitText(t, tab, "h1", "Ada Lovelace King")
	waitContains(t, tab, "dl", "1234")
	assert.Empty(t, browser.Errors(t, tab))
}

func TestADraftInTwoTabs(t *testing.T) {
	one := browser.NewTab(t)
	two := browser.NewSibling(t, one)
	s := serveContacts(t)
	for _, tab := range []context.Context{one, two} {
		browser.Navigate(t, tab, s.url+"/contacts/5/edit")
		waitStarted(t, tab)
	}
	browser.Type(t, one, "[name=name]", kb.End+" Goble")
	waitValue(t, two, "[name=name]", "Katherine Johnson Goble")
	browser.Click(t, two, ".actions [type=button]")
	waitValue(t, one, "[name=name]", "Katherine Johnson")
	assert.Empty(t, append(browser.Errors(t, one), browser.Errors(t, two)...))
}

func TestTheFormWorksWithoutTheProgram(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	hold(t, &s.download)
	browser.Navigate(t, tab, s.url+"/contacts/2/edit")
	browser.Type(t, tab, "[name=name]", kb.End+" OBE\r")
	browser.WaitText(t, tab, "h1", "Alan Turing OBE")
}

func TestAnEarlyMistakeComesBackInTheForm(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	release := hold(t, &s.download)
	browser.Navigate(t, tab, s.url+"/contacts/2/edit")
	fill(t, tab, "[name=email]", "nowhere")
	browser.Type(t, tab, "[name=name]", kb.End+" OBE\r")
	browser.WaitText(t, tab, ".mistake", "an email address looks like name@example.com")

	release()
	waitStarted(t, tab)
	waitValue(t, tab, "[name=name]", "Alan Turing OBE")
	browser.Type(t, tab, "[name=email]", kb.End+"@example.com\r")
	browser.WaitText(t, tab, "h1", "Alan Turing OBE")
}

func TestContactsByKeyboard(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	browser.Navigate(t, tab, s.url+"/contacts/")
	waitStarted(t, tab)
	browser.Type(t, tab, "[name=q]", "taxi")
	browser.WaitText(t, tab, "[role=status]", "1 found")
	browser.Press(t, tab, "\t\r")
	browser.WaitText(t, tab, "h1", "Srinivasa Ramanujan")
	browser.Press(t, tab, "\t\t\t\r")
	waitAddress(t, tab, "/contacts/6/edit")
	browser.Press(t, tab, "\t\tS. Ramanujan\r")
	waitAddress(t, tab, "/contacts/6")

	browser.Exec(t, tab, "history.go(-3)")
	waitValue(t, tab, "[name=q]", "taxi")
	browser.WaitText(t, tab, ".people strong", "S. Ramanujan")
	assert.Empty(t, browser.Errors(t, tab))
}

func TestLoadingAndErrorStates(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	browser.Navigate(t, tab, s.url+"/contacts/")
	waitStarted(t, tab)
	release := hold(t, &s.api)
	browser.Click(t, tab, `[href="/contacts/4"]`)
	browser.WaitText(t, tab, "[role=status]", "Loading…")
	s.broken.Store(true)
	release()
	waitContains(t, tab, "[role=alert]", "The server has a problem.")

	s.broken.Store(false)
	browser.Click(t, tab, "[role=alert] button")
	browser.WaitText(t, tab, "h1", "Grace Hopper")

	// After a reload, storage answers while the network does not.
	browser.Navigate(t, tab, s.url+"/contacts/")
	waitStarted(t, tab)
	hold(t, &s.api)
	browser.Click(t, tab, `[href="/contacts/4"]`)
	browser.WaitText(t, tab, "h1", "Grace Hopper")
}

func TestContactsWithDamagedDrafts(t *testing.T) {
	tab := browser.NewTab(t)
	s := serveContacts(t)
	beforeEachPage(t, tab, `localStorage["contacts.drafts"] = localStorage["contacts.replies"] = "{oops"`)
	browser.Navigate(t, tab, s.url+"/contacts/1/edit")
	waitContains(t, tab, "[role=alert]", "Drafts are not being kept")
	browser.Type(t, tab, "[name=name]", kb.End+"!")
	assert.Equal(t, "{oops", browser.Eval[string](t, tab, `localStorage["contacts.drafts"]`))
	browser.Click(t, tab, "[role=alert] button")
	browser.Wait(t, tab, `localStorage["contacts.drafts"].includes("Ada Lovelace!")`)
}
