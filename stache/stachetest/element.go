package stachetest

import (
	"fmt"
	"strings"
)

// An Element is an element of a view. Finding the same node again gives the same pointer, so comparing pointers shows
// whether a node was kept. It stays readable after it has left the document.
type Element struct {
	view    *View
	node    *node
	missing bool // stands in for what was not found, which has failed the test already
	async   bool
}

func (v *View) element(n *node) *Element {
	if n.element == nil {
		n.element = &Element{view: v, node: n}
	}
	return n.element
}

// fail fails the test, and returns an element that does nothing.
func (e *Element) fail(format string, args ...any) *Element {
	e.view.t.Helper()
	if !e.missing {
		e.view.t.Errorf("stachetest: "+format, args...)
	}
	return &Element{view: e.view, node: &node{kind: fragmentNode}, missing: true}
}

// Find returns the first element inside e that matches a CSS selector. It looks into shadow roots, as if their content
// were children of the host. The selectors :checked and :focus follow the state of controls.
//
// If there is none, it fails the test and returns an element that is empty and ignores actions.
func (e *Element) Find(selector string) *Element {
	e.view.t.Helper()
	found, err := e.query(selector)
	if err != nil {
		return e.fail("%v", err)
	} else if len(found) == 0 {
		return e.fail("nothing matches %q in %s", selector, abridge(e.HTML()))
	}
	return found[0]
}

// FindAll is like Find, but returns all matches in document order, and there may be none.
func (e *Element) FindAll(selector string) []*Element {
	e.view.t.Helper()
	found, err := e.query(selector)
	if err != nil {
		e.fail("%v", err)
	}
	return found
}

func (e *Element) query(selector string) (found []*Element, err error) {
	found = read(e.view, func() []*Element {
		var nodes []*node
		nodes, err = e.view.document.query(e.node, selector)
		for _, n := range nodes {
			found = append(found, e.view.element(n))
		}
		return found
	})
	return found, err
}

func abridge(markup string) string {
	const limit = 2000
	if len(markup) > limit {
		markup = strings.ToValidUTF8(markup[:limit], "") + "…"
	}
	return "`" + markup + "`"
}

// String returns the element's markup, with its own tags.
func (e *Element) String() string {
	return read(e.view, func() string {
		var out strings.Builder
		e.node.write(&out)
		return out.String()
	})
}

// GoString makes failed assertions show the markup, and not the whole document behind it.
func (e *Element) GoString() string {
	return fmt.Sprintf("stachetest.Element(%s)", abridge(e.String()))
}

// HTML returns the markup inside the element, as [View.HTML] does.
func (e *Element) HTML() string { return read(e.view, e.node.innerHTML) }

// Text returns all the text inside the element, apart from that in shadow roots.
func (e *Element) Text() string { return read(e.view, e.node.text) }

// Attribute returns the value of an attribute, and whether the element has it.
func (e *Element) Attribute(name string) (value string, ok bool) {
	name = e.node.attributeName(name)
	ok = read(e.view, func() bool {
		value = e.node.get(name)
		return e.node.has(name)
	})
	return value, ok
}

// Value returns the value of a control. For a select it is that of the first selected option.
func (e *Element) Value() string { return read(e.view, e.node.value) }

// Checked reports whether a checkbox or radio button is checked, or an option selected.
func (e *Element) Checked() bool {
	return read(e.view, func() bool { return e.node.control != nil && e.node.control.checked })
}

// Property reads a DOM property, such as "isConnected" or "selectionStart", or a property of a widget.
func (e *Element) Property(name string) any {
	return read(e.view, func() any { return e.view.document.property(e.node, name) })
}

// Shadow returns the element's shadow root. It fails the test if there is none.
func (e *Element) Shadow() *Element {
	e.view.t.Helper()
	root := read(e.view, func() *Element {
		if e.node.shadow == nil {
			return nil
		}
		return e.view.element(e.node.shadow)
	})
	if root == nil {
		return e.fail("<%s> has no shadow root", e.node.name)
	}
	return root
}

// Model returns the model of a widget. It fails the test if the element is none.
func (e *Element) Model() any {
	e.view.t.Helper()
	instance := read(e.view, e.node.instance)
	if instance == nil {
		e.fail("<%s> is not a widget that has been defined", e.node.name)
		return nil
	}
	return instance.Model()
}

// SetAttribute sets an attribute, as a script of the page would. It is not counted as a write, and nor are the changes
// by RemoveAttribute, SetProperty, Remove and Append.
func (e *Element) SetAttribute(name, value string) {
	e.view.change(func() { e.view.document.setAttribute(e.node, name, value, true) })
}

// RemoveAttribute removes an attribute, as a script of the page would.
func (e *Element) RemoveAttribute(name string) {
	e.view.change(func() { e.view.document.setAttribute(e.node, name, "", false) })
}

// SetProperty sets a property, as a script of the page would. It fires no event.
func (e *Element) SetProperty(name string, value any) {
	e.view.change(func() { e.view.document.setProperty(e.node, name, value) })
}

// Remove takes the element out of the document, as a script of the page would.
func (e *Element) Remove() {
	e.view.change(func() { e.view.document.detach(e.node) })
}

// Append makes an element of the same view the last child of e, as a script of the page would.
func (e *Element) Append(child *Element) {
	e.view.t.Helper()
	if child.missing {
		return
	} else if child.view != e.view || read(e.view, func() bool { return child.node.contains(e.node) }) {
		e.fail("cannot append <%s>: it is in another view, or holds <%s>", child.node.name, e.node.name)
		return
	}
	e.view.change(func() {
		e.view.document.detach(child.node)
		e.view.document.insert(e.node, nil, child.node)
	})
}
