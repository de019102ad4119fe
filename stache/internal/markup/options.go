package markup

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// SelectOptions rewrites the content of a select, with which markup begins, so that the options with one of the values
// are the ones that are selected. It also returns the length that the content had.
func SelectOptions(markup string, values []string, source *syntax.Node) (content string, length int) {
	var out strings.Builder
	rest := markup
	for {
		before, after, found := strings.Cut(rest, "<")
		name := lower(after[:min(len(after), len("/select"))])
		out.WriteString(before)
		rest = rest[len(before):]
		if !found || name == "/select" {
			return out.String(), len(markup) - len(rest)
		}
		if len(name) <= len("option") || name[:len("option")] != "option" || !strings.ContainsAny(name[len("option"):], spaces+"/>") {
			out.WriteByte('<')
			rest = after
			continue
		}
		head := rest[:len("<option")]
		items, n := ParseAttributes(rest[len(head):], Context{element: "option"}, source)
		out.WriteString(head)
		rest = rest[len(head)+n:]
		for _, it := range items {
			if it.Name != "selected" {
				out.WriteString(it.Space + it.Source)
			}
		}
		if slices.Contains(values, optionValue(items, rest)) {
			out.WriteString(" selected")
		}
	}
}

// optionValue returns the value attribute, or else the text after the tag with its white space collapsed.
func optionValue(items []Item, rest string) string {
	if i := slices.IndexFunc(items, func(it Item) bool { return it.Name == "value" }); i >= 0 {
		return items[i].Decoded
	}
	_, text, _ := strings.Cut(rest, ">")
	text, _, _ = strings.Cut(text, "<")
	words := strings.FieldsFunc(escape.DecodeText(text), func(r rune) bool { return strings.ContainsRune(spaces, r) })
	return strings.Join(words, " ")
}
