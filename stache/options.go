package stache

import (
	"io/fs"
	"maps"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/stache/internal/link"
)

// An Option changes how a template is compiled.
type Option func(*settings)

type settings struct{ link.Settings }

// WithName gives the template the name that its errors show.
func WithName(name string) Option { return func(s *settings) { s.Name = name } }

// WithPartials adds partials by name. They are found before those of [WithPartialsFS].
func WithPartials(partials map[string]string) Option {
	return func(s *settings) { maps.Copy(s.Partials, partials) }
}

// WithPartialsFS reads partials from files. A name is relative to the file that uses it, or to the root of files if it
// begins with a slash, and never leaves the root. Each file is read once.
func WithPartialsFS(files fs.FS) Option { return func(s *settings) { s.Files = files } }

// WithExtension sets what is added to a partial's name to find its file. The default is ".stache", or for [CompileFS]
// the extension of the template itself.
func WithExtension(extension string) Option { return func(s *settings) { s.Extension = extension } }

// WithHelpers adds helpers to the global ones.
func WithHelpers(registry *helpers.Registry) Option {
	return func(s *settings) { s.Helpers = registry }
}

// WithStrict makes it an error to render a name or partial that does not exist.
func WithStrict() Option { return func(s *settings) { s.Strict = true } }

// A Mode says what kind of text a template makes.
type Mode int

// In a document, a template in any mode but ModeHTML has no bindings, and is replaced as a whole on each change.
const (
	// ModeHTML escapes data for its place in the markup. It is the default.
	ModeHTML = Mode(link.ModeHTML)
	// ModeText escapes nothing.
	ModeText = Mode(link.ModeText)
	// ModeClassic escapes &, <, > and quotes wherever a tag stands, as other Mustache engines do. That is not enough in
	// URLs, scripts, styles and unquoted attributes.
	ModeClassic = Mode(link.ModeClassic)
)

// WithMode sets the template's mode.
func WithMode(mode Mode) Option { return func(s *settings) { s.Mode = link.Mode(mode) } }

// Limits bound what a template may cost. Past one comes an error that wraps [ErrLimit]. A zero field keeps its default.
type Limits struct {
	// Size is the number of bytes in a template or partial. The default is 16 MiB.
	Size int
	// Nesting is how deep sections, or expressions, may be nested in one file. The default is 256.
	Nesting int
	// Depth is how many sections and partials a partial may be rendered inside. The default is 4,000.
	Depth int
	// Work is the number of steps in one Execute, or in one update of a part of a view. A step is a tag or four bytes of
	// output, and in a document each row, branch or partial takes a hundred. The default is 50 million.
	Work int
}

// WithLimits changes the template's limits.
func WithLimits(limits Limits) Option { return func(s *settings) { s.Limits = link.Limits(limits) } }

func newSettings(name, extension string, options []Option) link.Settings {
	s := settings{link.Settings{Name: name, Extension: extension, Partials: map[string]string{}}}
	for _, option := range options {
		option(&s)
	}
	return s.Settings
}
