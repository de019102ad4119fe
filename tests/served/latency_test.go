//go:build !js

package served

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/tests/internal/relay"
)

var slowLink = relay.Link{RoundTrip: 200 * time.Millisecond}

// A shout is a note whose model changes what it is given, so that each key has an echo.
type shout struct{ note }

func (s *shout) SetText(text string) { s.Text.Set(strings.ToUpper(text)) }

// A relayedNote copies each entry to the field's value by way of a handler.
type relayedNote struct{ note }

func (n *relayedNote) Copy(text string) { n.Text.Set(text) }

func TestEchoesDoNotEraseTyping(t *testing.T) {
	t.Parallel()
	const keys = "the quick brown fox jumps"
	for name, test := range map[string]struct {
		view  string
		model any
		want  string
	}{
		"bound":            {noteView, new(note), "<" + keys + ">"},
		"through a setter": {noteView, new(shout), strings.ToUpper("<" + keys + ">")},
		"through a handler": {
			`<input value:from="text" on:input="copy(%event.value)"><output>{{text}}</output>`, new(relayedNote), "<" + keys + ">",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t)
			share(s, "a-note", test.view, test.model)
			b := s.show(`<a-note></a-note>`)
			s.Set(slowLink)

			b.typeIn("input", "<>"+kb.ArrowLeft)
			for _, key := range keys {
				b.press(string(key))
				time.Sleep(25 * time.Millisecond) // so that answers arrive among the keys
			}
			b.settle()

			assert.Equal(t, test.want, b.text("output"))
			assert.Equal(t, strings.ToLower(test.want), strings.ToLower(b.value("input").(string)))
			assert.EqualValues(t, 1+len(keys), b.eval("document.activeElement.selectionStart"))
		})
	}
}

func TestAFocusedFieldTakesTheServersCorrection(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(shout)
	share(s, "a-note", noteView, model)
	b := s.show(`<a-note></a-note>`)
	s.Set(slowLink)

	b.typeIn("input", "hello"+kb.Enter)
	b.waitText("p", "[HELLO]")
	b.settle()
	assert.Empty(t, b.value("input:focus"), "the handler has cleared it")

	b.press("agian")
	b.settle()
	model.Text.Set("again")
	b.waitText("output", "again")
	assert.Equal(t, "again", b.value("input:focus"))
}

func TestPatchesLeaveACompositionAlone(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(note)
	share(s, "a-note", `{{#each sent}}<i>{{.}}</i>{{/each}}<input value:bind="text" title="{{title}}"><output>{{text}}</output>`, model)
	b := s.show(`<a-note></a-note>`)
	s.Set(slowLink)
	b.exec(`window.phases = []; for (const phase of ["start", "end"]) addEventListener("composition" + phase, () => phases.push(phase))`)
	b.typeIn("input", "<>"+kb.ArrowLeft)

	for _, draft := range []string{"n", "に", "にh", "にほ", "にほn", "にほん"} {
		end := int64(len([]rune(draft)))
		_, err := chromedp.Call(b.ctx, input.ImeSetComposition, input.ImeSetCompositionParams{Text: draft, SelectionStart: end, SelectionEnd: end})
		require.NoError(t, err)
		model.Title.Set(draft)
		model.Sent.Append(draft)
		time.Sleep(80 * time.Millisecond)
	}
	b.waitFor("[title=にほん]")
	b.insert("日本")
	b.settle()

	assert.Equal(t, "<日本>", b.text("output"))
	assert.Equal(t, "<日本>", b.value("input"))
	assert.Equal(t, []any{"start", "end"}, b.eval("phases"))
	assert.EqualValues(t, 3, b.eval("document.activeElement.selectionStart"))
}

// insert enters text in one go, as a paste or an input method does.
func (b tab) insert(text string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	require.NoError(b.t, err)
}

func TestAFormIsNotSubmittedAgainWhileItWaits(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), &slowCounter{gate: make(chan struct{})}
	share(s, "a-form", `<form on:submit.prevent="add()"><button>{{count}}</button></form>`, model)
	b := s.show(`<a-form></a-form>`)
	s.Set(slowLink)

	browser.DoubleClick(t, b.ctx, "button")
	eventually(t, "the handler to start", func() bool { return s.stats().Handlers > 0 })
	time.Sleep(2 * slowLink.RoundTrip) // so that the next click is not a part of the double one
	b.click("form[data-pending] button")
	close(model.gate)
	b.settle()
	assert.Equal(t, "1", b.text("button"))

	b.click("button")
	b.waitText("button", "2")
}

type inbox struct {
	Mails   observe.List[string]
	deleted observe.List[string]
}

func (i *inbox) Delete(mail string) { i.deleted.Append(mail) }

func TestAnEventForARemovedRowReachesNoOther(t *testing.T) {
	t.Parallel()
	s, model := newSite(t), new(inbox)
	model.Mails.Append("old")
	share(s, "an-inbox", `{{#each mails}}<button on:click="delete(.)">{{.}}</button>{{/each}}`, model)
	b := s.show(`<an-inbox></an-inbox>`)

	s.goDown()
	b.waitUntil("offline")
	for i := range 50 {
		model.Mails.Replace()
		model.Mails.Append(fmt.Sprint("new ", i))
	}
	b.click("button")
	s.Set(relay.Link{})
	b.waitText("button", "new 49")
	b.click("button")
	b.settle()

	assert.Equal(t, []string{"new 49"}, model.deleted.Slice())
	assert.Empty(t, s.log.String())
}
