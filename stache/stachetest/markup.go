package stachetest

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/livestache/livestache/live"
)

// Canonical parses markup and writes it as [View.HTML] would, so that the output of Execute, or markup that is written
// more freely, can be compared with a view. It fails only if elements are nested more than 512 deep.
func Canonical(markup string) (string, error) {
	parsed, err := parse(&live.Fragment{HTML: markup})
	return parsed.innerHTML(), err
}

// parse returns a fragment node with at least one child, also when it fails.
func parse(f *live.Fragment) (*node, error) {
	name := cmp.Or(f.Foreign, "template")
	context := &html.Node{Type: html.ElementNode, Namespace: f.Foreign, Data: name, DataAtom: atom.Lookup([]byte(name))}
	parsed, err := html.ParseFragmentWithOptions(strings.NewReader(wellFormed(f.HTML)), context, html.ParseOptionEnableScripting(true))
	fragment := &node{kind: fragmentNode}
	for _, top := range parsed {
		fragment.link(adopt(top, f.Markers), nil)
	}
	if fragment.first == nil {
		fragment.link(&node{kind: textNode}, nil)
	}
	return fragment, err
}

// wellFormed replaces what is not UTF-8, as crossing to a browser does.
func wellFormed(text string) string {
	return strings.Map(func(r rune) rune { return r }, text)
}

// adopt turns the parser's nodes into ours, and takes the markers out of them.
func adopt(parsed *html.Node, markers int) *node {
	number := func(text string) int {
		if i, err := strconv.Atoi(text); err == nil && i >= 0 && i < markers {
			return i + 1
		}
		return 0
	}
	if parsed.Type == html.TextNode {
		return &node{kind: textNode, data: parsed.Data}
	} else if parsed.Type != html.ElementNode {
		if rest, ok := strings.CutPrefix(parsed.Data, live.TextMarker); ok && markers > 0 {
			return &node{kind: textNode, marker: number(rest)}
		} else if rest, ok := strings.CutPrefix(parsed.Data, live.CommentMarker); ok && markers > 0 {
			return &node{kind: commentNode, marker: number(rest)}
		}
		return &node{kind: commentNode, data: parsed.Data}
	}
	n := &node{namespace: parsed.Namespace, name: parsed.Data}
	for _, a := range parsed.Attr {
		if a.Namespace != "" {
			a.Key = a.Namespace + ":" + a.Key
		}
		if a.Key == live.ElementMarker && markers > 0 {
			n.marker = number(a.Val)
		} else if !n.has(a.Key) {
			n.put(a.Key, a.Val, true)
		}
	}
	if n.is("template") {
		n.content = &node{kind: fragmentNode}
	}
	for child := range parsed.ChildNodes() {
		n.inside().link(adopt(child, markers), nil)
	}
	return n
}

var (
	voidElements     = strings.Fields("area base br col embed hr img input link meta param source track wbr")
	textEscaper      = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")
	attributeEscaper = strings.NewReplacer("&", "&amp;", `"`, "&quot;")
)

// innerHTML writes the children of n in the canonical form.
func (n *node) innerHTML() string {
	var out strings.Builder
	n.writeChildren(&out)
	return out.String()
}

func (n *node) writeChildren(out *strings.Builder) {
	for child := n.inside().first; child != nil; child = child.next {
		child.write(out)
	}
}

func (n *node) write(out *strings.Builder) {
	switch n.kind {
	case textNode:
		if !n.parent.is("noscript") {
			out.WriteString(textEscaper.Replace(n.data))
			return
		}
		markup, _ := Canonical(n.data) // what is too deep to parse is left out
		out.WriteString(markup)
	case elementNode:
		out.WriteString("<" + n.name)
		for _, a := range slices.SortedFunc(slices.Values(n.attributes), byName) {
			out.WriteString(" " + a.name + `="` + attributeEscaper.Replace(a.value) + `"`)
		}
		out.WriteString(">")
		if !n.is(voidElements...) {
			n.writeChildren(out)
			out.WriteString("</" + n.name + ">")
		}
	}
}

func byName(a, b attribute) int { return strings.Compare(a.name, b.name) }
