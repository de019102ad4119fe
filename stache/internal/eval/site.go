// Package eval says what a tag comes to in a scope. It is the meaning of the language, for documents and writers alike.
//
// It takes a [Site]: a tag, the [Frame] around it and the [Renderer] that counts its work. [Site.Choose] gives the
// [Outcome] of that one tag, for a caller that keeps state between renders. [Site.Walk] passes all that the tag renders
// to a [Sink]. Nothing here escapes text or touches a document.
//
// A tag fails by panicking, and whoever started the render turns that into an error with [Recovered].
package eval

import (
	"errors"
	"fmt"
	"runtime"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Renderer is the state of one Execute, or of one view.
type Renderer struct {
	Limits *link.Limits
	Live   bool         // tags are evaluated again when what they read changes
	At     *syntax.Node // the latest tag, to blame for a panic in the data

	Warnings *Warnings // nil if nobody listens

	work     int
	captures int     // counts the frames that are kept after their tag, so that other rows can share their memory
	refusals []error // not yet reported
	lambdas  map[lambdaSource]*syntax.Body
}

// Restart begins the count of work anew.
func (r *Renderer) Restart() { r.work = 0 }

// Keep says that a frame will be used after its tag has been walked.
func (r *Renderer) Keep(f Frame) Frame {
	r.captures++
	return f
}

// ReportRefusals passes on what [Site.Refuse] has noted.
func (r *Renderer) ReportRefusals(to *compute.Watcher) {
	refusals := r.refusals
	r.refusals = nil
	for _, err := range refusals {
		if to != nil {
			to.Report(err)
		} else {
			compute.Report(err)
		}
	}
}

// A Site is a tag that is being evaluated.
type Site struct {
	R    *Renderer
	Node *syntax.Node
	Frame
}

// The work of things that are not tags, in steps.
const (
	stepsPerItem = 8
	// StepsPerClone is the work of making nodes, or of anything as slow.
	StepsPerClone = 100

	bytesPerStep  = 4
	levelsPerStep = 16 // a name may be looked for at every level

	// Inside this many sections and partials, little but endless recursion goes on. It is stopped the sooner.
	deep       = 64
	deepFactor = 10
)

// Spend accounts for work, and fails past the limit.
func (s Site) Spend(steps int) {
	if s.depth > deep {
		steps *= deepFactor
	}
	s.R.work += steps
	if s.R.work > s.R.Limits.Work {
		s.failForWork()
	}
}

func (s Site) failForWork() {
	if s.depth > deep {
		s.Fail("%w: rendering takes more than %d steps, inside %d sections and partials%s", link.ErrLimit, s.R.Limits.Work, s.depth, recursionHint)
	}
	s.Fail("%w: rendering takes more than %d steps", link.ErrLimit, s.R.Limits.Work)
}

// SpendBytes accounts for output.
func (s Site) SpendBytes(n int) { s.Spend(n / bytesPerStep) }

// Enter accounts for a body that is about to be rendered in f.
func (s Site) Enter(body *syntax.Body, f Frame) {
	s.Spend(1 + len(body.Nodes) + f.depth/levelsPerStep)
	// WebAssembly frames also live on the browser's small stack, which a trip through the scheduler empties.
	if runtime.GOARCH == "wasm" && f.depth%64 == 63 {
		runtime.Gosched()
	}
}

const recursionHint = "; if it includes itself, write its condition as {{#./name}}, which looks in the current context alone"

// descend guards each way in which a template can come to include itself.
func (s Site) descend(what, name string) {
	if s.depth >= s.R.Limits.Depth {
		s.Fail("%w: %s %q is inside more than %d sections and partials%s", link.ErrLimit, what, name, s.R.Limits.Depth, recursionHint)
	}
}

// Refuse notes that data was not safe where it stood. Rendering goes on.
func (s Site) Refuse(format string, args ...any) {
	s.Spend(StepsPerClone + s.Node.Offset/256) // the error counts lines
	s.R.refusals = append(s.R.refusals, link.ErrorAt(s.Node.Pos, fmt.Errorf("refused "+format, args...)))
}

// A failure is the panic that ends the evaluation of a tag. Its error has a place.
type failure struct{ error }

// Abort ends the evaluation of a tag with an error that has a place already.
func Abort(err error) { panic(failure{err}) }

// Fail ends the evaluation of the tag.
func (s Site) Fail(format string, args ...any) {
	Abort(link.ErrorAt(s.Node.Pos, fmt.Errorf(format, args...)))
}

// Check fails for an error.
func (s Site) Check(err error) {
	if err != nil {
		s.Fail("%w", err)
	}
}

// Checked fails for the mistakes in markup that Compile could not see, such as those of a dynamic partial.
func Checked(plan *markup.Plan) *markup.Plan {
	if len(plan.Errors) > 0 {
		Abort(link.Join(plan.Errors))
	}
	return plan
}

// Recovered turns the result of recover into an error, which is at pos unless it has a place already.
func Recovered(value any, pos syntax.Pos) error {
	if f, ok := asFailure(value); ok {
		return f.error
	}
	return link.ErrorAt(pos, compute.Recovered(value))
}

// asFailure also finds a failure that a compute has kept.
func asFailure(value any) (failure, bool) {
	err, _ := value.(error)
	return errors.AsType[failure](err)
}
