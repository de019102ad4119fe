package stachetest

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/andybalholm/cascadia"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// A mirror is a copy of the tree in the form that cascadia searches. The content of a shadow root stands before the
// host's children, and state that is not markup is written as attributes.
type mirror struct {
	copies    map[*node]*html.Node
	originals map[*html.Node]*node
}

const statePrefix = "stachetest-"

// stateSelector also matches quoted strings and escapes, so as to step over them.
var stateSelector = regexp.MustCompile(`"[^"]*"|'[^']*'|\\.|:(checked|focus-within|focus)\b`)

func parseSelector(selector string) (cascadia.Matcher, error) {
	group, err := cascadia.ParseGroup(stateSelector.ReplaceAllStringFunc(selector, func(match string) string {
		if match[0] != ':' {
			return match
		}
		return "[" + statePrefix + match[1:] + "]"
	}))
	if err != nil {
		return nil, fmt.Errorf("%q is not a selector: %w", selector, err)
	}
	return group, nil
}

// reflect returns the copy of n, and makes a new mirror if the tree has changed.
func (d *document) reflect(n *node) *html.Node {
	d.settleControls()
	if d.mirror == nil || d.mirror.copies[n] == nil {
		top := n
		for top.outer() != nil {
			top = top.outer()
		}
		d.mirror = &mirror{map[*node]*html.Node{}, map[*html.Node]*node{}}
		// The top is no element, so that a selector cannot match the container that the view is mounted in.
		root := &html.Node{Type: html.DocumentNode}
		if top == d.body || top.kind == fragmentNode {
			d.copyChildren(root, top)
		} else {
			root.AppendChild(d.copyNode(top))
		}
	}
	return d.mirror.copies[n]
}

func (d *document) copyNode(n *node) *html.Node {
	switch n.kind {
	case textNode:
		return &html.Node{Type: html.TextNode, Data: n.data}
	case commentNode:
		return &html.Node{Type: html.CommentNode}
	}
	// Cascadia lowers the names in a selector, so those of SVG have to be lowered too.
	name := strings.ToLower(n.name)
	twin := &html.Node{Type: html.ElementNode, Data: name, DataAtom: atom.Lookup([]byte(name))}
	for _, a := range n.attributes {
		twin.Attr = append(twin.Attr, html.Attribute{Key: strings.ToLower(a.name), Val: a.value})
	}
	state := func(name string, holds bool) {
		if holds {
			twin.Attr = append(twin.Attr, html.Attribute{Key: statePrefix + name})
		}
	}
	state("checked", (n.isCheckable() || n.is("option")) && n.control.checked)
	state("focus", n == d.focused)
	state("focus-within", n.contains(d.focused))
	d.mirror.originals[twin] = n
	d.copyChildren(twin, n)
	return twin
}

func (d *document) copyChildren(twin *html.Node, n *node) {
	if n.shadow != nil {
		d.copyChildren(twin, n.shadow)
	}
	d.mirror.copies[n] = twin
	for child := n.first; child != nil; child = child.next {
		twin.AppendChild(d.copyNode(child))
	}
}

// query returns the elements below n that match a selector, in document order.
func (d *document) query(n *node, selector string) (found []*node, err error) {
	matcher, err := parseSelector(selector)
	if err != nil {
		return nil, err
	}
	for _, twin := range cascadia.QueryAll(d.reflect(n), matcher) {
		if match := d.mirror.originals[twin]; n.contains(match) {
			found = append(found, match)
		}
	}
	return found, nil
}

func (d *document) matches(n *node, selector string) (bool, error) {
	matcher, err := parseSelector(selector)
	return err == nil && n.kind == elementNode && matcher.Match(d.reflect(n)), err
}
