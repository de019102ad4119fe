package stachetest

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
)

var namedKeys = strings.Fields(`Enter Escape Tab Backspace Delete Insert Home End PageUp PageDown ArrowUp ArrowDown
	ArrowLeft ArrowRight Alt Control Meta Shift F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12`)

// parseKey parses a key with its modifiers, such as "Ctrl+Shift+Enter".
func parseKey(text string) (key live.Event, err error) {
	modifiers := map[string]*bool{"Alt": &key.Alt, "Ctrl": &key.Ctrl, "Meta": &key.Meta, "Shift": &key.Shift}
	key.Key = text
	for {
		modifier, rest, found := strings.Cut(key.Key, "+")
		if !found || modifiers[modifier] == nil {
			break
		}
		*modifiers[modifier], key.Key = true, rest
	}
	if !isCharacter(key.Key) && !slices.Contains(namedKeys, key.Key) {
		err = fmt.Errorf("%q is not a key: use a character or one of %s, after any of Alt+, Ctrl+, Meta+ and Shift+",
			text, strings.Join(namedKeys, ", "))
	}
	return key, err
}

func isCharacter(key string) bool { return utf8.RuneCountInString(key) == 1 }

// keyTarget returns the node that keys go to. It changes if a handler moves the focus.
func (d *document) keyTarget() *node {
	return locked(func() *node {
		if d.focused == nil {
			return d.body
		}
		return d.focused
	})
}

// press is one stroke of a key. Like the rest of this file, it runs on the loop.
func (d *document) press(key live.Event) {
	fire := func(name string) bool {
		key.Type = name
		return d.fire(d.keyTarget(), key)
	}
	writes := (isCharacter(key.Key) || key.Key == "Enter") && !key.Alt && !key.Ctrl && !key.Meta
	proceed := fire("keydown") && (!writes || fire("keypress"))
	if proceed {
		d.keyAction(d.keyTarget(), key, writes)
	}
	if fire("keyup") && proceed && key.Key == " " {
		if n := d.keyTarget(); locked(func() bool { return n.isCheckable() || n.isPushed() }) {
			d.activate(n, live.Event{Type: "click"})
		}
	}
}

func (n *node) isPushed() bool { return n.buttonType() != "" || n.is("summary") }

func (d *document) keyAction(n *node, key live.Event, writes bool) {
	switch {
	case key.Key == "Tab":
		d.focus(func() *node {
			next := d.tabStop(key.Shift)
			if next.is("input") && next.isTextField() {
				next.selectAll()
			}
			return next
		})
	case key.Key == "Enter" && writes:
		d.enter(n)
	case !locked(n.isTextField):
	case writes:
		d.typeInto(n, key.Key, n.selection)
	case key.Key == "Backspace" || key.Key == "Delete":
		d.typeInto(n, "", func() (start, end int) { return n.selectionOrNeighbour(key.Key == "Delete") })
	default:
		compute.Batch(func() { n.moveCaret(key) })
	}
}

func (d *document) enter(n *node) {
	switch {
	case n.is("textarea"):
		d.typeInto(n, "\n", n.selection)
	case locked(func() bool { return n.isPushed() || n.is("a") && n.has("href") }):
		d.activate(n, live.Event{Type: "click"})
	case n.is("input"):
		if locked(n.commit) {
			d.fire(n, live.Event{Type: "change"})
		}
		locked(func() func() { return d.implicitSubmission(n) })()
	}
}

// implicitSubmission is https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#implicit-submission.
func (d *document) implicitSubmission(input *node) func() {
	form, fields := input.form(), 0
	if form == nil || !form.connected {
		return func() {}
	}
	for _, n := range form.controls() {
		if n.buttonType() == "submit" {
			return func() { d.activate(n, live.Event{Type: "click"}) }
		} else if n.is("input") && n.isField() && !n.isInput("range", "color") {
			fields++
		}
	}
	if fields != 1 || !input.isField() {
		return func() {}
	}
	return func() { d.submit(form, nil) }
}

// typeInto puts text in place of a range of a field, as far as the field takes it.
func (d *document) typeInto(n *node, text string, span func() (start, end int)) {
	if locked(func() bool { return n.has("readonly") }) || !d.fire(n, live.Event{Type: "beforeinput"}) {
		return
	}
	edited := locked(func() bool {
		start, end := span()
		accepted := n.accepted(text, end-start)
		if accepted == "" && (start == end || text != "") {
			return false
		}
		n.edit(start, end, accepted)
		return true
	})
	if edited {
		d.fire(n, live.Event{Type: "input"})
	}
}

// accepted returns what a field takes of text that replaces so many of its units.
func (n *node) accepted(text string, replaced int) string {
	if n.isInput("number") {
		return strings.Map(func(r rune) rune {
			if strings.ContainsRune("0123456789+-.eE", r) {
				return r
			}
			return -1
		}, text)
	}
	if limit := int(n.number("maxlength", -1)); limit >= 0 {
		all, room := units(text), limit-len(units(n.shown()))+replaced
		return string(utf16.Decode(all[:max(0, min(room, len(all)))]))
	}
	return text
}

// selectionOrNeighbour returns the selection, or else the character before or after the caret.
func (n *node) selectionOrNeighbour(after bool) (start, end int) {
	start, end = n.selection()
	text := units(n.shown())
	width := func(i int) int {
		if utf16.IsSurrogate(rune(text[i])) {
			return 2
		}
		return 1
	}
	if start == end && after && end < len(text) {
		end = min(len(text), end+width(end))
	} else if start == end && !after && start > 0 {
		start = max(0, start-width(start-1))
	}
	return start, end
}

func (n *node) selectAll() { n.control.start, n.control.end = 0, len(units(n.shown())) }

func (n *node) moveCaret(key live.Event) {
	var caret int
	switch key.Key {
	case "a":
		if key.Ctrl || key.Meta {
			n.selectAll()
		}
		return
	case "ArrowLeft":
		caret, _ = n.selectionOrNeighbour(false)
	case "ArrowRight":
		_, caret = n.selectionOrNeighbour(true)
	case "Home":
	case "End":
		caret = len(units(n.shown()))
	default:
		return
	}
	n.control.start, n.control.end = caret, caret
}
