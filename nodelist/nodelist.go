// Package nodelist records which run of sibling nodes each part of a view owns, so that it can be moved, replaced and
// torn down without asking the document.
//
// A section is a [List]: some [Run] values in front of an anchor node that never changes. A run therefore always ends
// with a node of its own, and begins with one too unless its template begins with another section.
package nodelist

import (
	"github.com/livestache/livestache/internal/lean"
)

// A Node is a handle that a document gave out for one of its nodes. Zero is no node.
type Node uint32

// A Run is the siblings that one use of a template made, with whatever its sections have put between them.
type Run struct {
	Start, End Node  // the template's own first and last node
	Leading    *List // the section whose anchor is Start, if there is one
	Key        any   // what the run is known by when its list changes; comparable
	Owner      Owner
}

// An Owner holds what a run needs while it is shown: bindings, listeners, handles and inner lists.
type Owner interface {
	// Release lets go of all that. It does not remove nodes.
	Release()
}

// First returns the node that the run begins with now.
func (r *Run) First() Node {
	for r.Leading != nil && len(r.Leading.Runs) > 0 {
		r = r.Leading.Runs[0]
	}
	return r.Start
}

// A List is the runs that stand, in order, directly before an anchor.
type List struct {
	Anchor Node
	Runs   []*Run
}

// At returns the node before which a new run at position i belongs.
func (l *List) At(i int) Node {
	if i < len(l.Runs) {
		return l.Runs[i].First()
	}
	return l.Anchor
}

// Splice puts runs, which it may keep, in place of those from start to end. It neither releases those nor touches nodes.
func (l *List) Splice(start, end int, runs []*Run) {
	if end-start == len(l.Runs) {
		l.Runs = runs
	} else {
		l.Runs = lean.Replace(l.Runs, start, end, runs...)
	}
}

// Release tears down every run and empties the list. It does not remove nodes.
func (l *List) Release() {
	runs := l.Runs
	l.Runs = nil
	for _, run := range runs {
		run.Owner.Release()
	}
}
