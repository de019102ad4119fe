package server

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/internal/wire"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/widget"
)

type fuzzed struct {
	Rows      observe.List[string]
	Text      observe.Value[string]
	Size      observe.Value[int]
	On        observe.Value[bool]
	Private   observe.Value[string]
	forbidden bool
}

func (f *fuzzed) Add(text string) int { f.Rows.Append(text); return f.Rows.Len() }
func (f *fuzzed) Drop(i int)          { f.Rows.Splice(i, 1) }
func (f *fuzzed) Forbidden()          { f.forbidden = true }

var fuzzedView = stache.MustCompile(`<button on:click="add(%event.key)"></button><button disabled on:click="forbidden()"></button>
	<input value:bind="text"><input type="number" value:bind="size"><input type="checkbox" checked:bind="on">
	<input readonly value:bind="private"><select multiple value:bind="rows"><option>a</option></select>
	{{#each rows}}<a on:click.once="drop(@index)" on:blur="add('b')">{{.}}</a>{{/each}}
	{{#if on}}<inner-part text:bind="text" on:picked="add(%event.detail)"></inner-part>{{/if}}`)

// FuzzMessages gives a session one message for each line: a listener's number, and a body.
func FuzzMessages(f *testing.F) {
	for listener := range 24 {
		f.Add(fmt.Sprintf("%d {\"key\":\"k\",\"value\":\"7\",\"reads\":{\"checked\":true}}\n%d {\"reads\":{\"value\":[\"a\",1]},\"goDetail\":9}", listener, listener+1))
	}
	for kind := range strings.FieldsSeq("error create link attribute removeAttribute property earlyProperty call connect disconnect collected reply") {
		for name, id := range map[string]int{"on": 1, "add": 1, "private": 1, "forbidden": 1, "text": 2} {
			f.Add(fmt.Sprintf(`0 {"kind":"attribute","id":1,"name":"on"}`+"\n"+`0 {"kind":%q,"id":%d,"name":%q,"text":"[\"a\"]","handle":4,"call":1}`+"\n1 {}",
				kind, id, name))
		}
	}
	h, model := New(WithLogger(slog.New(slog.DiscardHandler))), new(fuzzed)
	public := widget.WithPublic("rows", "text", "size", "on", "add")
	h.Define("outer-part", fuzzedView, func(*Session) (any, error) { return model, nil }, public)
	h.Define("inner-part", stache.MustCompile(`<input value:bind="text">`), func(*Session) (any, error) { return new(fuzzed), nil }, public)

	f.Fuzz(func(t *testing.T, lines string) {
		subscriptions := compute.Subscriptions()
		s := h.newSession(httptest.NewRequest(http.MethodGet, "/", nil), "outer-part", "")
		s.owner.report = func(err error) {
			if p, panicked := errors.AsType[*compute.PanicError](err); panicked {
				t.Errorf("%v\n%s", err, p.Stack)
			}
		}
		model = new(fuzzed)
		require.NoError(t, s.start(wire.Opening{}, nil))
		for line := range strings.Lines(lines) {
			if m, err := wire.Parse(fmt.Appendf(nil, "1 0 %d %s", s.received+1, line)); err == nil {
				require.NoError(t, s.receive(m, len(line)))
			}
		}
		for !s.isIdle() {
			time.Sleep(50 * time.Microsecond)
		}
		s.End()

		assert.False(t, model.forbidden)
		assert.Empty(t, model.Private.Get())
		assert.Equal(t, subscriptions, compute.Subscriptions())
	})
}
