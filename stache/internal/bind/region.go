package bind

import (
	"slices"

	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/markup"
)

// A region is an instance of markup that was planned with its data.
type region struct {
	instance
	memory eval.Memory
	shape  []markup.Piece // all that its tags were expanded to
}

type regionKey struct{}

// showRegion plans the slot's markup with its data. If that comes out as before, the nodes stay, and only the contexts
// under them are replaced.
func (c *child) showRegion(s eval.Site) {
	v, slot := c.in.view, c.slot()
	old, _ := c.shows(regionKey{}).(*region)
	now := new(region)
	if old != nil {
		now.memory = old.memory.Next()
	}
	x := eval.NewExpansion(&v.r, c.in.frames, &now.memory)
	plan := eval.Checked(v.planner.Expand(slot.Pieces, slot.Context, func(p markup.Piece, place markup.Place) []markup.Piece {
		v.attempt(&c.Watcher, s.Node, func() { x.Expand(p, place) })
		v.checkHalted()
		now.shape = append(now.shape, x.Pieces...)
		return x.Pieces
	}))
	now.memory.Forget()
	s.Spend(eval.StepsPerClone)
	switch {
	case !c.fits(plan.Fit):
		c.clear()
	case old != nil && old.plan.Fragment.HTML == plan.Fragment.HTML && slices.Equal(old.shape, now.shape) && old.frames.Equal(&x.Frames):
		old.memory = now.memory
	default:
		now.Owner = now
		c.replace(&now.instance, plan, x.Frames, regionKey{})
	}
}

// followProbe puts a text slot where the parser put the element that stood in for its text.
func (p place) followProbe() {
	probe, doc := p.node(), p.in.view.doc
	doc.Move(probe+1, probe+1, probe)
	doc.Remove(probe, probe)
}
