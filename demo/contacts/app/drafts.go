package app

import (
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/storage"
)

// Drafts holds what has been typed and not yet saved, for all contacts.
type Drafts struct {
	// Item is the link to storage, once there is one.
	Item observe.Value[*storage.Item]

	texts observe.Map // by keys such as "3.email"
}

// Keep restores the drafts from store, and keeps them there.
func (d *Drafts) Keep(store storage.Store) {
	d.Item.Set(storage.Persist(store, "contacts.drafts", &d.texts))
}

func draftKey(id int, field string) string { return strconv.Itoa(id) + "." + field }

// get returns the draft of a field, or else its saved text.
func (d *Drafts) get(id int, field, saved string) string {
	if text, ok := d.texts.Get(draftKey(id, field)).(string); ok {
		return text
	}
	return saved
}

// set keeps text only if it differs from what is saved.
func (d *Drafts) set(id int, field, text, saved string) {
	if text == saved {
		d.texts.Delete(draftKey(id, field))
	} else {
		d.texts.Set(draftKey(id, field), text)
	}
}

func (d *Drafts) has(id int) bool {
	return slices.ContainsFunc(d.texts.Keys(), func(key string) bool { return strings.HasPrefix(key, draftKey(id, "")) })
}

// settle drops the drafts that say what c does.
func (d *Drafts) settle(c Contact) {
	compute.Batch(func() {
		for field, text := range c.fields() {
			d.set(c.ID, field, d.get(c.ID, field, text), text)
		}
	})
}
