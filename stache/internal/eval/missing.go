package eval

import (
	"fmt"
	"slices"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Warnings passes on what would fail in strict mode, once for each place.
type Warnings struct {
	Warn func(error)
	told map[syntax.Pos]bool
}

// minds reports whether anybody is to hear of a slip at an offset in the tag's file. If so, call [Site.slip].
func (s Site) minds(offset int) bool {
	if w := s.R.Warnings; w != nil && !s.env.unit.Strict {
		at := syntax.Pos{File: s.Node.File, Offset: offset}
		if w.told[at] {
			return false
		} else if w.told == nil {
			w.told = map[syntax.Pos]bool{}
		}
		w.told[at] = true
		return true
	}
	return s.env.unit.Strict
}

// slip fails in strict mode, and otherwise warns.
func (s Site) slip(cause error) {
	if s.env.unit.Strict {
		s.Check(cause)
	}
	s.R.Warnings.Warn(link.ErrorAt(s.Node.Pos, cause))
}

func (s Site) missing(e *syntax.Expr, from *scope.Scope) {
	switch {
	case s.env.unit.Strict:
		s.failMissing(e, from)
	case s.minds(e.Offset):
		// A view must not depend on more for being warned of.
		compute.Untracked(func() { s.slip(s.notDefined(e, from)) })
	}
}

func (s Site) failMissing(e *syntax.Expr, from *scope.Scope) { s.Check(s.notDefined(e, from)) }

func (s Site) notDefined(e *syntax.Expr, from *scope.Scope) error {
	name, available := e.Path.Missing(from)
	if name != e.Name {
		return fmt.Errorf("%q in %s is not defined%s", name, e.Name, link.Suggestion(name, available))
	}
	if len(e.Args) > 0 && optional.Helpers == nil && slices.Contains(names.Formats, name) {
		return fmt.Errorf("%q is not defined: import _ %q", name, names.FormatPackage)
	}
	if e.Kind == syntax.Call {
		available = append(available, s.env.unit.Helpers.Names()...)
		available = append(available, names.Strings(names.Keywords)...)
	}
	return fmt.Errorf("%q is not defined%s", name, link.Suggestion(name, available))
}
