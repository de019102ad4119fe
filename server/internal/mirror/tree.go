// Package mirror is a server's picture of what it has drawn in a page. From it the server knows which controls the user
// can work and which options they offer, answers questions about markup without asking, and writes the first paint.
//
// Markup that no handle leads into is shared by all copies, so a mirror is much smaller than the page. Such nodes can be
// reached from above, but their Parent is not the copy's.
package mirror

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/livestache/livestache/live"
)

// A Tree has the nodes behind one document's handles. Its methods are those of [live.Document], and like those they do
// no harm to a node that has gone. The zero Tree is empty.
type Tree struct {
	nodes   []*html.Node
	shadows map[*html.Node]*html.Node // the root of each host
	choices map[*html.Node][]string   // of each select whose value has been set
}

// Node returns the node of a handle, or a stray one if it has none.
func (t *Tree) Node(n live.Node) *html.Node {
	if int(n) < len(t.nodes) && t.nodes[n] != nil {
		return t.nodes[n]
	}
	return &html.Node{Type: html.ElementNode, Data: "span"}
}

// Assign points a handle at a node.
func (t *Tree) Assign(n live.Node, node *html.Node) {
	for len(t.nodes) <= int(n) {
		t.nodes = append(t.nodes, nil)
	}
	t.nodes[n] = node
}

// Clone makes a copy of s, and points the handles from first at its nodes.
func (t *Tree) Clone(s *Shape, first live.Node) {
	copies := make([]html.Node, len(s.nodes))
	for i := range s.nodes {
		copies[i] = s.nodes[i].Node
		if parent := s.nodes[i].parent; parent >= 0 {
			copies[parent].AppendChild(&copies[i])
		}
	}
	for i, slot := range s.slots {
		if slot >= 0 {
			t.Assign(first+live.Node(i), &copies[slot])
		}
	}
}

// Release gives up count handles from first.
func (t *Tree) Release(first live.Node, count int) {
	for n := int(first); n < min(int(first)+count, len(t.nodes)); n++ {
		delete(t.choices, t.nodes[n])
		t.nodes[n] = nil
	}
}

// AttachShadow returns a new shadow root of host. Its Data is css, and its Parent is host, although it is no child.
func (t *Tree) AttachShadow(host *html.Node, css string) *html.Node {
	if t.shadows == nil {
		t.shadows = map[*html.Node]*html.Node{}
	}
	t.shadows[host] = &html.Node{Type: html.DocumentNode, Data: css, Parent: host}
	return t.shadows[host]
}

// RootOf returns the shadow root of host, or else host.
func (t *Tree) RootOf(host *html.Node) *html.Node { return cmp.Or(t.shadows[host], host) }

// DetachShadow forgets the shadow root of host, if it has one.
func (t *Tree) DetachShadow(host *html.Node) { delete(t.shadows, host) }

// Mount makes the siblings from first to last the children of host.
func (t *Tree) Mount(host, first, last live.Node) {
	parent := t.Node(host)
	empty(parent)
	t.takeRun(first, last, parent.AppendChild)
}

// Move puts the siblings from first to last before another node.
func (t *Tree) Move(first, last, before live.Node) {
	if next := t.Node(before); next.Parent != nil && next != t.Node(first) {
		t.takeRun(first, last, func(n *html.Node) { next.Parent.InsertBefore(n, next) })
	}
}

// Remove takes out the siblings from first to last. They stay siblings, as they may be moved back.
func (t *Tree) Remove(first, last live.Node) {
	t.takeRun(first, last, (&html.Node{Type: html.DocumentNode}).AppendChild)
}

func (t *Tree) takeRun(first, last live.Node, put func(*html.Node)) {
	for n, end := t.Node(first), t.Node(last); n != nil; {
		next := n.NextSibling
		if n.Parent != nil {
			n.Parent.RemoveChild(n)
		}
		put(n)
		if n == end {
			return
		}
		n = next
	}
}

func empty(parent *html.Node) {
	for parent.FirstChild != nil && parent.FirstChild.Parent == parent {
		parent.RemoveChild(parent.FirstChild)
	}
	parent.FirstChild, parent.LastChild = nil, nil // shared children are left as they are
}

// SetText sets the data of a text node or comment, or the whole text of an element.
func (t *Tree) SetText(n live.Node, text string) {
	if node := t.Node(n); node.Type == html.ElementNode {
		empty(node)
		node.AppendChild(&html.Node{Type: html.TextNode, Data: text})
	} else {
		node.Data = text
	}
}

// SetAttribute sets an attribute.
func (t *Tree) SetAttribute(n live.Node, name, value string) {
	node := t.Node(n)
	node.Attr = with(node.Attr, name, value)
}

// RemoveAttribute removes an attribute.
func (t *Tree) RemoveAttribute(n live.Node, name string) {
	node := t.Node(n)
	node.Attr = without(node.Attr, name)
}

// ReplaceClasses sets the class attribute to now, followed by those of its classes that are in neither old nor now.
func (t *Tree) ReplaceClasses(n live.Node, old, now string, keepEmpty bool) {
	if present, _ := Attribute(t.Node(n), "class"); present != "" && present != old {
		ours := strings.Fields(old + " " + now)
		others := slices.DeleteFunc(strings.Fields(present), func(class string) bool { return slices.Contains(ours, class) })
		now = strings.TrimSpace(now + " " + strings.Join(others, " "))
	}
	if now != "" || keepEmpty {
		t.SetAttribute(n, "class", now)
	} else {
		t.RemoveAttribute(n, "class")
	}
}

// Choose says which options a select shows.
func (t *Tree) Choose(n live.Node, values []string) {
	if t.choices == nil {
		t.choices = map[*html.Node][]string{}
	}
	t.choices[t.Node(n)] = values
}

// Attribute returns the value of an attribute, and whether n has it.
func Attribute(n *html.Node, name string) (value string, ok bool) {
	if i := indexOf(n.Attr, name); i >= 0 {
		return n.Attr[i].Val, true
	}
	return "", false
}

func has(n *html.Node, name string) bool { return indexOf(n.Attr, name) >= 0 }

func indexOf(attributes []html.Attribute, name string) int {
	return slices.IndexFunc(attributes, func(a html.Attribute) bool { return a.Key == name })
}

// with and without return a copy, since attributes may be shared.
func with(attributes []html.Attribute, name, value string) []html.Attribute {
	i := indexOf(attributes, name)
	if i < 0 {
		return append(slices.Clip(attributes), html.Attribute{Key: name, Val: value})
	}
	attributes = slices.Clone(attributes)
	attributes[i].Val = value
	return attributes
}

func without(attributes []html.Attribute, name string) []html.Attribute {
	if i := indexOf(attributes, name); i >= 0 {
		return slices.Concat(attributes[:i], attributes[i+1:])
	}
	return attributes
}

// Closest returns n or its nearest ancestor that is an HTML element with one of the names, or nil.
func Closest(n *html.Node, names ...string) *html.Node {
	for n != nil && !Is(n, names...) {
		n = n.Parent
	}
	return n
}

// Is reports whether n is an HTML element with one of the names.
func Is(n *html.Node, names ...string) bool {
	return n.Type == html.ElementNode && n.Namespace == "" && slices.Contains(names, n.Data)
}

// Contains reports whether n is or lies in ancestor, also through shadow roots.
func Contains(ancestor, n *html.Node) bool {
	for n != nil && n != ancestor {
		n = n.Parent
	}
	return n != nil
}
