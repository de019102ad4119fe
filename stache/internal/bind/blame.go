package bind

import (
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Blame implements blame.View.
func (v *view) Blame(n live.Node, name string, err error) bool {
	p, ok := v.root.find(n)
	if !ok || p.slot().Tag == nil {
		return false
	}
	p.outer().Report(link.ErrorAt(writerOf(p.slot().Tag, name), err))
	return true
}

// find returns the slot under c that has a node.
func (c *child) find(n live.Node) (place, bool) {
	for _, run := range c.list.Runs {
		in := instanceOf(run)
		if index := int(n) - int(in.Start) - 2; 0 <= index && index < len(in.plan.Slots) {
			return place{in, index}, true
		}
		for _, b := range in.held {
			if inner, isChild := b.(*child); isChild {
				if p, ok := inner.find(n); ok {
					return p, true
				}
			}
		}
	}
	return place{}, false
}

// writerOf returns the place of the item that writes an attribute or property, or else of the tag.
func writerOf(tag *markup.Tag, name string) syntax.Pos {
	for i := range tag.Items {
		if tag.Items[i].Name == name {
			return tag.Items[i].Pos
		}
	}
	return tag.Pos
}
