package link

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// ErrLimit is wrapped by the error for any of the [Limits].
var ErrLimit = syntax.ErrLimit

// An Error is a failure at a place in a template.
type Error struct {
	Name         string // of the template or partial
	Line, Column int    // from 1; columns count characters
	Source       string // the line
	Err          error
}

// Error returns the place and the cause, and below them the source line with a caret.
func (e *Error) Error() string {
	const reach = 60 // characters shown on either side
	line := []rune(e.Source)
	at := max(0, min(e.Column-1, len(line)))
	before, after := string(line[max(0, at-reach):at]), string(line[at:min(at+reach, len(line))])
	if at > reach {
		before = "…" + before
	}
	if at+reach < len(line) {
		after += "…"
	}
	margin := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	return fmt.Sprintf("%s:%d:%d: %v\n%s%s\n%s^", e.Name, e.Line, e.Column, e.Err, before, after, margin)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// ErrorAt returns err with a place.
func ErrorAt(pos syntax.Pos, err error) *Error {
	text := pos.File.Text
	start := strings.LastIndexByte(text[:pos.Offset], '\n') + 1
	line, _, _ := strings.Cut(text[start:], "\n")
	column := 1 + utf8.RuneCountInString(text[start:pos.Offset])
	return &Error{pos.File.Name, pos.Line(), column, strings.TrimSuffix(line, "\r"), err}
}

// Join returns mistakes as one error, in order within each file, or nil.
func Join(mistakes []syntax.Error) error {
	mistakes = slices.Clone(mistakes)
	lean.SortFunc(mistakes, func(a, b syntax.Error) int {
		return cmp.Or(strings.Compare(a.File.Name, b.File.Name), a.Offset-b.Offset)
	})
	errs := make([]error, len(mistakes))
	for i, mistake := range mistakes {
		errs[i] = ErrorAt(mistake.Pos, mistake.Err)
	}
	return errors.Join(errs...)
}
