package stache

import (
	"io"
	"io/fs"
	"path"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/bind"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/write"
)

// A Template is a compiled template. As a value in the data of another, it renders in the current context.
type Template eval.Template

// Compile compiles a template and the partials that it names. The error joins an [*Error] for each mistake.
func Compile(source string, options ...Option) (*Template, error) {
	return newTemplate(link.Compile(source, newSettings("template", ".stache", options)))
}

// MustCompile is like [Compile], but panics with the error.
func MustCompile(source string, options ...Option) *Template {
	t, err := Compile(source, options...)
	if err != nil {
		panic(err)
	}
	return t
}

// CompileFS is like [Compile] for a file, whose name includes its extension. Partials come from the same files, as with
// [WithPartialsFS]. Files may be in UTF-8 or UTF-16, with any line endings.
func CompileFS(files fs.FS, name string, options ...Option) (*Template, error) {
	options = append([]Option{WithPartialsFS(files)}, options...)
	return newTemplate(link.CompileFS(files, name, newSettings(name, path.Ext(name), options)))
}

func newTemplate(unit *link.Unit, err error) (*Template, error) {
	if err != nil {
		return nil, err
	}
	return (*Template)(eval.NewTemplate(unit, write.Printer{})), nil
}

// Execute writes the template filled with data, in one call of Write, or nothing if a tag fails. It skips event
// handlers and element callbacks. Data that is refused as unsafe is no failure, and goes to the [compute.OnError] hook.
func (t *Template) Execute(w io.Writer, data any) error {
	return write.Execute(w, (*eval.Template)(t), data)
}

// Mount makes the template the content of host, and keeps it equal to data until the view is closed or the enclosing
// effect ends. Most programs call wasm.Mount or stachetest.Mount, which find the host.
//
// A tag that fails is empty and goes to the [compute.OnError] hook. Mount itself fails only past one of the [Limits],
// and then leaves host as it was.
func (t *Template) Mount(host live.Element, data any) (mounted *live.View, err error) {
	return bind.Mount(host, (*eval.Template)(t), data)
}

// Content returns the template with its own data, for a helper to return or a model to hold.
func (t *Template) Content(data any) helpers.Content { return (*eval.Template)(t).Content(data) }
