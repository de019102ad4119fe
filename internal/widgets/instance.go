package widgets

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
)

type connector interface {
	OnConnect(ctx context.Context, host live.Element)
}

type disconnector interface {
	OnDisconnect()
}

// An Instance is the Go side of one element. Its document tells it what happens to that element. Its methods may be
// called from any goroutine, and report their failures as [compute.OnError] describes.
type Instance struct {
	definition *Definition
	parent     *compute.Watcher
	model      any
	scope      *scope.Scope
	fields     []field
	connection *connection // nil while out of the document
	resetValue *any        // of a form control, once it has been connected
	discreet   bool        // changes of private fields go to confidant, if anywhere
	confidant  func(event string, detail any)
}

// A field is the state of one property in one instance.
type field struct {
	*property
	initial  any  // what removing the attribute restores
	source   any  // an observable list or map that the page gave, which the field follows
	follower *job // does that, while connected
	written  bool // the page has set it since it was last announced
}

// A connection is one stay in the document.
type connection struct {
	job
	cancel context.CancelFunc
	view   *live.View
}

// A job is an effect that can be started under any watcher.
type job struct {
	compute.Watcher
	update func()
}

func (j *job) Update()  { j.update() }
func (j *job) Release() {}

// New makes a model for one element. Failures also go to the handler of parent, which may be nil.
func (d *Definition) New(parent *compute.Watcher) *Instance {
	w := &Instance{definition: d, parent: parent}
	// The model's own effects last as long as it does, since the element may always come back.
	owner := &job{update: func() {
		w.try("making its model", func() error {
			w.take(d.newModel())
			return nil
		})
	}}
	owner.StartUnder(parent, owner)
	return w
}

// Adopt is like [Definition.New] for a model that the caller has made, and whose effects the caller owns.
func (d *Definition) Adopt(parent *compute.Watcher, model any) (w *Instance, err error) {
	own := *d // each model may be of another type
	w = &Instance{definition: &own, parent: parent}
	compute.Untracked(func() {
		err = attempt(func() error {
			if err := own.learn(model); err != nil {
				return err
			}
			w.take(model)
			return nil
		})
	})
	if err != nil {
		return nil, fmt.Errorf("widget <%s>: %w", d.name, err)
	}
	return w, nil
}

func (w *Instance) take(model any) {
	w.model, w.scope = model, scope.New(model)
	for _, p := range w.definition.properties {
		value, _, _ := p.path.Read(w.scope) // a getter that fails has no value to restore
		w.fields = append(w.fields, field{property: p, initial: p.snapshot(value)})
	}
}

// Model returns what the template shows.
func (w *Instance) Model() any { return w.model }

// SetAttribute says that the element has an attribute. Names that the model does not know are ignored.
func (w *Instance) SetAttribute(name, value string) {
	w.takeAttribute(name, func(_ *field, t reflect.Type) (any, error) { return parseAttribute(value, t) })
}

// RemoveAttribute says that the element has lost an attribute.
func (w *Instance) RemoveAttribute(name string) {
	w.takeAttribute(name, func(f *field, t reflect.Type) (any, error) {
		if t.Kind() == reflect.Bool {
			return false, nil
		}
		return f.initial, nil
	})
}

func (w *Instance) takeAttribute(name string, meaning func(*field, reflect.Type) (any, error)) {
	w.try("attribute "+name, func() error {
		f := w.field(name)
		if f == nil || !f.writable {
			return nil
		}
		target, err := f.path.Target(w.scope)
		if err != nil {
			return err
		}
		value, err := meaning(f, attributeType(target, f.initial))
		if err != nil {
			return err
		}
		f.unfollow()
		f.source, f.written = nil, true
		return target.Set(value)
	})
}

// SetProperty sets a field, and reports whether the model has one of that name. If not, the property is the element's
// own.
func (w *Instance) SetProperty(name string, value any) (known bool) {
	w.try("property "+name, func() error {
		f := w.field(name)
		known = f != nil
		if !known {
			return w.explainMissing(name)
		}
		f.unfollow()
		f.source = nil
		if isCollection(value) {
			f.source = value
		}
		if f.source != nil && w.connection != nil {
			w.follow(f)
			return nil
		}
		return w.store(f, value)
	})
	return known
}

// explainMissing objects to a property that names a plain field, since the page clearly meant that field.
func (w *Instance) explainMissing(name string) error {
	if slices.Contains(scope.Names(w.model), name) {
		return errors.New("it is not observable in the model: make it an observe.Value")
	}
	return nil
}

