package eval

import (
	"slices"

	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Frame is what a tag is evaluated in. Frames are comparable.
type Frame struct {
	scope *scope.Scope
	env   *env
	depth int // of sections and partials
}

// Mode returns the mode of the template that the frame's tags belong to.
func (f Frame) Mode() link.Mode { return f.env.unit.Mode }

// An env is what the callers of a partial have given it.
type env struct {
	unit      *link.Unit
	printer   Printer
	outer     *env
	visible   *syntax.Defined
	overrides []*syntax.Node
}

// Frames gives each piece of a plan its frame.
type Frames struct {
	Own      Frame
	expanded []Frame // those of the pieces that came from expanding tags, from 1
}

// Site returns the site of a piece.
func (fs *Frames) Site(r *Renderer, p *markup.Piece) Site {
	if p.Frame > 0 {
		return Site{r, p.Node, fs.expanded[p.Frame-1]}
	}
	return Site{r, p.Node, fs.Own}
}

// Equal reports whether every piece has the same frame in both.
func (fs *Frames) Equal(other *Frames) bool {
	return fs.Own == other.Own && slices.Equal(fs.expanded, other.expanded)
}

// Directive returns the site of an attribute such as on:click.
func (fs *Frames) Directive(r *Renderer, it *markup.Item) Site {
	s := fs.Site(r, &it.Piece)
	s.Node = it.Node
	return s
}

// A level is what a body adds to the scope.
type level uint8

const (
	noLevel      level = iota
	contextLevel       // a context
	rootLevel          // a context that hides all others
	switchLevel        // the choice of a switch
)

// A Part is a body to render, and the frame around it.
type Part struct {
	Outline
	Bound any // the value of the level that the body adds to the scope
}

// An Outline is a part without its context. While that stays the same, a view can keep the part's nodes.
type Outline struct {
	Body  *syntax.Body
	frame Frame
	level level
}

func plainPart(body *syntax.Body, f Frame) Part { return Part{Outline: Outline{Body: body, frame: f}} }

// Mode returns the mode of the template that the body belongs to.
func (o Outline) Mode() link.Mode { return o.frame.Mode() }

// Binds reports whether the body adds a level to the scope.
func (o Outline) Binds() bool { return o.level != noLevel }

// Inside returns the frame of the body.
func (p Part) Inside() Frame {
	f := p.frame
	f.depth++
	switch p.level {
	case contextLevel:
		f.scope = f.scope.Push(p.Bound, nil)
	case rootLevel:
		f.scope = scope.New(p.Bound)
	case switchLevel:
		f.scope = f.scope.With(&variable{switchPath.String(), p.Bound})
	case noLevel:
	}
	return f
}

func mustParsePath(path string) *scope.Path {
	p, err := scope.ParsePath(path)
	if err != nil {
		panic(err)
	}
	return p
}

var (
	contextPath = mustParsePath(".")
	switchPath  = mustParsePath("@switch")
)
