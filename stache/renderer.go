package stache

import (
	"fmt"
	"runtime"

	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A renderer is the state of one Execute, or of one view.
type renderer struct {
	limits   *Limits
	planner  markup.Planner
	live     bool // tags are evaluated again when what they read changes
	work     int
	captures int          // counts the frames that are kept after their tag, so that other rows can share their memory
	at       *syntax.Node // the latest tag, to blame for a panic in the data
	refusals []error      // not yet reported
	lambdas  map[lambdaSource]*syntax.Body
}

// A frame is what a tag is evaluated in.
type frame struct {
	scope *scope.Scope
	env   *env
	depth int // of sections and partials
}

// An env is what the callers of a partial have given it.
type env struct {
	template  *Template
	outer     *env
	visible   *syntax.Defined
	overrides []*syntax.Node
}

// A site is a tag that is being evaluated.
type site struct {
	r    *renderer
	node *syntax.Node
	frame
}

// A level is what a body adds to the scope.
type level uint8

const (
	noLevel      level = iota
	contextLevel       // a context
	rootLevel          // a context that hides all others
	switchLevel        // the choice of a switch
)

// A part is a body to render, and the frame around it.
type part struct {
	body  *syntax.Body
	frame frame
	level level
	bound any // the value of the level
}

// inside returns the frame of the body, with bound as the value of its level.
func (p part) inside(bound any) frame {
	f := p.frame
	switch f.depth++; p.level {
	case contextLevel:
		f.scope = f.scope.Push(bound, nil)
	case rootLevel:
		f.scope = scope.New(bound)
	case switchLevel:
		f.scope = f.scope.With(&variable{switchPath.String(), bound})
	case noLevel:
	}
	return f
}

// The work of things that are not tags.
const (
	bytesPerStep  = 4
	levelsPerStep = 16 // a name may be looked for at every level
	stepsPerItem  = 8
	stepsPerClone = 100
)

func (s site) fail(format string, args ...any) {
	panic(failure{errorAt(s.node.Pos, fmt.Errorf(format, args...))})
}

func (s site) check(err error) {
	if err != nil {
		s.fail("%w", err)
	}
}

// refuse notes that data was not safe where it stood. Rendering goes on.
func (s site) refuse(format string, args ...any) {
	s.spend(stepsPerClone + s.node.Offset/256) // the error counts lines
	s.r.refusals = append(s.r.refusals, errorAt(s.node.Pos, fmt.Errorf("refused "+format, args...)))
}

func (s site) spend(steps int) {
	if s.r.work += steps; s.r.work > s.r.limits.Work {
		s.fail("%w: rendering takes more than %d steps", ErrLimit, s.r.limits.Work)
	}
}

// enter accounts for a body that is about to be rendered in f.
func (s site) enter(body *syntax.Body, f frame) {
	s.spend(1 + len(body.Nodes) + f.depth/levelsPerStep)
	// WebAssembly frames also live on the browser's small stack, which a trip through the scheduler empties.
	if runtime.GOARCH == "wasm" && f.depth%64 == 63 {
		runtime.Gosched()
	}
}

// descend guards each way in which a template can come to include itself.
func (s site) descend(what, name string) {
	if s.depth >= s.r.limits.Depth {
		s.fail("%w: %s %q is inside more than %d sections and partials; if it includes itself, "+
			"write its condition as {{#./name}}, which looks in the current context alone", ErrLimit, what, name, s.r.limits.Depth)
	}
}

// plan returns the static plan of a body.
func (r *renderer) plan(body *syntax.Body, c markup.Context) *markup.Plan {
	return checked(r.planner.Plan(body, c))
}

// checked fails for the mistakes in markup that Compile could not see, such as that of a dynamic partial.
func checked(plan *markup.Plan) *markup.Plan {
	if len(plan.Errors) > 0 {
		panic(failure{joined(plan.Errors)})
	}
	return plan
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
