package templates

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"

	"github.com/livestache/livestache/stache"
)

// position is how the decoders of text and of JSON begin an error.
var position = regexp.MustCompile(`(?s)^line (\d+), column (\d+): (.*)`)

// Locate rewords a failure to read or decode a file as "path:line:column: cause",
// which editors can follow, or as "path: cause" if it has no position.
func Locate(path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("%s: %w", path, failed.Err)
	}
	cause := cmp.Or(errors.Unwrap(err), err) // without the name of the package or template
	if at := position.FindStringSubmatch(cause.Error()); at != nil {
		return fmt.Errorf("%s:%s:%s: %s", path, at[1], at[2], at[3])
	}
	return fmt.Errorf("%s: %w", path, cause)
}

// mistakes splits err into single errors, and names their files by path instead of from the root.
func (f File) mistakes(err error) []error {
	switch err := err.(type) { //nolint:errorlint // this walks the tree of errors itself
	case nil:
		return nil
	case *stache.Error:
		located := *err
		located.Name = filepath.Join(f.root(), filepath.FromSlash(err.Name))
		return []error{&located}
	case interface{ Unwrap() []error }:
		var all []error
		for _, one := range err.Unwrap() {
			all = append(all, f.mistakes(one)...)
		}
		return all
	default:
		return []error{err}
	}
}
