package widget

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/live"
)

// A Definition is one kind of widget.
type Definition widgets.Definition

func (d *Definition) inner() *widgets.Definition { return (*widgets.Definition)(d) }

// Shadow reports whether the widget renders in a shadow root, and with which styles.
func (d *Definition) Shadow() (css string, ok bool) { return d.inner().Shadow() }

// Properties returns the names of the element's properties.
func (d *Definition) Properties() (names []string) { return d.inner().Properties() }

// Attributes returns the names of the attributes that set a property.
func (d *Definition) Attributes() (names []string) { return d.inner().Attributes() }

// New makes a model for one element. Failures also go to the handler of parent, which may be nil.
func (d *Definition) New(parent *compute.Watcher) *Instance {
	return (*Instance)(d.inner().New(parent))
}

// An Instance is the Go side of one element. Its document tells it what happens to that element. Its methods may be
// called from any goroutine, and report their failures as [compute.OnError] describes.
type Instance widgets.Instance

func (w *Instance) inner() *widgets.Instance { return (*widgets.Instance)(w) }

// Model returns what the template shows.
func (w *Instance) Model() any { return w.inner().Model() }

// SetAttribute says that the element has an attribute. Names that the model does not know are ignored.
func (w *Instance) SetAttribute(name, value string) { w.inner().SetAttribute(name, value) }

// RemoveAttribute says that the element has lost an attribute.
func (w *Instance) RemoveAttribute(name string) { w.inner().RemoveAttribute(name) }

// SetProperty sets a field, and reports whether the model has one of that name. If not, the property is the element's
// own.
func (w *Instance) SetProperty(name string, value any) (known bool) {
	return w.inner().SetProperty(name, value)
}

// Property reads a field, and reports whether the model has one of that name.
func (w *Instance) Property(name string) (value any, known bool) { return w.inner().Property(name) }

// Connect says that the element, host, has entered the document, and mounts the template in root: the shadow root if
// there is one, or else host again. Both must last until Disconnect. Connecting twice does nothing.
func (w *Instance) Connect(host, root live.Element) { w.inner().Connect(host, root) }

// Disconnect says that the element has left the document. It releases all but the model. Disconnecting twice does
// nothing.
func (w *Instance) Disconnect() { w.inner().Disconnect() }
