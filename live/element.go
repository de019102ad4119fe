package live

import (
	"errors"

	"github.com/livestache/livestache/compute"
)

// An Element is an element of a view, in either document. It may be used from any goroutine. Once its part of the view
// is gone, writes do nothing and reads give zero values. What is written through it is not checked for safety.
type Element struct {
	ref    *reference
	remote awaiter // the document, if it is one; kept apart from ref so that it can be read without the lock
}

// An awaiter is a document whose page is across a network. Its methods stand for [Element.Property] and [Element.Call].
// They are called as the caller of those was, and outside [compute.Batch] they wait for the page.
type awaiter interface {
	AwaitProperty(e Element, name string) any
	AwaitCall(e Element, method string, args ...any) (any, error)
}

type reference struct {
	doc       Document // nil once released
	node      Node
	listeners map[Listener]bool
}

// NewElement returns the Element for a handle. Call release before the handle is given up.
func NewElement(doc Document, n Node) (e Element, release func()) {
	ref := &reference{doc: doc, node: n}
	e = Element{ref: ref}
	e.remote, _ = doc.(awaiter)
	return e, func() {
		e.use(func(doc Document, _ Node) {
			for l := range ref.listeners {
				doc.Unlisten(l)
			}
			*ref = reference{}
		})
	}
}

func (e Element) use(fn func(Document, Node)) {
	compute.Batch(func() {
		if e.ref != nil && e.ref.doc != nil {
			fn(e.ref.doc, e.ref.node)
		}
	})
}

// Handle returns the element's document and handle, or nil and zero once it is gone.
func (e Element) Handle() (doc Document, n Node) {
	e.use(func(d Document, node Node) { doc, n = d, node })
	return doc, n
}

// TagName returns the element's name, which for HTML is in lower case.
func (e Element) TagName() string {
	name, _ := e.Property("localName").(string)
	return name
}

// Attribute returns the value of an attribute, and whether the element has it.
func (e Element) Attribute(name string) (value string, ok bool) {
	result, _ := e.Call("getAttribute", name)
	value, ok = result.(string)
	return value, ok
}

// SetAttribute sets an attribute.
func (e Element) SetAttribute(name, value string) {
	e.use(func(doc Document, n Node) { doc.SetAttribute(n, name, value) })
}

// RemoveAttribute removes an attribute.
func (e Element) RemoveAttribute(name string) {
	e.use(func(doc Document, n Node) { doc.RemoveAttribute(n, name) })
}

// SetText replaces the element's children with text.
func (e Element) SetText(text string) {
	e.use(func(doc Document, n Node) { doc.SetText(n, text) })
}

// Property reads a DOM property. See [Document.Property].
func (e Element) Property(name string) (value any) {
	if e.remote != nil {
		return e.remote.AwaitProperty(e, name)
	}
	e.use(func(doc Document, n Node) { value = doc.Property(n, name) })
	return value
}

// SetProperty sets a DOM property. See [Document.SetProperty].
func (e Element) SetProperty(name string, value any) {
	e.use(func(doc Document, n Node) { doc.SetProperty(n, name, value) })
}

// Call calls a DOM method, such as "scrollIntoView".
func (e Element) Call(method string, args ...any) (result any, err error) {
	if e.remote != nil {
		return e.remote.AwaitCall(e, method, args...)
	}
	err = errors.New("live: the element is no longer in a view")
	e.use(func(doc Document, n Node) { result, err = doc.Call(n, method, args...) })
	return result, err
}

// Focus gives the element the keyboard, if it can take it.
func (e Element) Focus() {
	_, _ = e.Call("focus") // fails only where there is nothing to focus
}

// Dispatch fires a custom event that bubbles from the element.
func (e Element) Dispatch(event string, detail any) {
	e.use(func(doc Document, n Node) { doc.Dispatch(n, event, detail) })
}

// On calls fn for each event, until stop is called or the element is gone. The event may have modifiers, as in
// [ParseTrigger]; On panics if they are wrong.
func (e Element) On(event string, fn func(*Event)) (stop func()) {
	trigger, err := ParseTrigger(event)
	if err != nil {
		panic(err)
	}
	var l Listener
	listening := false
	e.use(func(doc Document, n Node) {
		if e.ref.listeners == nil {
			e.ref.listeners = map[Listener]bool{}
		}
		l, listening = doc.Listen(n, trigger, handlerFunc(fn)), true
		e.ref.listeners[l] = true
	})
	return func() {
		e.use(func(doc Document, _ Node) {
			if listening {
				listening = false
				delete(e.ref.listeners, l)
				doc.Unlisten(l)
			}
		})
	}
}

type handlerFunc func(*Event)

func (fn handlerFunc) HandleEvent(e *Event) { fn(e) }
