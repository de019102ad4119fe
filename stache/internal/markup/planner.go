package markup

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Place is where a tag is expanded.
type Place uint8

// The places.
const (
	InText     Place = iota // between elements, or wherever a section's text ends what it is in
	BeforeName              // after "<" or "</"
	InName                  // after the start of an element's name
	Adrift                  // between elements, in markup that the parser repairs. Text comes back as a tag with IsText
)

// An Expander returns what a tag renders, with data escaped for the place.
type Expander func(Piece, Place) []Piece

// A Planner makes plans. The zero Planner keeps them with their bodies, for every render to share.
type Planner struct {
	// Flat asks for every tag but plain variables to be expanded.
	Flat bool
	// All asks for every tag to be expanded.
	All bool
	// Inspect, if set, is shown each start tag that [Planner.Expand] reads, also those that need no slot.
	Inspect func(*Tag)

	widened map[*syntax.Node]bool
	own     map[planKey]*Plan // instead of the shared plans, once this planner differs from others
}

type planKey struct {
	body    *syntax.Body
	context Context
}

// Widen says that what a tag rendered did not fit its slot. From now on it is expanded, in a region that takes in the
// element around it. Widen reports false if that has been tried.
func (p *Planner) Widen(n *syntax.Node) bool {
	if p.widened[n] {
		return false
	} else if p.widened == nil {
		p.widened = map[*syntax.Node]bool{}
	}
	p.widened[n], p.own = true, map[planKey]*Plan{}
	return true
}

// Plan returns the static plan of a body.
func (p *Planner) Plan(body *syntax.Body, c Context) *Plan {
	if plan := p.known(body, c); plan != nil {
		return plan
	}
	return p.newSession().plan(body, c)
}

// Expand plans pieces with their data.
func (p *Planner) Expand(pieces []Piece, c Context, expand Expander) *Plan {
	s := newScanner(p.newSession(), pieces, c, expand)
	if c.Document {
		s.write("<!---->") // the first node must stay first, whatever becomes of a probe
	}
	plan := s.run()
	plan.Fragment.Once = true
	return plan
}

// Resume is Expand for the rest of a writer's output, given what has been written.
func (p *Planner) Resume(written string, pieces []Piece, expand Expander) *Plan {
	before := newPlainScanner(written, Context{}, pieces[0].Node)
	before.run()
	s := newScanner(p.newSession(), pieces, Context{}, expand)
	s.stack = before.stack
	return s.run()
}

func (p *Planner) newSession() *session { return &session{Planner: p, open: map[*syntax.Body]int{}} }

// PlanRaw returns the plan of markup that has neither tags nor directives.
func PlanRaw(text string, c Context, source *syntax.Node) *Plan {
	plan := &Plan{Fragment: live.Fragment{HTML: text, Foreign: c.Foreign()}}
	if c.beforeRows || strings.Contains(lower(text), "<noscript") {
		plan = newPlainScanner(text, c, source).run()
	}
	plan.Fragment.Once = true
	return plan
}

// FitOf returns how far markup without tags or directives keeps to itself.
func FitOf(text string, c Context, source *syntax.Node) Fit {
	if !strings.Contains(text, "<") && !c.InTable() {
		return Fits
	}
	return newPlainScanner(text, c, source).run().Fit
}

func (p *Planner) known(body *syntax.Body, c Context) *Plan {
	if p.own == nil && (p.Flat || p.All) {
		p.own = map[planKey]*Plan{}
	}
	if p.own != nil {
		return p.own[planKey{body, c}]
	}
	if plans, ok := body.Plans.Load().(*[]*Plan); ok {
		for _, plan := range *plans {
			if plan.Context == c {
				return plan
			}
		}
	}
	return nil
}

func (p *Planner) keep(body *syntax.Body, plan *Plan) {
	if p.own != nil {
		p.own[planKey{body, plan.Context}] = plan
		return
	}
	for {
		old := body.Plans.Load()
		plans := []*Plan{plan}
		if known, ok := old.(*[]*Plan); ok {
			plans = append(slices.Clone(*known), plan)
		}
		if body.Plans.CompareAndSwap(old, &plans) {
			return
		}
	}
}

// maxLookahead bounds how far into sections and partials planning looks. What lies beyond is taken to fit, as a
// recursive partial is, and the renderer finds out if it does not.
const maxLookahead = 100

// A session is one call of a Planner.
type session struct {
	*Planner
	open    map[*syntax.Body]int // the bodies being planned
	depth   int
	guesses int
}

func (s *session) plan(body *syntax.Body, c Context) *Plan {
	if plan := s.known(body, c); plan != nil {
		return plan
	} else if s.open[body] > 1 || s.depth > maxLookahead { // twice, since a partial may fit anywhere but in itself
		return new(Plan)
	}
	s.open[body]++
	s.depth++
	plan := newScanner(s, Pieces(body), c, nil).run()
	s.open[body]--
	s.depth--
	s.keep(body, plan)
	return plan
}

// branches returns the bodies that a tag is likely to render.
func branches(n *syntax.Node) []*syntax.Body {
	return slices.DeleteFunc([]*syntax.Body{n.Body, n.Else, n.Target}, func(b *syntax.Body) bool { return b == nil })
}
