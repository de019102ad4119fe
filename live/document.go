// Package live is the small document interface that views draw on, and the patches that keep one part of a document
// equal to a value: [Text], [Attribute], [AttributeSet], [Property], [Form], [Replace] and [Reconcile].
//
// Programs meet three of its types: [View], which mounting returns; [Element], which element callbacks get; and
// [Event], which handlers can take. The rest is for those who implement a [Document], as packages wasm and stachetest
// do.
package live

import "github.com/livestache/livestache/nodelist"

// A Node is a handle for a node of a [Document]. Zero is no node.
type Node = nodelist.Node

// A Document is a tree of nodes, known by handles. Its methods are called inside [compute.Batch], and so never at the
// same time. A document may hold writes back, in order, until the change is over or something is read.
//
// No method calls a [Handler] before it returns: an event that a write sets off is delivered afterwards. A write to a
// node that something else has removed or replaced does no harm.
type Document interface {
	// Clone makes a detached copy of f and returns the first of f.Handles() consecutive handles. They are its first
	// top-level node, its last, and then its marked nodes in the order of their numbers.
	Clone(f *Fragment) Node
	// Release gives up count handles from first. The nodes stay where they are.
	Release(first Node, count int)

	// Mount makes the siblings from first to last the children of host. Where host has markup that fits, a document
	// may keep that instead, and point the handles at it.
	Mount(host, first, last Node)
	// Move puts the siblings from first to last before another node. Focus moves with them.
	Move(first, last, before Node)
	// Remove takes out the siblings from first to last.
	Remove(first, last Node)

	// SetText sets the data of a text node or comment, or the whole text of an element.
	SetText(n Node, text string)
	// SetAttribute sets an attribute. The name is in lower case for HTML, and in its proper case for SVG and MathML.
	//
	// Once a change is over, a control or media element shows what its markup would if it were parsed now, in whatever
	// order that was written. What the user has entered stays.
	SetAttribute(n Node, name, value string)
	// RemoveAttribute removes an attribute.
	RemoveAttribute(n Node, name string)
	// ReplaceClasses sets the class attribute to now, followed by those of its present classes that are in neither
	// old nor now. If that is empty and keepEmpty is false, it removes the attribute.
	ReplaceClasses(n Node, old, now string, keepEmpty bool)
	// SetProperty sets a DOM property. A widget gets the value as it is, and any other element as JSON would carry it.
	//
	// The value of a select is a string, or a []string if it allows several. It lasts: whenever the options change,
	// those that match, and no others, are selected and have the selected attribute. Unchecking a radio
	// button gives the check back to the one of its group that has the checked attribute.
	SetProperty(n Node, name string, value any)

	// Property reads a DOM property as nil, a bool, a float64, a string, a []any, a map[string]any or a widget's own
	// value. The value of a select that allows several is a []any of strings. The name may be a path, such as
	// "validity.badInput".
	Property(n Node, name string) any
	// Call calls a DOM method, and converts as SetProperty and Property do.
	Call(n Node, method string, args ...any) (any, error)
	// Dispatch fires a custom event that bubbles, also out of shadow roots. Go handlers get detail as it is.
	Dispatch(n Node, event string, detail any)

	// Listen calls h for the events on n that t accepts, on a goroutine of its own and outside the batch. The
	// handlers of one event start in the order in which they were added, each when the last has returned or blocked.
	// The document reports a handler's panic, and goes on.
	Listen(n Node, t *Trigger, h Handler) Listener
	// Unlisten ends a listener, also one that [Trigger.Once] has ended. Events that have already fired still arrive.
	Unlisten(l Listener)
}

// The markers in a [Fragment]. Each is followed by a number that counts from zero.
const (
	// TextMarker starts a comment that stands for an empty text node, as in <!--stache-text:0-->.
	TextMarker = "stache-text:"
	// CommentMarker starts a comment that stands for an empty comment.
	CommentMarker = "stache-comment:"
	// ElementMarker is an attribute that marks its element and is then removed, as in <a stache-element="2">.
	ElementMarker = "stache-element"
)

// A Fragment is static markup, with markers on the nodes that bindings need. It does not change once it is in use.
//
// It is parsed as the content of a template element, so it may begin with a table row or cell. Markers inside inner
// template elements count. One that the parser drops stands for a node that is not in the tree. One that it copies stands
// for the first copy, but its attributes, properties and listeners go to all. Markup that makes no node makes an empty text node.
type Fragment struct {
	HTML    string
	Foreign string // "svg" or "math" to parse HTML as the content of that element
	Markers int    // how many; if none, HTML is not searched for them
	Once    bool   // it is cloned once, so there is no use in keeping it parsed
}

// Handles returns the number of handles that a copy of f has.
func (f *Fragment) Handles() int { return 2 + f.Markers }
