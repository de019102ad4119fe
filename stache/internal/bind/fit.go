package bind

import (
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxWidenings is how often one change may widen regions before the whole view becomes one.
const maxWidenings = 8

// fitting is how a view deals with markup that Compile could not foresee, such as a dynamic partial that leaves an
// element open. The tag's region is widened for good, and the view is rendered again from the new plans.
type fitting struct {
	replanned compute.Source
	rendering bool // the whole view
	fit       fitState
}

// A fitState is what has come of the latest render of the whole view.
type fitState uint8

const (
	allFits fitState = iota
	stuck            // something does not fit, and no region can be widened for it
	widened          // something does not fit, and new plans may mend that
)

// widen says that what c rendered does not fit its slot.
func (v *view) widen(c *child) {
	v.fit = max(v.fit, stuck)
	for ; c != nil; c = c.in.parent {
		// A constant is a new tag in each render, so nothing can be remembered of it.
		if n := c.slot().Piece.Node; (n.Expr == nil || n.Expr.Kind != syntax.Literal) && v.planner.Widen(n) {
			v.fit = widened
			break
		}
	}
	if !v.rendering {
		v.replanned.Notify()
	}
}

func (v *view) renderUntilItFits(render func()) {
	v.rendering = true
	defer func() { v.rendering = false }()
	for round := 0; ; round++ {
		v.fit = allFits
		render()
		switch {
		case v.fit == allFits || v.halted != nil:
			return
		case v.fit == widened && round < maxWidenings:
		case v.planner.All:
			v.Report(link.ErrorAt(v.root.slot().Piece.Node.Pos, markup.ErrMisfit))
			return
		default:
			v.planner = markup.Planner{Flat: true, All: v.planner.Flat}
			v.root.slot().Kind = markup.Region
		}
	}
}

// fits reports whether c can show markup of that fit, and widens its region if not.
func (c *child) fits(fit markup.Fit) bool {
	if fit > c.slot().Accepts {
		c.in.view.widen(c)
		return false
	}
	return true
}

// fitsRaw is fits for markup from the data. At the end of an element, as in a preview of what the user is typing, that
// element's end tag is taken to finish whatever is unbalanced.
func (c *child) fitsRaw(html string) bool {
	slot := c.slot()
	fit := markup.FitOf(html, slot.Context, slot.Piece.Node)
	return fit < markup.Escapes && c.endsElement() || c.fits(fit)
}

func (c *child) endsElement() bool {
	for ; c.in.parent != nil; c = c.in.parent {
		if rest := c.in.plan.After(c.slot()); rest != "" || c.in.parent.loop != nil {
			return strings.HasPrefix(rest, "</")
		}
	}
	return true // the host's
}
