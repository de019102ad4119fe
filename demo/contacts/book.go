//go:build !js

package contacts

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/livestache/livestache/demo/contacts/app"
)

var errNoContact = errors.New("no such contact")

// A book is the database, which lasts as long as the process.
type book struct {
	mutex    sync.Mutex
	contacts []app.Contact
}

func sampleBook() *book {
	return &book{contacts: []app.Contact{
		{ID: 1, Name: "Ada Lovelace", Email: "ada@example.com", Phone: "+44 20 7946 0101", Notes: "Has plans for the engine."},
		{ID: 2, Name: "Alan Turing", Email: "alan@example.com", Phone: "+44 161 496 0102", Notes: "May or may not stop by."},
		{ID: 3, Name: "Émilie du Châtelet", Email: "emilie@example.org", Phone: "+33 1 99 00 01 03", Notes: "Is translating Newton."},
		{ID: 4, Name: "Grace Hopper", Email: "grace@example.net", Phone: "+1 202 555 0104", Notes: "Brings her own nanoseconds."},
		{ID: 5, Name: "Katherine Johnson", Email: "katherine@example.net", Phone: "+1 757 555 0105", Notes: "Checks the numbers."},
		{ID: 6, Name: "Srinivasa Ramanujan", Email: "srinivasa@example.org", Notes: "Comes in taxi 1729."},
	}}
}

// search returns the contacts that mention text, in any case.
func (b *book) search(text string) []app.Contact {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	text = strings.ToLower(strings.TrimSpace(text))
	return slices.DeleteFunc(slices.Clone(b.contacts), func(c app.Contact) bool {
		return !strings.Contains(strings.ToLower(c.Name+"\n"+c.Email+"\n"+c.Phone+"\n"+c.Notes), text)
	})
}

func (b *book) get(id string) (app.Contact, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	i := b.index(id)
	if i < 0 {
		return app.Contact{}, errNoContact
	}
	return b.contacts[i], nil
}

// put replaces a contact, and returns it as it is stored.
func (b *book) put(id string, c app.Contact) (app.Contact, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	i := b.index(id)
	if i < 0 {
		return c, errNoContact
	}
	if err := c.Check(); err != nil {
		return c, err
	}
	c.ID, c.Name = b.contacts[i].ID, strings.TrimSpace(c.Name)
	b.contacts[i] = c
	return c, nil
}

func (b *book) index(id string) int {
	return slices.IndexFunc(b.contacts, func(c app.Contact) bool { return strconv.Itoa(c.ID) == id })
}
