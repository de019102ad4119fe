// Package app is the part of the contacts demo that runs in both places: the server renders it, and the browser takes it
// from there. It is given its services, so it does not know where it is.
package app

import (
	"context"
	"log/slog"
	"net/url"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
	"github.com/livestache/livestache/wasm/storage"
)

// An App is the data of [View]. Its JSON is what the server sends along with the markup.
type App struct {
	List    *remote.Resource[[]Contact] `json:"list"`
	Contact *remote.Resource[Contact]   `json:"contact"`
	// Refused is a form that was posted with a mistake before the program started, until it has become a draft.
	Refused observe.Value[*Contact] `json:"refused,omitempty"`
	Router  *route.Router           `json:"-"`
	Drafts  Drafts                  `json:"-"`

	log     *slog.Logger
	saving  observe.Value[bool]
	saveErr observe.Value[error] // of the last save
}

// New returns the app, and adds its routes to router.
func New(ctx context.Context, router *route.Router, api *remote.Client, log *slog.Logger) *App {
	a := &App{Router: router, log: log}
	a.List = remote.New[[]Contact](ctx, api, a.listURL, remote.WithDelay(150*time.Millisecond), remote.WithPrevious())
	a.Contact = remote.New[Contact](ctx, api, a.contactURL)

	router.Use(a.logNavigation)
	router.Add(
		route.Route{Pattern: "/contacts/{$}", Name: "list", Load: listView, Model: a.newList},
		route.Route{Pattern: "/contacts/{id}", Load: contactView, Model: a.newCard, Children: []route.Route{
			{Load: detailsView, Model: a.newCard},
			{Pattern: "/edit", Load: editView, Model: a.newEditor},
		}},
		route.Route{Pattern: "/contacts/", Name: "missing", Load: missingView},
	)
	return a
}

// KeepDrafts restores the drafts from store, and keeps them there. A refused form is newer than they are.
func (a *App) KeepDrafts(store storage.Store) {
	compute.Batch(func() {
		a.Drafts.Keep(store)
		if refused := a.Refused.Get(); refused != nil {
			saved := a.Contact.Value.Get().fields()
			for field, text := range refused.fields() {
				a.Drafts.set(refused.ID, field, text, saved[field])
			}
			a.Refused.Set(nil)
		}
	})
}

// Saving reports whether a contact is on its way to the server.
func (a *App) Saving() bool { return a.saving.Get() }

func (a *App) listURL() string {
	if a.Router.Current.Get().Name != "list" {
		return ""
	}
	return "/contacts" + searchQuery(a.Router.Query("q"))
}

func (a *App) contactURL() string {
	if id := a.Router.Param("id"); id != "" {
		return "/contacts/" + url.PathEscape(id)
	}
	return ""
}

func (a *App) logNavigation(ctx context.Context, from, to route.Location, next func() error) error {
	a.log.DebugContext(ctx, "navigating", "from", from, "to", to)
	return next()
}
