package check

import (
	"fmt"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// holders returns the values on which a name was looked for, the nearest first.
func (t target) holders() (holders []model.Value) {
	if t.from == nil {
		return []model.Value{t.holder}
	}
	for l := t.from; l != nil; l = l.parent {
		if l.context != nil {
			holders = append(holders, *l.context)
		}
	}
	return holders
}

// missing reports a name that is not there.
func (s site) missing(t target, e *syntax.Expr, isCalled bool) {
	mayBeHelper := t.from != nil && !t.partial
	rigour := s.rigour
	if mayBeHelper && s.hasUnknownHelpers(isCalled && len(e.Args) > 0) {
		rigour = max(rigour, leniently)
	}
	message, isSlip := s.explain(t, isCalled)
	if rigour == strictly || rigour == leniently && isSlip {
		s.report(t.at, len(t.key), "%s", message)
		s.LacksHelpers = s.LacksHelpers || mayBeHelper
	} else if rigour == leniently {
		s.skip(t.at, "%q is not in the model, but may come from code that is out of sight", t.key)
	}
}

// explain says why a name is not there, and whether it looks like a slip from one that is.
func (s site) explain(t target, isCalled bool) (message string, isSlip bool) {
	quoted := strconv.Quote(t.key)
	if hint := foreignName(t.key); hint != "" {
		return quoted + " is not defined; " + hint, true
	} else if t.from == nil && !t.holder.Known() {
		return quoted + " goes further out than the model", false
	}
	switch v := names.VariableOf(t.key); {
	case t.from != nil && isCalled && slices.Contains(names.Formats, t.key):
		return fmt.Sprintf("%s is not defined; for the helper, import _ %q", quoted, names.FormatPackage), false
	case t.from != nil && slices.Contains(names.RowVariables, v):
		return quoted + " is defined only in a section that repeats", false
	case t.from != nil && v != "":
		return quoted + " is defined only in the call of an event handler", false
	}
	var searched []string
	for _, holder := range t.holders() {
		if object := s.table.Concealed(holder, t.key); object != nil && object.Exported() {
			return fmt.Sprintf(`%s is hidden in %s by a tag stache:"-"`, quoted, holder.Resolve()), true
		} else if object != nil {
			return fmt.Sprintf("%s is unexported in %s; templates see only names that begin with a capital", quoted, holder.Resolve()), true
		}
		if name := holder.Resolve().String(); !slices.Contains(searched, name) && (t.from == nil || !holder.Resolve().Has(types.IsBoolean)) {
			searched = append(searched, name)
		}
	}
	var functions, available []string
	for _, candidate := range s.candidates(t, isCalled) {
		if candidate.Kind == Helper && slices.Contains(names.Formats, candidate.Name) && (s.rigour != strictly || s.hasUnknownHelpers(true)) {
			continue // these short words are near to too many names that may yet be defined
		}
		if isCalled && candidate.Kind != Field && candidate.Kind != Variable {
			functions = append(functions, candidate.Name)
		} else if !candidate.needsArguments {
			available = append(available, candidate.Name)
		}
	}
	available = append(functions, available...) // of two that are as near, the first is chosen
	hint := link.Suggestion(t.key, slices.DeleteFunc(available, func(name string) bool { return name == t.key }))
	message = quoted + " is not defined in " + strings.Join(searched, " or ")
	if isCalled && t.from != nil && !t.partial {
		message += ", and is not a helper"
	}
	return message + hint, hint != ""
}
