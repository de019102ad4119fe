package bind

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/markup"
)

// A rowGroup is the binding of a tbody that the template does not spell. As in a parser's result, the tbody is there only
// while it has a row, and the white space before the first row stands outside it. See [markup.Lead].
type rowGroup struct {
	place
	outside live.Text
	leading []*gap // whose text is outside
	shown   bool
	stale   bool
}

// A gap is white space that may turn out to come before the first row.
type gap struct {
	place
	text    live.Text
	leading bool
}

func (p place) bindGap() {
	g := &gap{place: p}
	g.show()
	p.in.hold(g)
}

func (g *gap) show() {
	switch {
	case g.in == nil:
	case g.leading:
		g.text.Patch(g.in.view.doc, g.node(), "")
	default:
		g.text.Patch(g.in.view.doc, g.node(), g.slot().Piece.Text)
	}
}

func (g *gap) Stop() { g.in = nil }

func (g *rowGroup) Stop() { g.in = nil }

// settleRowGroups finishes the building of in.
func (in *instance) settleRowGroups() {
	for _, b := range in.held {
		if g, ok := b.(*rowGroup); ok {
			g.settle()
		}
	}
}

// unsettleRows says that what p shows before the first row is about to change.
func (p place) unsettleRows() {
	for p.in.plan.Context.BeforeRows() && p.index < p.in.plan.Lead.To {
		p = p.in.parent.place
	}
	for _, b := range p.in.held {
		if g, ok := b.(*rowGroup); ok && !g.stale {
			g.stale = true
			compute.Defer(g.settle)
		}
	}
}

func (g *rowGroup) settle() {
	if g.in == nil || !g.stale {
		return
	}
	g.stale = false
	before := g.leading
	for _, gap := range before {
		gap.leading = false
	}
	g.leading = nil
	hasRow := g.collect(g.in, g.slot().Lead)
	var outside []byte
	for _, gap := range g.leading {
		gap.leading = true
		outside = append(outside, gap.slot().Piece.Text...)
	}
	for _, gap := range append(before, g.leading...) {
		gap.show()
	}
	doc, tbody := g.in.view.doc, g.node()
	text, anchor := tbody-2, tbody-1
	g.outside.Patch(doc, text, string(outside))
	switch {
	case hasRow && !g.shown:
		doc.Move(tbody, tbody, anchor)
	case !hasRow:
		doc.Remove(tbody, tbody)
	}
	g.shown = hasRow
}

// collect gathers the gaps of a lead up to the first row, and reports whether there is one.
func (g *rowGroup) collect(in *instance, lead *markup.Lead) (hasRow bool) {
	inLead := func(p place) bool { return lead.From <= p.index && p.index < lead.To }
	for _, b := range in.held {
		switch b := b.(type) {
		case *gap:
			if inLead(b.place) {
				g.leading = append(g.leading, b)
			}
		case *child:
			for i := 0; inLead(b.place) && i < len(b.list.Runs); i++ {
				if inner := instanceOf(b.list.Runs[i]); g.collect(inner, &inner.plan.Lead) {
					return true
				}
			}
		}
	}
	return lead.EndsInRow
}
