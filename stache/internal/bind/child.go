package bind

import (
	"reflect"
	"strconv"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/nodelist"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A child is the binding of a tag or region between elements. What it shows stands before its anchor, except that the
// anchor of a variable is a text node and holds the text itself.
type child struct {
	compute.Watcher
	place
	list nodelist.List
	text live.Text // in the anchor
	loop *loop     // while it shows a collection
}

func (p place) bindChild() {
	if p.showField() {
		return
	}
	v := p.in.view
	c := takeSpare(&v.spareChild)
	c.place, c.list.Anchor, c.text, c.loop = p, p.node(), "", nil
	c.StartUnder(p.outer(), c)
	if len(c.list.Runs) == 0 && c.Idle() {
		c.Stop()
		v.spareChild = c
		return
	}
	p.in.hold(c)
	if p.index == 0 && p.in.plan.Leading {
		p.in.Leading = &c.list
	}
}

// showField shows a plain field of the context, which needs no binding. It reports whether the tag is one.
func (p place) showField() bool {
	slot := p.slot()
	if n := slot.Piece.Node; slot.Kind != markup.Child || n.Kind != syntax.Variable || n.Raw || slot.Context.InTable() {
		return false
	}
	s := p.in.frames.Site(&p.in.view.r, &slot.Piece)
	var text string
	switch field := s.Field(); field.Kind {
	case reflect.String:
		text = escape.Clean(field.String)
	case reflect.Int:
		text = strconv.Itoa(field.Int)
	default:
		return false
	}
	s.SpendBytes(len(text))
	new(live.Text).Patch(p.in.view.doc, p.node(), text)
	return true
}

// takeSpare returns the spare binding, or else a new one.
func takeSpare[T any](spare **T) *T {
	b := *spare
	if b == nil {
		return new(T)
	}
	*spare = nil
	return b
}

func (c *child) Update() {
	if c.slot().Context.BeforeRows() {
		c.unsettleRows()
	}
	if !c.in.view.attempt(&c.Watcher, c.slot().Piece.Node, c.render) {
		c.clear()
	}
}

func (c *child) Release() { c.list.Release() }

func (c *child) render() {
	slot := c.slot()
	s := c.in.frames.Site(&c.in.view.r, &slot.Piece)
	if slot.Kind == markup.Region {
		c.showRegion(s)
		return
	}
	if c.showBasic(s) {
		return
	}
	o := s.Choose()
	if o.Loops {
		c.showRows(s, o.Value)
		return
	}
	c.loop = nil
	if o.Body != nil {
		c.showPart(s, o.Part)
		return
	}
	if text, isText := o.Value.(string); isText && !s.Node.Raw {
		s.SpendBytes(len(text))
		c.showPlain(s, text)
		return
	}
	switch parts, value := s.Spread(o.Value); {
	case len(parts) == 1 && eval.IsMarkup(o.Value):
		c.showPart(s, parts[0])
	case len(parts) > 0:
		c.showParts(s, parts)
	default:
		c.showValue(s, value)
	}
}

// showBasic shows the commonest variables by a short cut, and reports whether s was one.
func (c *child) showBasic(s eval.Site) bool {
	if s.Node.Kind != syntax.Variable || s.Node.Raw {
		return false
	}
	b := s.Basic()
	if b.Kind == reflect.Invalid {
		return false
	} else if b.Kind != reflect.String {
		b.String = scope.Text(b.Value())
	}
	c.loop = nil
	s.SpendBytes(len(b.String))
	c.showPlain(s, b.String)
	return true
}

// charge accounts for an instance of body in f.
func (c *child) charge(s eval.Site, body *syntax.Body, f eval.Frame) {
	c.in.view.checkHalted()
	s.Spend(eval.StepsPerClone)
	s.Enter(body, f)
}

// shows returns the owner of the run that c shows, if that is all and has the key.
func (c *child) shows(key any) nodelist.Owner {
	if runs := c.list.Runs; len(runs) == 1 && runs[0].Key == key {
		return runs[0].Owner
	}
	return nil
}

// replace builds in, and makes it all that c shows.
func (c *child) replace(in *instance, plan *markup.Plan, fs eval.Frames, key any) {
	c.setText("")
	in.Key = key
	live.Replace(c.in.view.doc, &c.list, func() *nodelist.Run { return in.build(c, plan, fs) })
}

func (c *child) setText(text string) { c.text.Patch(c.in.view.doc, c.list.Anchor, text) }

func (c *child) removeRuns() { live.Clear(c.in.view.doc, &c.list) }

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