// Property reads a field, and reports whether the model has one of that name.
func (w *Instance) Property(name string) (value any, known bool) {
	w.try("property "+name, func() (err error) {
		known = w.field(name) != nil
		value, err = w.Read(name)
		return err
	})
	return value, known
}

// field finds a property by its own name or an attribute's.
func (w *Instance) field(name string) *field {
	i := slices.IndexFunc(w.fields, func(f field) bool { return f.name == name })
	if i < 0 {
		name = strings.ToLower(name)
		i = slices.IndexFunc(w.fields, func(f field) bool { return slices.Contains(f.attributes, name) })
	}
	if i < 0 {
		return nil
	}
	return &w.fields[i]
}

// store sets f. What the conversion reads is tracked, and what the model's setter reads is not.
func (w *Instance) store(f *field, value any) error {
	target, err := f.path.Target(w.scope)
	if err != nil {
		return err
	}
	converted, err := scope.Convert(value, target.Type)
	if err != nil {
		return err
	}
	f.snapshot(value) // a Map is copied only by Set
	f.written = true
	compute.Untracked(func() { err = target.Set(converted.Interface()) })
	return err
}

func (w *Instance) follow(f *field) {
	f.follower = &job{update: func() {
		w.report("property "+f.name, attempt(func() error { return w.store(f, f.source) }))
	}}
	f.follower.StartUnder(w.parent, f.follower)
}

func (f *field) unfollow() {
	if f.follower != nil {
		f.follower.Stop()
		f.follower = nil
	}
}

// Connect says that the element, host, has entered the document, and mounts the template in root: the shadow root if
// there is one, or else host again. Both must last until Disconnect. Connecting twice does nothing.
func (w *Instance) Connect(host, root live.Element) {
	compute.Untracked(func() {
		if w.connection != nil || w.scope == nil {
			return
		}
		ctx, cancel := context.WithCancel(context.Background())
		c := &connection{cancel: cancel}
		w.connection = c
		for i := range w.fields {
			if f := &w.fields[i]; f.source != nil {
				w.follow(f)
			}
		}
		c.update = func() {
			for i := range w.fields {
				w.announce(&w.fields[i], host)
			}
			if model, ok := w.model.(connector); ok {
				w.try("OnConnect", func() error { model.OnConnect(ctx, host); return nil })
			}
			if w.connection != c { // the hook has removed the element
				return
			}
			if form := w.definition.form; form != nil {
				form.connect(w, host)
			}
			w.try("mounting", func() (err error) {
				c.view, err = w.definition.template.Mount(root, w.model)
				return err
			})
		}
		c.StartUnder(w.parent, c)
	})
}

// announce fires an event on host for each change of f, until the running effect ends.
func (w *Instance) announce(f *field, host live.Element) {
	tell := host.Dispatch
	if w.discreet && !f.public {
		tell = w.confidant
	}
	if tell == nil {
		return
	}
	var last any
	first := true
	compute.Effect(func() {
		value, _, err := f.path.Read(w.scope)
		if err != nil {
			return // the binding or the script that reads it is told
		}
		now := f.snapshot(value)
		// A two-way binding sends back what it hears, and a slice is never the same as its copy: stop that echo.
		quiet := first || compute.Same(last, now) || f.written && (scope.Equal(last, now) || reflect.DeepEqual(last, now))
		last, first, f.written = now, false, false
		if !quiet {
			compute.Untracked(func() { tell(f.name+"-changed", value) })
		}
	})
}

// Disconnect says that the element has left the document. It releases all but the model. Disconnecting twice does
// nothing.
func (w *Instance) Disconnect() {
	compute.Untracked(func() {
		c := w.connection
		if c == nil {
			return
		}
		w.connection = nil
		c.cancel()
		if c.view != nil {
			c.view.Close()
		}
		c.Stop()
		for i := range w.fields {
			w.fields[i].unfollow()
		}
		if model, ok := w.model.(disconnector); ok {
			w.try("OnDisconnect", func() error { model.OnDisconnect(); return nil })
		}
	})
}

// try runs fn untracked, and reports its error or panic.
func (w *Instance) try(what string, fn func() error) {
	compute.Untracked(func() { w.report(what, attempt(fn)) })
}

func (w *Instance) report(what string, err error) {
	if err != nil {
		w.parent.Report(fmt.Errorf("widget <%s>: %s: %w", w.definition.name, what, err))
	}
}
