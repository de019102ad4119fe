package app

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/route"
)

// editor is the model of the form. Each field shows its draft, or else the saved contact.
type editor struct {
	*App
	Name, Email, Phone, Notes *compute.Writable[string]
}

// fields returns the text of c by the names that drafts have.
func (c Contact) fields() map[string]string {
	return map[string]string{"name": c.Name, "email": c.Email, "phone": c.Phone, "notes": c.Notes}
}

func (a *App) newEditor(*route.Page) any {
	e := &editor{App: a}
	e.Name, e.Email, e.Phone, e.Notes = e.field("name"), e.field("email"), e.field("phone"), e.field("notes")
	return e
}

func (e *editor) field(name string) *compute.Writable[string] {
	return compute.NewWritable(func() string {
		if refused := e.Refused.Get(); refused != nil {
			return refused.fields()[name]
		}
		saved := e.Contact.Value.Get()
		return e.Drafts.get(saved.ID, name, saved.fields()[name])
	}, func(text string) {
		saved := e.Contact.Value.Get()
		e.Drafts.set(saved.ID, name, text, saved.fields()[name])
	})
}

// Draft returns the contact as the form has it.
func (e *editor) Draft() Contact {
	return Contact{e.Contact.Value.Get().ID, e.Name.Get(), e.Email.Get(), e.Phone.Get(), e.Notes.Get()}
}

func (e *editor) Changed() bool { return e.Draft() != e.Contact.Value.Get() }

func (e *editor) Mistake() string {
	if err := e.Draft().Check(); err != nil {
		return err.Error()
	}
	return ""
}

// Save blocks while the server works, as an event handler may.
func (e *editor) Save() error {
	draft, form := e.Draft(), e.Router.Current.Get().Path
	if e.Saving() || draft.Check() != nil {
		return nil
	}
	e.saving.Set(true)
	defer e.saving.Set(false)
	if err := e.Contact.Save(draft); err != nil {
		e.saveErr.Set(err)
		e.log.Warn("saving failed", "id", draft.ID, "err", err)
		return nil
	}
	e.log.Info("saved", "id", draft.ID)
	e.List.Reload() // it has the old name
	e.Drafts.settle(draft)
	if e.Router.Current.Get().Path != form || e.Drafts.has(draft.ID) { // the user has moved on, or typed on
		return nil
	}
	return e.Router.Navigate(e.Router.Href("/contacts/{id}", draft.ID))
}

// Discard drops the draft and leaves the form.
func (e *editor) Discard() error {
	draft := e.Draft()
	e.Drafts.settle(draft)
	return e.Router.Navigate(e.Router.Href("/contacts/{id}", draft.ID))
}
