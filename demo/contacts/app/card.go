package app

import (
	"errors"

	"github.com/livestache/livestache/wasm/route"
)

// card is the model of one contact's page.
type card struct {
	*App
	Page *route.Page
}

func (a *App) newCard(page *route.Page) any { return &card{a, page} }

func (c *card) HasDraft() bool { return c.Drafts.has(c.Contact.Value.Get().ID) }

func (c *card) Loading() bool { return c.Contact.Pending.Get() && !c.Saving() }

func (c *card) Problem() string { return explain(c.Contact.Err.Get()) }

// NotSaved reports whether the problem comes from saving, which loading again would not help.
func (c *card) NotSaved() bool {
	err := c.Contact.Err.Get()
	return err != nil && errors.Is(err, c.saveErr.Get())
}
