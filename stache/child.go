package stache

import (
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A child is the binding of a tag or region between elements. What it shows stands before its anchor, except that the
// anchor of a variable is a text node and holds the text itself.
type child struct {
	compute.Watcher
	place
	list nodelist.List
	text string // in the anchor
	loop *loop  // while it shows a collection
}

func (p place) bindChild() {
	v := p.in.view
	c := v.spareChild
	if v.spareChild = nil; c == nil {
		c = new(child)
	}
	c.place, c.list.Anchor, c.text, c.loop = p, p.node(), "", nil
	if c.StartUnder(p.outer(), c); len(c.list.Runs) == 0 && c.Idle() {
		c.Stop()
		v.spareChild = c
		return
	}
	if p.in.hold(c); p.index == 0 && p.in.plan.Leading {
		p.in.Leading = &c.list
	}
}

func (c *child) Update() {
	if !c.in.view.attempt(&c.Watcher, c.slot().Piece.Node, c.render) {
		c.clear()
	}
}

func (c *child) Release() { c.list.Release() }

func (c *child) render() {
	slot := c.slot()
	s := c.in.frames.site(&c.in.view.renderer, &slot.Piece)
	if slot.Kind == markup.Region {
		c.showRegion(s)
		return
	}
	o := s.choose()
	if o.loops {
		c.showRows(s, o.value)
		return
	}
	if c.loop = nil; o.body != nil {
		c.showPart(s, o.part)
		return
	}
	switch parts, value := s.spread(o.value); {
	case len(parts) == 1 && isMarkup(o.value):
		c.showPart(s, parts[0])
	case len(parts) > 0:
		c.showParts(s, parts)
	default:
		c.showValue(s, value)
	}
}

func (c *child) showValue(s site, value any) {
	if fn := asCallback(value); fn != nil {
		c.showCallback(s, fn)
		return
	}
	switch text, isMarkup := s.textBetweenElements(value); {
	case text == "":
		c.clear()
	case isMarkup:
		c.showHTML(text)
	case c.slot().Context.InTable() && strings.Trim(text, " \t\r\n\f") != "" && !c.fits(markup.Escapes):
		c.clear()
	case s.node.Kind == syntax.Variable && c.in.parent != nil:
		c.removeRuns()
		c.setText(escape.Clean(text))
	default:
		c.showText(escape.Clean(text))
	}
}

func (c *child) setText(text string) {
	if text != c.text {
		c.text = text
		c.in.view.doc.SetText(c.list.Anchor, text)
	}
}

// The keys of runs that are neither rows nor parts.
type (
	textKey string
	htmlKey string
)

var textPlan = new(markup.Plan) // no markup makes an empty text node

// showText is for a tag whose anchor is a comment.
func (c *child) showText(text string) {
	if len(c.list.Runs) != 1 || !isText(c.list.Runs[0]) {
		c.replace(new(instance), textPlan, frames{}, nil)
	}
	if run := c.list.Runs[0]; run.Key != textKey(text) {
		run.Key = textKey(text)
		c.in.view.doc.SetText(run.Start, text)
	}
}

func isText(run *nodelist.Run) bool {
	_, ok := run.Key.(textKey)
	return ok
}

func (c *child) showHTML(html string) {
	if c.shows(htmlKey(html)) != nil {
		return
	} else if !c.fitsRaw(html) {
		c.clear()
		return
	}
	c.replace(new(instance), c.planOf(html), frames{}, htmlKey(html))
}

func (c *child) planOf(html string) *markup.Plan {
	return &markup.Plan{Fragment: live.Fragment{HTML: html, Foreign: c.slot().Context.Foreign(), Once: true}}
}

func (c *child) showCallback(s site, fn callback) {
	name, in := c.slot().Context.Placeholder(), new(instance)
	c.replace(in, c.planOf("<"+name+"></"+name+">"), frames{}, nil)
	in.hold(c.in.view.schedule(fn, s.node, in.Start, &c.Watcher))
}

// showRegion plans the slot's markup with its data. Nothing of the last render is kept.
func (c *child) showRegion(s site) {
	v, slot := c.in.view, c.slot()
	plan, fs := v.expand(slot.Pieces, slot.Context, c.in.frames, func(evaluate func()) {
		v.attempt(&c.Watcher, s.node, evaluate)
		v.checkHalted()
	})
	if s.spend(stepsPerClone); c.fits(plan.Fit) {
		c.replace(new(instance), plan, fs, nil)
	} else {
		c.clear()
	}
}

// checkHalted passes on a limit that an inner update has met.
func (v *view) checkHalted() {
	if v.halted != nil {
		panic(failure{v.halted})
	}
}

// charge accounts for an instance of body in f.
func (c *child) charge(s site, body *syntax.Body, f frame) {
	c.in.view.checkHalted()
	s.spend(stepsPerClone)
	s.enter(body, f)
}

// shows returns the instance that c shows, if that is all and has the key.
func (c *child) shows(key any) *instance {
	if runs := c.list.Runs; len(runs) == 1 && runs[0].Key == key {
		return runs[0].Owner.(*instance)
	}
	return nil
}

// replace builds in, and makes it all that c shows.
func (c *child) replace(in *instance, plan *markup.Plan, fs frames, key any) {
	c.empty()
	in.build(c, plan, fs)
	in.Key, c.list.Runs = key, []*nodelist.Run{&in.Run}
	c.in.view.doc.Move(in.First(), in.End, c.list.Anchor)
}

func (c *child) removeRuns() {
	if runs := c.list.Runs; len(runs) > 0 {
		c.in.view.doc.Remove(runs[0].First(), runs[len(runs)-1].End)
		c.list.Release()
	}
}

// empty removes all that c shows.
func (c *child) empty() {
	c.setText("")
	c.removeRuns()
}

// clear is empty, and also forgets the collection that c was following.
func (c *child) clear() {
	c.loop = nil
	c.empty()
}
