package stachetest

import (
	"slices"

	"github.com/livestache/livestache/compute"
)

// This file keeps the promise of [live.Document.SetAttribute]: once a change is over, controls show what fresh markup
// would, unless the user has changed them.

// unsettled is what a change has left to do.
type unsettled struct {
	due       bool
	following map[*node]bool // whether each control showed its markup before the change
	selects   map[*node]bool
	renamed   []*node // radio buttons that are in no group meanwhile, since rows may be trading names
	radios    []*node
}

// unsettle has the controls looked at once for the whole change, or sooner if something is read.
func (d *document) unsettle() *unsettled {
	if !d.unsettled.due {
		d.unsettled = unsettled{due: true, following: map[*node]bool{}, selects: map[*node]bool{}}
		compute.Defer(d.settleControls)
	}
	return &d.unsettled
}

func (d *document) settleControls() {
	u := d.unsettled
	if !u.due {
		return
	}
	d.unsettled, d.mirror = unsettled{}, nil
	for n, follows := range u.following {
		if follows {
			n.showMarkup()
		}
	}
	for menu := range u.selects {
		menu.settleSelect()
	}
	for _, n := range u.renamed {
		n.control.renamed = false
		d.regroup(n)
	}
	for _, n := range u.radios {
		d.settleRadio(n)
	}
}

// writeAttribute is setAttribute for a view.
func (d *document) writeAttribute(n *node, name, value string, present bool) {
	switch {
	case n.is("input"):
		d.beforeInputChange(n, name, value)
	case slices.Contains([]string{"multiple", "size", "selected", "disabled"}, name):
		d.beforeOptionsChange(n)
	case name == "muted" && n.is("audio", "video"):
		d.setProperty(n, "muted", present)
	}
	d.setAttribute(n, name, value, present)
}

func (d *document) beforeInputChange(n *node, name, value string) {
	if name == "type" || name == "multiple" || n.isInput("range") && (name == "min" || name == "max" || name == "step") {
		d.noteFollowing(n, func() bool { return !n.isField() || n.value() == n.sanitize(n.get("value")) })
	}
	regroups := n.isInput("radio") && slices.Contains([]string{"name", "form", "type", "checked"}, name)
	if n.connected && (regroups || name == "type" && value == "radio") {
		u := d.unsettle()
		u.radios = append(u.radios, n)
		if group := n.control.group; group != nil && n.control.checked {
			for rival := range group.members {
				u.radios = append(u.radios, rival)
			}
		}
	}
	if name == "name" {
		u := d.unsettle()
		n.control.renamed, u.renamed = true, append(u.renamed, n)
	}
}

// beforeOptionsChange is called for any node whose children are about to change.
func (d *document) beforeOptionsChange(n *node) {
	if !n.is("select", "optgroup", "option") {
		return
	}
	if menu := n.closest("select"); menu != nil && menu.control.wanted == nil {
		d.noteFollowing(menu, func() bool {
			if d.unsettled.selects[menu] {
				menu.settleSelect()
			}
			marked := menu.markedOptions()
			return !slices.ContainsFunc(menu.options(), func(option *node) bool { return option.control.checked != marked[option] })
		})
	}
}

func (d *document) noteFollowing(n *node, follows func() bool) {
	following := d.unsettle().following
	if _, known := following[n]; !known {
		following[n] = follows()
	}
}

// markedOptions returns the options that the markup of a select selects.
func (n *node) markedOptions() map[*node]bool {
	marked := map[*node]bool{}
	for _, option := range n.options() {
		if option.has("selected") && !n.has("multiple") {
			clear(marked)
		}
		if option.has("selected") {
			marked[option] = true
		}
	}
	if len(marked) == 0 && !n.has("multiple") && n.number("size", 1) <= 1 {
		marked[n.firstEnabledOption()] = true
	}
	return marked
}

func (n *node) showMarkup() {
	if n.is("input") {
		n.control.text = n.sanitize(n.get("value"))
		return
	}
	marked := n.markedOptions()
	for _, option := range n.options() {
		option.control.checked = marked[option]
	}
}

// settleRadio checks the last button of a group that has the attribute, unless the user has chosen another.
func (d *document) settleRadio(n *node) {
	group := n.control.group
	if !n.has("checked") || group != nil && group.checked != nil && !group.checked.has("checked") {
		return
	}
	heir := n
	if group != nil && group.countMarked() > 1 {
		for other := range n.root().descendants() {
			if group.members[other] && other.has("checked") {
				heir = other
			}
		}
	}
	d.setChecked(heir, true)
}

func (g *radioGroup) countMarked() (count int) {
	for member := range g.members {
		if member.has("checked") {
			count++
		}
	}
	return count
}
