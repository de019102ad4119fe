//go:build !js

package contacts_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/demo/contacts"
	"github.com/livestache/livestache/demo/contacts/app"
	"github.com/livestache/livestache/stache/stachetest"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
	"github.com/livestache/livestache/wasm/storage"
)

// A world is what outlasts a page: the server, the network and the browser's storage.
type world struct {
	server  remote.Transport
	offline atomic.Bool
	store   storage.Memory
}

func newWorld() *world {
	return &world{server: remote.HandlerTransport(contacts.Handler(http.NotFoundHandler()))}
}

func (w *world) send(ctx context.Context, r *remote.Request) (*remote.Response, error) {
	if w.offline.Load() {
		return nil, errors.New("offline")
	}
	return w.server(ctx, r)
}

// open runs the whole app with no browser.
func (w *world) open(t *testing.T, address string) (*app.App, *stachetest.View) {
	t.Helper()
	router := route.New(route.ModeHistory, route.WithMemory(address))
	api := &remote.Client{Base: "/contacts/api", Transport: w.send}
	a := app.New(t.Context(), router, api, slog.New(slog.DiscardHandler))
	a.Drafts.Keep(&w.store)
	require.NoError(t, router.Start())
	view := stachetest.Mount(t, app.View, a)
	require.NoError(t, errors.Join(a.List.Wait(t.Context()), a.Contact.Wait(t.Context())))
	t.Cleanup(func() {
		assert.Empty(t, view.Errors())
		router.Close()
		a.Drafts.Item.Get().Close()
	})
	return a, view
}

func TestSearch(t *testing.T) {
	t.Parallel()
	a, view := newWorld().open(t, "/contacts/")
	view.Find("[name=q]").Type("grace h")
	assert.Equal(t, "/contacts/?q=grace+h", a.Router.Current.Get().String())
	require.NoError(t, a.List.Wait(t.Context()))
	require.Len(t, view.FindAll("li"), 1)
	assert.Equal(t, "Grace Hopper", view.Find("li strong").Text())
}

func TestADraftLastsUntilItIsSaved(t *testing.T) {
	t.Parallel()
	w := newWorld()
	_, view := w.open(t, "/contacts/1/edit")
	view.Find("[name=name]").Fill("Ada King")

	a, view := w.open(t, "/contacts/1/edit")
	assert.Equal(t, "Ada King", view.Find("[name=name]").Value())
	w.offline.Store(true)
	view.Find("button.primary").Click()
	assert.Contains(t, view.Find("[role=alert]").Text(), "Not saved. The server cannot be reached.")
	assert.Equal(t, "Ada King", view.Find("[name=name]").Value())

	w.offline.Store(false)
	view.Find("button.primary").Click()
	assert.Equal(t, "/contacts/1", a.Router.Current.Get().Path)
	assert.Equal(t, "Ada King", view.Find("h1").Text())
	stored, _, _ := w.store.Get("contacts.drafts")
	assert.Equal(t, `{"format":1,"version":1,"value":{}}`, stored)
}

func TestTheListShowsWhatWasSaved(t *testing.T) {
	t.Parallel()
	a, view := newWorld().open(t, "/contacts/")
	require.NoError(t, a.Router.Navigate("/contacts/1/edit"))
	require.NoError(t, a.Contact.Wait(t.Context()))
	view.Find("[name=name]").Fill("Ada King")
	view.Find("button.primary").Click()

	require.NoError(t, a.Router.Navigate("/contacts/"))
	require.NoError(t, a.List.Wait(t.Context()))
	assert.Equal(t, "Ada King", view.FindAll("li strong")[0].Text())
}

func TestAMistakeIsNotSent(t *testing.T) {
	t.Parallel()
	a, view := newWorld().open(t, "/contacts/2/edit")
	view.Find("[name=email]").Fill("nowhere")
	view.Find("button.primary").Click()
	assert.Contains(t, view.Find(".mistake").Text(), "an email address")
	assert.NoError(t, a.Contact.Err.Get())

	view.Find(".actions [type=button]").Click()
	assert.Contains(t, view.Find("dl").Text(), "alan@example.com")
	assert.NotContains(t, view.Text(), "draft")
}
