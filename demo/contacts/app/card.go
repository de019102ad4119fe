package app

import (
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
)

// card is the model of one contact's page.
type card struct {
	Page    *route.Page
	Contact *remote.Resource[Contact]
	drafts  *Drafts
}

func (a *App) newCard(page *route.Page) any { return &card{page, a.Contact, &a.Drafts} }

func (c *card) HasDraft() bool { return c.drafts.has(c.Contact.Value.Get().ID) }

func (c *card) Problem() string { return explain(c.Contact.Err.Get()) }
