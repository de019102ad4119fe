package stache

import "github.com/livestache/livestache/stache/internal/link"

// ErrLimit is wrapped by the error for any of the [Limits].
var ErrLimit = link.ErrLimit

// An Error is a failure at a place in a template. [Compile] joins several with [errors.Join]. Its fields are:
//
//	Name         string // of the template or partial
//	Line, Column int    // from 1; columns count characters
//	Source       string // the line
//	Err          error  // the cause, which Unwrap returns
//
// Its text has the place and the cause, and below them the source line with a caret.
type Error = link.Error
