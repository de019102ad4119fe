package page

import (
	"errors"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/live"
)

// A Notice is something that the page has to tell: a failure, or what has happened to a widget's element.
type Notice struct {
	Kind   NoticeKind `json:"kind"`
	ID     uint32     `json:"id"` // of the widget
	Name   string     `json:"name"`
	Text   string     `json:"text"`
	Handle live.Node  `json:"handle"`
	Call   uint32     `json:"call"`
}

// A NoticeKind says what a notice is of.
type NoticeKind string

// The kinds of notice, and the fields that each has.
const (
	Failed           NoticeKind = "error"           // Text, and for a refused write Handle and Name
	Created          NoticeKind = "create"          // Name is the tag, and Text any embedded state
	Linked           NoticeKind = "link"            // a view knows the element as Handle
	AttributeSet     NoticeKind = "attribute"       // Name, Text
	AttributeRemoved NoticeKind = "removeAttribute" // Name
	PropertySet      NoticeKind = "property"        // Name, and Text as JSON
	PropertySetEarly NoticeKind = "earlyProperty"   // likewise, before there was a model
	Called           NoticeKind = "call"            // Name, Text as a JSON array, Call; for [Widget.Invoke]
	Connected        NoticeKind = "connect"
	Disconnected     NoticeKind = "disconnect"
	Collected        NoticeKind = "collected"
)

// Hear acts on a notice. Call it untracked.
func (d *Document) Hear(n Notice) {
	switch n.Kind {
	case Failed:
		if err := errors.New(n.Text); n.Handle == 0 || !d.Blame(n.Handle, n.Name, err) {
			compute.Report(err)
		}
	case Created:
		w := d.AddWidget(n.ID, n.Name, widgets.Lookup(n.Name).New(nil))
		if n.Text != "" {
			_, err := DecodeState(n.Text, w.Model())
			w.report(err)
		}
	default:
		if w := d.widgets[n.ID]; w != nil { // or else its model has been dropped since
			d.hearOfWidget(w, n)
		}
	}
}

func (d *Document) hearOfWidget(w *Widget, n Notice) {
	switch n.Kind {
	case AttributeSet:
		w.SetAttribute(n.Name, n.Text)
	case AttributeRemoved:
		w.RemoveAttribute(n.Name)
	case Linked:
		d.link(w, n.Handle)
	case PropertySetEarly:
		// If its view set it, this is only the JSON of a value that the model has already.
		if !slices.ContainsFunc(w.given, func(p property) bool { return p.name == n.Name }) {
			w.setFromJSON(n.Name, n.Text)
		}
	case PropertySet:
		w.setFromJSON(n.Name, n.Text)
	case Connected:
		d.connect(w)
	case Disconnected:
		d.disconnect(w)
	case Collected:
		delete(d.widgets, w.id)
	}
}
