// Package todomvc is TodoMVC (https://todomvc.com), with its filters as routes and its list kept in a store.
package todomvc

import (
	"context"
	_ "embed"
	"math"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/route"
	"github.com/livestache/livestache/wasm/storage"
)

const storageKey = "todos-livestache"

//go:embed app.stache
var source string

// View shows an [App].
var View = stache.MustCompile(source, stache.WithName("app.stache"))

func init() {
	helpers.RegisterSimple("autofocus", func() func(live.Element) {
		return func(input live.Element) {
			input.Focus()
			input.SetProperty("selectionStart", math.MaxInt32) // a browser would put the caret before the text
		}
	})
}

// An App is the model of the widget.
type App struct {
	List
	Editor Editor
	// Router and Saved are there while the widget is on a page.
	Router *route.Router
	Saved  *storage.Item

	store storage.Store
}

// New returns an app that keeps its todos in store.
func New(store storage.Store) *App {
	a := &App{store: store}
	a.Editor.list = &a.List
	return a
}

// OnConnect loads the todos, and starts to save them and to follow the address.
func (a *App) OnConnect(context.Context, live.Element) {
	a.Saved = storage.Persist(a.store, storageKey, &a.Todos)
	a.Router = route.New(route.ModeHash)
	a.Router.Add(
		route.Route{Pattern: "/{$}", Name: "all"},
		route.Route{Pattern: "/active", Name: "active"},
		route.Route{Pattern: "/completed", Name: "completed"},
		route.Route{Pattern: "/", Redirect: "/{$}"},
	)
	if err := a.Router.Start(); err != nil {
		compute.Report(err)
	}
}

// OnDisconnect undoes OnConnect.
func (a *App) OnDisconnect() {
	a.Router.Close()
	a.Saved.Close()
}

// Filter returns "all", "active" or "completed".
func (a *App) Filter() string { return a.Router.Current.Get().Name }

// Shown returns the todos that pass the filter. The view keeps the rows of those that passed before.
func (a *App) Shown() []*Todo {
	switch a.Filter() {
	case "active":
		return a.Active()
	case "completed":
		return a.Done()
	default:
		return a.Todos.Slice()
	}
}
