package live

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/livestache/livestache/internal/names"
)

// A Trigger says which events a listener wants, and what becomes of them. It does not change once it is in use.
type Trigger struct {
	Event                  string
	Keys                   []string // if any, the key in lower case must be one of them, and not part of a composition
	Alt, Ctrl, Meta, Shift bool     // must be held
	Self                   bool     // the event's target must be the element itself
	Once                   bool     // only the first event that is accepted
	Prevent, Stop          bool     // done to accepted events, before the handler runs

	Capture bool `json:",omitempty"` // hear events on their way down, also those that do not bubble
	Passive bool `json:",omitempty"` // the handler cannot prevent the default, so scrolling need not wait for it
	// Window and Outside listen on the window, to the events that begin afterwards. Outside leaves out those that pass
	// through the element.
	Window, Outside bool `json:",omitempty"`
	// Debounce holds the handler back until no event has been accepted for so long. It then hears of the last.
	Debounce time.Duration `json:",omitempty"`

	// Reads names the properties of the listener's element that the handler reads from its document. On a server they
	// come with the event, and such a handler is called inside a batch, so it must not block.
	Reads []string `json:",omitempty"`
}

const defaultDebounce = 250 * time.Millisecond

const (
	keyNames = " enter escape tab backspace delete insert home end pageup pagedown" +
		" arrowup arrowdown arrowleft arrowright f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 "
	modifierNames = "prevent, stop, once, self, capture, passive, window, outside, debounce, alt, ctrl, meta, shift"
)

// ParseTrigger parses an event name and its modifiers, such as "keydown.ctrl.enter.prevent". A backslash makes a dot
// part of the name.
//
// The modifiers are prevent, stop, once, self, capture, passive, window, outside, alt, ctrl, meta and shift; debounce,
// which waits for 250 ms unless a duration follows, as in "input.debounce.2s"; and keys: a character, a name such as
// enter or pageup, or one of esc, space, up, down, left and right.
func ParseTrigger(text string) (*Trigger, error) {
	words := names.SplitEvent(text)
	t := &Trigger{Event: words[0]}
	if t.Event == "" {
		return nil, fmt.Errorf("%q names no event", text)
	}
	previous := ""
	for _, word := range words[1:] {
		word = strings.ToLower(word)
		if err := t.modify(word, previous); err != nil {
			return nil, err
		}
		previous = word
	}
	switch {
	case t.Passive && t.Prevent:
		return nil, errors.New("a passive handler cannot prevent the default")
	case t.Self && (t.Window || t.Outside):
		return nil, errors.New("self cannot be combined with window or outside")
	}
	return t, nil
}

func (t *Trigger) modify(word, previous string) error {
	flags := map[string]*bool{
		"prevent": &t.Prevent, "stop": &t.Stop, "once": &t.Once, "self": &t.Self,
		"capture": &t.Capture, "passive": &t.Passive, "window": &t.Window, "outside": &t.Outside,
		"alt": &t.Alt, "ctrl": &t.Ctrl, "meta": &t.Meta, "shift": &t.Shift,
	}
	switch key := keyOf(word); {
	case flags[word] != nil:
		*flags[word] = true
	case word == "debounce":
		t.Debounce = defaultDebounce
	case previous == "debounce" && startsWithDigit(word):
		t.Debounce, _ = time.ParseDuration(word) // zero if it is none
		if t.Debounce <= 0 {
			return fmt.Errorf("%q is not a duration: write it as in debounce.1500ms or debounce.2s", word)
		}
	case key != "":
		t.Keys = append(t.Keys, key)
	default:
		return fmt.Errorf(`%q is not an event modifier: use %s or a key, and write \. for a dot in the event's name`, word, modifierNames)
	}
	return nil
}

// keyOf returns the key that a modifier stands for, or "".
func keyOf(word string) string {
	switch word {
	case "esc":
		return "escape"
	case "space":
		return " "
	case "up", "down", "left", "right":
		return "arrow" + word
	}
	if len([]rune(word)) == 1 || !strings.Contains(word, " ") && strings.Contains(keyNames, " "+word+" ") {
		return word
	}
	return ""
}

func startsWithDigit(word string) bool { return word != "" && '0' <= word[0] && word[0] <= '9' }
