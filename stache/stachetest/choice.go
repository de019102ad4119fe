package stachetest

import "slices"

// A radioGroup is the radio buttons in the document that exclude each other.
type radioGroup struct {
	key     groupKey
	members map[*node]bool
	checked *node
}

type groupKey struct {
	owner *node // the form, or else the root of the tree
	name  string
}

// regroup puts n in the radio group where it now belongs, if any.
func (d *document) regroup(n *node) {
	c := n.control
	if c == nil {
		return
	}
	if group := c.group; group != nil {
		c.group = nil
		delete(group.members, n)
		if len(group.members) == 0 {
			delete(d.radios, group.key)
		} else if group.checked == n {
			group.checked = nil
		}
	}
	if !n.connected || !n.isInput("radio") || n.get("name") == "" || c.renamed {
		return
	}
	key := groupKey{n.form(), n.get("name")}
	if key.owner == nil {
		key.owner = n.root()
	}
	if d.radios[key] == nil {
		d.radios[key] = &radioGroup{key: key, members: map[*node]bool{}}
	}
	c.group = d.radios[key]
	c.group.members[n] = true
	d.setChecked(n, c.checked)
}

func (d *document) setChecked(n *node, checked bool) {
	d.mirror = nil
	n.control.checked = checked
	switch group := n.control.group; {
	case group == nil:
	case checked && group.checked != n:
		if group.checked != nil {
			group.checked.control.checked = false
		}
		group.checked = n
	case !checked && group.checked == n:
		group.checked = nil
	}
}

// setCheckedProperty also gives a radio button's check back to its group, as [live.Document.SetProperty] promises.
func (d *document) setCheckedProperty(n *node, checked bool) {
	c := n.control
	if d.checksInClick != nil {
		d.checksInClick[n] = checked
	}
	gaveUp := c.checked && !checked && c.group != nil
	c.dirtyChecked = true
	d.setChecked(n, checked)
	if !gaveUp {
		return
	}
	for other := range c.group.members {
		if other != n && other.has("checked") {
			d.setChecked(other, true)
		}
	}
}

func (n *node) options() (options []*node) {
	for below := range n.descendants() {
		if below.is("option") {
			options = append(options, below)
		}
	}
	return options
}

// chosen returns the values of the selected options.
func (n *node) chosen() (values []string) {
	for _, option := range n.options() {
		if option.control.checked {
			values = append(values, option.value())
		}
	}
	return values
}

func (d *document) setSelected(option *node, selected bool) {
	d.mirror = nil
	if menu := option.closest("select"); selected && menu != nil && !menu.has("multiple") {
		for _, other := range menu.options() {
			other.control.checked = false
		}
	}
	option.control.checked = selected
}

func (d *document) optionsChanged(menu *node) { d.unsettle().selects[menu] = true }

func (n *node) settleSelect() {
	if n.control.wanted != nil {
		n.selectWanted()
	} else if !n.has("multiple") {
		n.selectOne()
	}
}

func (n *node) selectWanted() {
	for _, option := range n.options() {
		option.control.checked = slices.Contains(n.control.wanted, option.value())
		option.control.dirtyChecked = true
		option.put("selected", "", option.control.checked)
	}
	if !n.has("multiple") {
		n.keepLastSelected()
	}
}

// selectOne is https://html.spec.whatwg.org/multipage/form-elements.html#selectedness-setting-algorithm.
func (n *node) selectOne() {
	if n.keepLastSelected() || n.number("size", 1) > 1 {
		return
	}
	if first := n.firstEnabledOption(); first != nil {
		first.control.checked = true
	}
}

func (n *node) firstEnabledOption() *node {
	return n.find(func(o *node) bool { return o.is("option") && !o.isDisabled() })
}

func (n *node) keepLastSelected() (found bool) {
	for _, option := range slices.Backward(n.options()) {
		option.control.checked = option.control.checked && !found
		found = found || option.control.checked
	}
	return found
}
