package stachetest

import (
	"maps"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/widgets"
)

// maxWidgetDepth stops a widget whose template holds the widget itself.
const maxWidgetDepth = 200

// A custom is an element that is a widget, or may become one when its name is defined. While the element is in the
// document, it is the job of a watcher that waits for the definition and connects the widget.
type custom struct {
	compute.Watcher
	document *document
	node     *node
	instance *widgets.Instance
	early    map[string]any // properties from before the definition, as they were given
	form     *formState     // if the widget is a form control
	watching bool
	releases []func() // of the handles that the connected widget has
}

func (n *node) instance() *widgets.Instance {
	if n.custom == nil {
		return nil
	}
	return n.custom.instance
}

func (d *document) initCustom(n *node) {
	if n.kind == elementNode && n.namespace == "" && strings.Contains(n.name, "-") {
		n.custom = &custom{document: d, node: n, early: map[string]any{}}
		compute.Untracked(n.custom.upgrade)
	}
}

func (c *custom) upgrade() {
	definition := widgets.Lookup(c.node.name)
	if definition == nil {
		return
	}
	if _, ok := definition.Shadow(); ok {
		c.node.shadow = &node{kind: shadowNode, host: c.node, connected: c.node.connected}
	}
	if definition.FormValue() != "" {
		c.form = new(formState)
	}
	c.instance = definition.New(c.document.watcher)
	for _, a := range c.node.attributes {
		c.instance.SetAttribute(a.name, a.value)
	}
	for _, name := range slices.Sorted(maps.Keys(c.early)) {
		c.instance.SetProperty(name, c.early[name])
	}
	c.early = nil
}

// customMoved connects or disconnects a widget when the change is over. By then it has all its properties, and one
// that was only taken elsewhere is left alone.
func (d *document) customMoved(n *node) {
	c := n.custom
	if c == nil {
		return
	}
	compute.Defer(func() {
		was := c.watching
		c.watching = n.connected
		if c.watching && !was {
			c.StartUnder(d.watcher, c)
		} else if was && !c.watching {
			c.Stop()
		}
	})
}

// Update implements [compute.Job].
func (c *custom) Update() {
	if c.instance == nil {
		c.upgrade()
	}
	if c.instance == nil || c.releases != nil || c.isTooDeep() {
		return
	}
	host, release := c.document.element(c.node)
	root := host
	c.releases = []func(){release}
	if c.node.shadow != nil {
		root, release = c.document.element(c.node.shadow)
		c.releases = append(c.releases, release)
	}
	c.instance.Connect(host, root)
}

func (c *custom) isTooDeep() bool {
	depth := 0
	for n := c.node; n != nil; n = n.outer() {
		if n.custom != nil {
			depth++
		}
	}
	if depth > maxWidgetDepth {
		c.document.report("<%s> is inside %d other widgets: does it hold itself?", c.node.name, maxWidgetDepth)
	}
	return depth > maxWidgetDepth
}

// Release implements [compute.Job].
func (c *custom) Release() {
	if c.instance != nil {
		c.instance.Disconnect()
	}
	for _, release := range c.releases {
		release()
	}
	c.releases = nil
}
