package live

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/scope"
)

// A Property keeps a property of an element and a model equal. [Form] does that for the value of a control.
type Property struct {
	Document Document
	Node     Node
	Name     string

	value any // as the element has it
	known bool
}

// changeEvents are how built-in elements say that a property has changed, other than by input and change.
var changeEvents = map[string]string{
	"open": "toggle close", "scrollTop": "scroll", "scrollLeft": "scroll", "paused": "play pause",
	"currentTime": "timeupdate", "duration": "durationchange", "volume": "volumechange", "muted": "volumechange",
}

// Triggers returns the events after which [Property.Take] should be called.
func (p *Property) Triggers() (triggers []*Trigger) {
	for event := range strings.FieldsSeq(p.Name + "-changed input change " + changeEvents[p.Name]) {
		triggers = append(triggers, &Trigger{Event: event, Reads: []string{p.Name}})
	}
	return triggers
}

// Show gives the element value, unless it has that already.
func (p *Property) Show(value any) {
	// A list or struct is sent again, since the element may have been given a copy.
	if p.note(value) || reflect.ValueOf(value).Kind() == reflect.Pointer {
		p.Document.SetProperty(p.Node, p.Name, value)
	}
}

// Take passes the element's value to the model, if it is news. Call it inside [compute.Batch].
func (p *Property) Take(target func() scope.Target) error {
	value := p.Document.Property(p.Node, p.Name)
	if !p.note(value) {
		return nil
	}
	return target().Set(value)
}

// note remembers what the element has, and reports whether that is news.
func (p *Property) note(value any) bool {
	changed := !p.known || !compute.Same(p.value, value)
	p.value, p.known = value, true
	return changed
}
