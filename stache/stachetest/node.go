package stachetest

import (
	"iter"
	"slices"
	"strings"
)

type kind uint8

const (
	elementNode kind = iota
	textNode
	commentNode
	fragmentNode // holds detached nodes, or the content of a template element
	shadowNode
)

// A node is a node of the tree. Like all of a document, it is guarded by the lock of package compute.
type node struct {
	kind       kind
	connected  bool
	marker     int    // in a parsed fragment, its number plus one
	namespace  string // "svg" or "math"; empty for HTML
	name       string
	data       string // of a text node or comment
	attributes []attribute

	parent, first, last, previous, next *node

	copies    []*node // that the parser made from the same start tag
	content   *node   // of a template element
	shadow    *node
	host      *node // of a shadow root
	control   *control
	custom    *custom
	listeners []*listener
	expandos  map[string]any // properties that mean nothing to the document
	element   *Element       // how tests know it
}

type attribute struct{ name, value string }

// is reports whether n is an HTML element with one of the names.
func (n *node) is(names ...string) bool {
	return n != nil && n.kind == elementNode && n.namespace == "" && slices.Contains(names, n.name)
}

func (n *node) attributeIndex(name string) int {
	return slices.IndexFunc(n.attributes, func(a attribute) bool { return a.name == name })
}

func (n *node) has(name string) bool { return n.attributeIndex(name) >= 0 }

// get returns an attribute's value, which is empty if there is none.
func (n *node) get(name string) string {
	if i := n.attributeIndex(name); i >= 0 {
		return n.attributes[i].value
	}
	return ""
}

// put sets or removes an attribute, with no consequences.
func (n *node) put(name, value string, present bool) {
	switch i := n.attributeIndex(name); {
	case present && i >= 0:
		n.attributes[i].value = value
	case present:
		n.attributes = append(n.attributes, attribute{name, value})
	case i >= 0:
		n.attributes = slices.Delete(n.attributes, i, i+1)
	}
}

// attributeName returns name as the DOM's attribute methods understand it on n.
func (n *node) attributeName(name string) string {
	if n.namespace == "" {
		return strings.ToLower(name)
	}
	return name
}

// link makes a node that has no parent the child of n before another, or the last if that is nil.
func (n *node) link(child, before *node) {
	child.parent, child.next = n, before
	if before == nil {
		child.previous, n.last = n.last, child
	} else {
		child.previous, before.previous = before.previous, child
	}
	if child.previous == nil {
		n.first = child
	} else {
		child.previous.next = child
	}
}

func (n *node) unlink() {
	if n.parent == nil {
		return
	}
	if n.previous == nil {
		n.parent.first = n.next
	} else {
		n.previous.next = n.next
	}
	if n.next == nil {
		n.parent.last = n.previous
	} else {
		n.next.previous = n.previous
	}
	n.parent, n.previous, n.next = nil, nil, nil
}

// inside returns the node that holds what is written between the tags of n.
func (n *node) inside() *node {
	if n.content != nil {
		return n.content
	}
	return n
}

// descendants iterates in document order. It does not enter shadow roots or templates.
func (n *node) descendants() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for at := n.first; at != nil && yield(at); {
			if at.first != nil {
				at = at.first
				continue
			}
			for at.next == nil {
				at = at.parent
				if at == n {
					return
				}
			}
			at = at.next
		}
	}
}

// walk calls visit for n and all below it, in shadow roots too.
func (n *node) walk(visit func(*node)) {
	visit(n)
	if n.shadow != nil {
		n.shadow.walk(visit)
	}
	for child := n.first; child != nil; child = child.next {
		child.walk(visit)
	}
}

// find returns the first descendant that matches, or nil.
func (n *node) find(matches func(*node) bool) *node {
	for candidate := range n.descendants() {
		if matches(candidate) {
			return candidate
		}
	}
	return nil
}

// closest returns n or its nearest ancestor with one of the names, or nil.
func (n *node) closest(names ...string) *node {
	for n != nil && !n.is(names...) {
		n = n.parent
	}
	return n
}

func (n *node) contains(other *node) bool {
	for other != nil && other != n {
		other = other.outer()
	}
	return other != nil
}

// outer returns the parent of n, or the host of a shadow root.
func (n *node) outer() *node {
	if n.kind == shadowNode {
		return n.host
	}
	return n.parent
}

func (n *node) root() *node {
	for n.parent != nil {
		n = n.parent
	}
	return n
}

// byID finds an element of the same tree as n.
func (n *node) byID(id string) *node {
	return n.root().find(func(other *node) bool { return id != "" && other.get("id") == id })
}

// text is the DOM's textContent.
func (n *node) text() string {
	if n.kind == textNode || n.kind == commentNode {
		return n.data
	}
	var text strings.Builder
	for below := range n.descendants() {
		if below.kind == textNode {
			text.WriteString(below.data)
		}
	}
	return text.String()
}

// siblings returns the nodes from first to last. If something else has parted them, it returns those two alone.
func siblings(first, last *node) (nodes []*node) {
	for n := first; n != nil && first.parent == last.parent; n = n.next {
		nodes = append(nodes, n)
		if n == last {
			return nodes
		}
	}
	return []*node{first, last}
}
