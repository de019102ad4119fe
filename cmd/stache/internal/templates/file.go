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

	"github.com/livestache/livestache/compute"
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

// Render writes the template filled with data, or nothing on an error. Data
// that is refused as unsafe is no error, and is reported to warnings.
func (f File) Render(w, warnings io.Writer, data any) error {
	template, err := f.compile(os.DirFS(f.root()))
	if err == nil {
		defer compute.OnError(func(refusal error) { fmt.Fprintln(warnings, errors.Join(f.mistakes(refusal)...)) })()
		err = template.Execute(w, data)
	}
	return errors.Join(f.mistakes(err)...)
}

func (f File) root() string { return cmp.Or(f.Root, filepath.Dir(f.Path)) }

// compile reads the template and its partials from root.
func (f File) compile(root fs.FS) (*stache.Template, error) {
	if info, err := os.Stat(f.Path); err != nil {
		return nil, Locate(f.Path, err)
	} else if info.IsDir() {
		return nil, fmt.Errorf("%s: is a folder, not a template", f.Path)
	}
	name, err := filepath.Rel(absolute(f.root()), absolute(f.Path))
	if err != nil || !filepath.IsLocal(name) {
		return nil, fmt.Errorf("%s: not under the root %s", f.Path, f.Root)
	}

	options := []stache.Option{stache.WithMode(f.Mode)}
	if f.Strict {
		options = append(options, stache.WithStrict())
	}
	if f.Extension != "" {
		options = append(options, stache.WithExtension(f.Extension))
	}
	template, err := stache.CompileFS(root, filepath.ToSlash(name), options...)
	if _, inSource := errors.AsType[*stache.Error](err); err != nil && !inSource {
		return nil, Locate(f.Path, err)
	}
	return template, err
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
