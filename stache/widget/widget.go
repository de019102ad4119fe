// Package widget is the half of a custom element that needs no browser: a name, a template and a model.
//
// Programs define widgets with wasm.Define or server.Handler.Define, and need this package only for the options,
// [WithShadow], [WithPublic] and [WithFormValue]. [Definition] and [Instance] are for the documents that show widgets.
//
// # Attributes and properties
//
// Each observable field of the model is a property of the element, under the name by which a template reads it. So is
// a name that has a setter method, and a compute, which can only be read. A property takes any value that converts to
// the field's type, and one that is of that type stays unchanged. A list or map that had to be copied is followed.
//
// The field ZoomLevel also has the attributes zoom-level and zoomlevel. A bool is true when its attribute is there,
// unless that says "false". Lists, maps and structs are written as JSON. Removing an attribute gives the field the
// value that the model was made with, and a bool false.
//
// When the field changes, the element fires the event zoomLevel-changed, whose detail is the new value.
//
// The program's own templates can use all of these. [WithPublic] says which the page around them can.
//
// # Hooks
//
// A model may have either of these methods. They run inside a change, and must not block.
//
//	OnConnect(ctx context.Context, host live.Element)
//	OnDisconnect()
//
// OnConnect is called when the element enters the document, after its attributes are read and before it renders.
// Host is the element itself, whose Dispatch method emits DOM events. When the element leaves the document, ctx and the
// effects that OnConnect made end, and OnDisconnect is called. The model lasts, and is shown again if the element
// comes back.
package widget

import (
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/stache"
)

// An Option changes how a widget is defined.
type Option func(*Definition)

// WithShadow renders the widget in an open shadow root, styled by css. The element's own children are then shown by
// the template's slot elements; without a shadow root the template replaces them.
func WithShadow(css string) Option {
	return func(d *Definition) { widgets.SetShadow(d.inner(), css) }
}

// WithPublic names the fields and methods that the page may use, as a template spells them. A field has its attribute,
// property and event. A method becomes one of the element, which returns a promise; it may block, and gets a context
// if it takes one.
//
// Without this option a widget in WebAssembly opens every observable field and no method, and one on a server opens
// nothing. The program's own templates are not limited.
func WithPublic(names ...string) Option {
	return func(d *Definition) { widgets.Restrict(d.inner(), names...) }
}

// WithFormValue makes the element a form control, whose value is the model's field of that name. The field is public,
// and so is user input.
//
// The form sends the value as a tag would print it, under the element's name attribute; a list sends each of its items.
// With the attribute required, the zero value is invalid. So is any value for which this optional method of the model
// returns a message. It is called again when an observable that it read changes.
//
//	ValidationMessage() string
//
// Resetting the form restores the value that the widget first showed, and going back to the page restores the last. If
// the model has a field Disabled, that says whether the element or a fieldset around it is disabled. Either way, a
// disabled widget gets no clicks or keys.
func WithFormValue(name string) Option {
	return func(d *Definition) { widgets.SetFormValue(d.inner(), name) }
}

// Define says that each element called name shows tpl, with a model of its own from newModel. Defining a name again
// replaces the definition for the elements that are made afterwards.
//
// Define calls newModel once to learn the model's fields, so start work in OnConnect and not there.
func Define(name string, tpl *stache.Template, newModel func() any, opts ...Option) error {
	d := widgets.NewDefinition(name, tpl)
	for _, opt := range opts {
		opt((*Definition)(d))
	}
	return d.Register(newModel)
}

// Lookup returns the definition of name, or nil. It is tracked, so an effect can wait for a name to be defined.
func Lookup(name string) *Definition { return (*Definition)(widgets.Lookup(name)) }
