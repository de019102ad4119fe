package app

import (
	"net/url"

	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
)

// list is the model of the list of contacts.
type list struct {
	Contacts *remote.Resource[[]Contact]
	router   *route.Router
}

func (a *App) newList(*route.Page) any { return &list{a.List, a.Router} }

// Search lives in the address, so that it can be bookmarked and the back button returns to it.
func (l *list) Search() string { return l.router.Query("q") }

func (l *list) SetSearch(text string) error {
	return l.router.Replace("/contacts/" + searchQuery(text))
}

func (l *list) Problem() string { return explain(l.Contacts.Err.Get()) }

func searchQuery(text string) string {
	if text == "" {
		return ""
	}
	return "?q=" + url.QueryEscape(text)
}
