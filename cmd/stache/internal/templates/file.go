// Package templates checks and renders template files on disk. Its errors name
// files by the paths that the user would type.
package templates

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/livestache/livestache/stache"
)

// Settings say how templates are compiled.
type Settings struct {
	Mode      stache.Mode
	Strict    bool
	Extension string // of partials, with its dot; by default the template's own
	Root      string // the folder that partials stay within; by default the template's own
}

// A File is a template on disk.
type File struct {
	Path string
	Settings
}

// Render writes the template filled with data. It writes nothing on an error.
func (f File) Render(w io.Writer, data any) error {
	template, _, err := f.compile()
	if err == nil {
		err = template.Execute(w, data)
	}
	return errors.Join(f.mistakes(err)...)
}

func (f File) root() string { return cmp.Or(f.Root, filepath.Dir(f.Path)) }

// compile also returns the absolute paths of the partials that it read.
func (f File) compile() (template *stache.Template, partials []string, err error) {
	if info, err := os.Stat(f.Path); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", f.Path, errors.Unwrap(err))
	} else if info.IsDir() {
		return nil, nil, fmt.Errorf("%s: is a folder, not a template", f.Path)
	}
	root := absolute(f.root())
	name, err := filepath.Rel(root, absolute(f.Path))
	if err != nil || !filepath.IsLocal(name) {
		return nil, nil, fmt.Errorf("%s: not under the root %s", f.Path, f.Root)
	}

	options := []stache.Option{stache.WithMode(f.Mode)}
	if f.Strict {
		options = append(options, stache.WithStrict())
	}
	if f.Extension != "" {
		options = append(options, stache.WithExtension(f.Extension))
	}
	files := &recordingFS{FS: os.DirFS(root)}
	template, err = stache.CompileFS(files, filepath.ToSlash(name), options...)
	for _, opened := range files.opened {
		if opened = filepath.FromSlash(opened); opened != name {
			partials = append(partials, filepath.Join(root, opened))
		}
	}
	return template, partials, err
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

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// A recordingFS notes which files are asked for.
type recordingFS struct {
	fs.FS
	opened []string
}

func (r *recordingFS) Open(name string) (fs.File, error) {
	r.opened = append(r.opened, name)
	return r.FS.Open(name)
}
