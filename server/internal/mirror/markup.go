package mirror

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

var (
	voidElements    = strings.Fields("area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr")
	rawTextElements = strings.Fields("iframe noembed noframes script style xmp")

	// endsRawText finds what would end a raw text element early, or one around it, or keep a script from ending.
	endsRawText = regexp.MustCompile(`(?i)<(/(?:iframe|noembed|noframes|noscript|script|style|xmp|textarea|title)|!--)`)
	validName   = regexp.MustCompile(`^[^\x00-\x20"'<>/=]+$`)
)

// IsAttributeName reports whether markup can have an attribute of that name.
func IsAttributeName(name string) bool { return validName.MatchString(name) }

// Markup returns an element as HTML, with its shadow roots as declarative ones. The elements that isNested picks get the
// attribute data-nested, by which the page knows not to ask for sessions of their own.
func (t *Tree) Markup(n *html.Node, isNested func(*html.Node) bool) string {
	out := &writer{Tree: t, isNested: isNested}
	out.write(n, nil)
	return out.String()
}

type writer struct {
	strings.Builder
	*Tree
	isNested func(*html.Node) bool
}

// write is given the choices of the select that n lies in, if it has any.
func (out *writer) write(n *html.Node, choices []string) {
	switch {
	case n.Type == html.TextNode:
		out.WriteString(html.EscapeString(n.Data))
	case n.Type == html.CommentNode && n.Data != "":
		out.WriteString("<!--" + html.EscapeString(n.Data) + "-->")
	case n.Type == html.ElementNode:
		out.writeStartTag(n, choices)
		if !Is(n, voidElements...) {
			out.writeContent(n, choices)
			out.WriteString("</" + n.Data + ">")
		}
	}
}

func (out *writer) writeStartTag(n *html.Node, choices []string) {
	attributes := n.Attr
	if choices != nil && Is(n, "option") {
		attributes = without(attributes, "selected")
		if slices.Contains(choices, optionValue(n)) {
			attributes = with(attributes, "selected", "")
		}
	}
	if isCustom(n) && out.isNested(n) {
		attributes = with(attributes, "data-nested", "")
	}
	out.WriteString("<" + n.Data)
	for _, a := range attributes {
		if IsAttributeName(a.Key) {
			out.WriteString(" " + a.Key + `="` + html.EscapeString(a.Val) + `"`)
		}
	}
	out.WriteString(">")
}

func (out *writer) writeContent(n *html.Node, choices []string) {
	if root := out.shadows[n]; root != nil {
		out.WriteString(`<template shadowrootmode="open">`)
		if root.Data != "" {
			out.WriteString("<style>" + rawText(root.Data) + "</style>")
		}
		out.writeContent(root, nil)
		out.WriteString("</template>")
	}
	switch {
	case Is(n, rawTextElements...):
		out.WriteString(rawText(Text(n)))
		return
	case Is(n, "pre", "listing", "textarea") && strings.HasPrefix(Text(n), "\n"):
		out.WriteString("\n") // the parser drops one
	case Is(n, "select"):
		choices = out.choices[n]
	}
	for child := range n.ChildNodes() {
		out.write(child, choices)
	}
}

// rawText puts a backslash where scripts and styles take no notice of it.
func rawText(text string) string { return endsRawText.ReplaceAllString(text, `<\$1`) }
