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
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache"
)

// A Definition is one kind of widget.
type Definition struct {
	name       string
	template   *stache.Template
	newModel   func() any
	properties []*property
	shadow     bool
	css        string
	restricted bool // the page may use only what is in public
	public     []string
	methods    []string // those of public that are methods
	formValue  string
	form       formControl
}

// An Option changes how a widget is defined.
type Option func(*Definition)

// WithShadow renders the widget in an open shadow root, styled by css. The element's own children are then shown by
// the template's slot elements; without a shadow root the template replaces them.
func WithShadow(css string) Option {
	return func(d *Definition) { d.shadow, d.css = true, css }
}

// WithPublic names the fields and methods that the page may use, as a template spells them. A field has its attribute,
// property and event. A method becomes one of the element, which returns a promise; it may block, and gets a context
// if it takes one.
//
// Without this option a widget in WebAssembly opens every observable field and no method, and one on a server opens
// nothing. The program's own templates are not limited.
func WithPublic(names ...string) Option {
	return func(d *Definition) { d.restricted, d.public = true, append(d.public, names...) }
}

var definitions observe.Map

// Define says that each element called name shows tpl, with a model of its own from newModel. Defining a name again
// replaces the definition for the elements that are made afterwards.
//
// Define calls newModel once to learn the model's fields, so start work in OnConnect and not there.
func Define(name string, tpl *stache.Template, newModel func() any, opts ...Option) error {
	d := &Definition{name: name, template: tpl, newModel: newModel}
	d.apply(opts)
	if err := d.prepare(); err != nil {
		return fmt.Errorf("widget: cannot define %q: %w", name, err)
	}
	definitions.Set(name, d)
	return nil
}

// NewDefinition returns a definition for a document that makes the models itself and passes them to
// [Definition.Adopt], as a server does. [Lookup] does not know it, and it is private unless an option says otherwise.
func NewDefinition(name string, tpl *stache.Template, opts ...Option) (*Definition, error) {
	d := &Definition{name: name, template: tpl, restricted: true}
	d.apply(opts)
	if err := d.check(); err != nil {
		return nil, fmt.Errorf("widget: cannot define %q: %w", name, err)
	}
	return d, nil
}

// Lookup returns the definition of name, or nil. It is tracked, so an effect can wait for a name to be defined.
func Lookup(name string) *Definition {
	d, _ := definitions.Get(name).(*Definition)
	return d
}

func (d *Definition) apply(opts []Option) {
	for _, opt := range opts {
		opt(d)
	}
	if d.form != nil && !slices.Contains(d.public, d.formValue) {
		d.public = append(d.public, d.formValue)
	}
}

func (d *Definition) check() error {
	if err := checkName(d.name); err != nil {
		return err
	}
	if d.template == nil {
		return errors.New("the template is nil")
	}
	return nil
}

func (d *Definition) prepare() error {
	err := d.check()
	switch {
	case err != nil:
		return err
	case d.newModel == nil:
		return errors.New("the function that makes its model is nil")
	}
	stop := compute.Root(func() {
		err = attempt(func() error { return d.learn(d.newModel()) })
	})
	stop()
	return err
}

// learn finds the properties and the public methods of a model.
func (d *Definition) learn(model any) (err error) {
	d.properties, err = propertiesOf(model)
	if err != nil {
		return err
	}
	if d.form != nil {
		if err := d.form.check(d, model); err != nil {
			return err
		}
	}
	for _, p := range d.properties {
		p.public = !d.restricted || slices.Contains(d.public, p.name)
	}
	d.methods = nil
	for _, name := range d.public {
		switch {
		case slices.ContainsFunc(d.properties, func(p *property) bool { return p.name == name }):
		case methodOf(scope.New(model), name) != nil:
			d.methods = append(d.methods, name)
		default:
			return fmt.Errorf("%s is public, but %T has no observable field or method of that name: it has %s",
				name, model, strings.Join(scope.Names(model), ", "))
		}
	}
	return checkHooks(model)
}

var reservedNames = strings.Fields(`annotation-xml color-profile font-face font-face-src font-face-uri
	font-face-format font-face-name missing-glyph`)

// checkName follows https://html.spec.whatwg.org/multipage/custom-elements.html#valid-custom-element-name.
func checkName(name string) error {
	switch {
	case name == "" || name[0] < 'a' || name[0] > 'z' || !strings.Contains(name, "-"):
		return errors.New(`a name starts with a lower-case letter and has a hyphen, as in "my-counter"`)
	case slices.Contains(reservedNames, name):
		return errors.New("SVG or MathML has an element of that name")
	}
	for _, r := range name {
		if r < 0x80 && (r < 'a' || r > 'z') && (r < '0' || r > '9') && !strings.ContainsRune("-._", r) {
			return fmt.Errorf("a name cannot contain %q", r)
		}
	}
	return nil
}

// checkHooks refuses a method that is named like a hook and would never be called.
func checkHooks(model any) error {
	names := scope.Names(model)
	if _, ok := model.(connector); !ok && slices.Contains(names, "onConnect") {
		return fmt.Errorf("OnConnect of %T must be a method that takes (context.Context, live.Element) and returns nothing", model)
	}
	if _, ok := model.(disconnector); !ok && slices.Contains(names, "onDisconnect") {
		return fmt.Errorf("OnDisconnect of %T must be a method that takes and returns nothing", model)
	}
	return nil
}

// Shadow reports whether the widget renders in a shadow root, and with which styles.
func (d *Definition) Shadow() (css string, ok bool) { return d.css, d.shadow }

// Properties returns the names of the element's properties.
func (d *Definition) Properties() (names []string) {
	for _, p := range d.properties {
		names = append(names, p.name)
	}
	return names
}

// Attributes returns the names of the attributes that set a property.
func (d *Definition) Attributes() (names []string) {
	for _, p := range d.properties {
		if p.writable {
			names = append(names, p.attributes...)
		}
	}
	return names
}

// Public returns the names that the page may use: those of [WithPublic], or else all properties.
func (d *Definition) Public() []string {
	if d.restricted {
		return slices.Clone(d.public)
	}
	return d.Properties()
}

// Methods returns the public names that are methods.
func (d *Definition) Methods() []string { return slices.Clone(d.methods) }

// attempt turns a panic in the model's code into an error.
func attempt(fn func() error) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
	}()
	return fn()
}
