package live

import (
	"reflect"
	"strings"

	"github.com/livestache/livestache/compute"
)

// A Property keeps a property of an element and a model equal. [Form] does that for the value of a control.
type Property struct {
	Document Document
	Node     Node
	Name     string

	value any // as the element has it
	known bool
}

// changeEvents returns how built-in elements say that a property has changed, other than by input and change.
// See https://html.spec.whatwg.org/multipage/media.html#mediaevents.
func changeEvents(property string) string {
	switch property {
	case "open", "returnValue":
		return "toggle close"
	case "scrollTop", "scrollLeft":
		return "scroll"
	case "selectionStart", "selectionEnd", "selectionDirection":
		return "select selectionchange"
	case "complete", "naturalWidth", "naturalHeight":
		return "load error"
	case "currentSrc":
		return "loadstart emptied load error"
	case "error":
		return "error emptied"
	case "networkState":
		return "loadstart progress suspend abort error emptied"
	case "readyState":
		return "loadedmetadata loadeddata canplay canplaythrough waiting emptied load error"
	case "paused":
		return "play pause emptied"
	case "ended":
		return "ended timeupdate emptied"
	case "seeking":
		return "seeking seeked emptied"
	case "currentTime":
		return "timeupdate"
	case "duration":
		return "durationchange emptied"
	case "playbackRate", "defaultPlaybackRate":
		return "ratechange"
	case "volume", "muted":
		return "volumechange"
	case "videoWidth", "videoHeight":
		return "resize emptied"
	}
	return ""
}

// Triggers returns the events after which [Property.Read] should be called.
func (p *Property) Triggers() []*Trigger {
	return triggers([]string{p.Name}, strings.Fields(p.Name+"-changed input change "+changeEvents(p.Name))...)
}

// Show gives the element value, unless it has that already.
func (p *Property) Show(value any) {
	// A list or struct is sent again, since the element may have been given a copy.
	if p.note(value) || reflect.ValueOf(value).Kind() == reflect.Pointer {
		p.Document.SetProperty(p.Node, p.Name, value)
	}
}

// Read returns the element's value, and whether that is news since it was last shown or read.
func (p *Property) Read() (value any, isNews bool) {
	value = p.Document.Property(p.Node, p.Name)
	return value, p.note(value)
}

// note remembers what the element has, and reports whether that is news.
func (p *Property) note(value any) bool {
	changed := !p.known || !compute.Same(p.value, value)
	p.value, p.known = value, true
	return changed
}
