// Package widgets is the work behind package widget, which describes what a widget does. It also has what only the
// module's own documents need: models that a server makes, and the line between public and private names.
package widgets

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

// NewDefinition begins a definition. Apply the options, and then call [Definition.Register] or [Definition.Finish].
func NewDefinition(name string, tpl *stache.Template) *Definition {
	return &Definition{name: name, template: tpl}
}

// SetShadow applies widget.WithShadow.
func SetShadow(d *Definition, css string) { d.shadow, d.css = true, css }

// Restrict applies widget.WithPublic.
func Restrict(d *Definition, public ...string) {
	d.restricted, d.public = true, append(d.public, public...)
}

// Finish completes a definition whose models the caller makes and passes to [Definition.Adopt].
func (d *Definition) Finish() error {
	if d.form != nil && !slices.Contains(d.public, d.formValue) {
		d.public = append(d.public, d.formValue)
	}
	if err := checkName(d.name); err != nil {
		return d.refuse(err)
	}
	if d.template == nil {
		return d.refuse(errors.New("the template is nil"))
	}
	return nil
}

var definitions observe.Map

// Register completes a definition whose models come from newModel, and makes it known to [Lookup].
func (d *Definition) Register(newModel func() any) error {
	err := d.Finish()
	if err != nil {
		return err
	}
	if newModel == nil {
		return d.refuse(errors.New("the function that makes its model is nil"))
	}
	d.newModel = newModel
	stop := compute.Root(func() {
		err = attempt(func() error { return d.learn(newModel()) })
	})
	stop()
	if err != nil {
		return d.refuse(err)
	}
	definitions.Set(d.name, d)
	return nil
}

func (d *Definition) refuse(why error) error {
	return fmt.Errorf("widget: cannot define %q: %w", d.name, why)
}

// Lookup returns the definition of name, or nil. It is tracked, so an effect can wait for a name to be defined.
func Lookup(name string) *Definition {
	d, _ := definitions.Get(name).(*Definition)
	return d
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

// Public returns the names that the page may use: those of [Restrict], or else all properties.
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
