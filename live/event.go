package live

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// An Event is what a handler is told. A handler asks for it with a parameter of type *Event.
type Event struct {
	Type                   string
	Key                    string // of a keyboard event, such as "Enter" or "a"
	Alt, Ctrl, Meta, Shift bool
	Button                 int     // of a mouse event
	X, Y                   float64 // of a mouse event, in the viewport
	Composing              bool    // an input method has not finished
	Value                  string  // of the event's target, if that is a control
	Checked                bool    // likewise
	Detail                 any     // of a custom event

	NativeEvent
}

// Context returns the context that a handler gets if it takes one. On a server it is the session's; elsewhere it never
// ends.
func (e *Event) Context() context.Context {
	if native, ok := e.NativeEvent.(interface{ Context() context.Context }); ok {
		return native.Context()
	}
	return context.Background()
}

// A NativeEvent is the document's own event. It can be prevented or stopped only until the handler first blocks.
type NativeEvent interface {
	PreventDefault()
	StopPropagation()
	// Property reads any other property of the event, as [Document.Property] does.
	Property(name string) any
}

// A Handler is told of events.
type Handler interface {
	HandleEvent(e *Event)
}

// A Listener identifies one call of [Document.Listen].
type Listener uint32

// Unchecked is an event that documents fire on a radio button when the user checks another of its group, before that
// one's input event. It does not bubble.
const Unchecked = "unchecked"

// A Trigger says which events a listener wants, and what becomes of them. It does not change once it is in use.
type Trigger struct {
	Event                  string
	Keys                   []string // if any, the key in lower case must be one of them, and not part of a composition
	Alt, Ctrl, Meta, Shift bool     // must be held
	Self                   bool     // the event's target must be the element itself
	Once                   bool     // only the first event that is accepted
	Prevent, Stop          bool     // done to accepted events, before the handler runs

	// Reads names the properties of the listener's element that the handler reads from its document. A [Remote] sends
	// them with the event, and calls such a handler inside a batch, so it must not block.
	Reads []string `json:",omitempty"`
}

var keyAliases = map[string]string{
	"esc": "escape", "space": " ", "up": "arrowup", "down": "arrowdown", "left": "arrowleft", "right": "arrowright",
}

var keyNames = strings.Fields(`enter escape tab backspace delete insert home end pageup pagedown
	arrowup arrowdown arrowleft arrowright f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12`)

// ParseTrigger parses an event name and its modifiers, such as "keydown.ctrl.enter.prevent". The modifiers are prevent,
// stop, once, self, alt, ctrl, meta, shift and keys: a character, a name such as enter or pageup, or one of esc, space,
// up, down, left and right.
func ParseTrigger(text string) (*Trigger, error) {
	words := strings.Split(text, ".")
	t := &Trigger{Event: words[0]}
	if t.Event == "" {
		return nil, fmt.Errorf("%q names no event", text)
	}
	flags := map[string]*bool{
		"prevent": &t.Prevent, "stop": &t.Stop, "once": &t.Once, "self": &t.Self,
		"alt": &t.Alt, "ctrl": &t.Ctrl, "meta": &t.Meta, "shift": &t.Shift,
	}
	for _, word := range words[1:] {
		word = strings.ToLower(word)
		switch {
		case flags[word] != nil:
			*flags[word] = true
		case keyAliases[word] != "":
			t.Keys = append(t.Keys, keyAliases[word])
		case len([]rune(word)) == 1 || slices.Contains(keyNames, word):
			t.Keys = append(t.Keys, word)
		default:
			return nil, fmt.Errorf("%q is not an event modifier: use prevent, stop, once, self, alt, ctrl, meta, shift or a key", word)
		}
	}
	return t, nil
}
