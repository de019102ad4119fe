package source

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/livestache/livestache/observe/charset"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/link"
)

// A Template is what a call of stache.Compile or its like is given.
type Template struct {
	Text      Text
	Dir       string // in Folder, where its partials are looked for
	Folder    *Folder
	Partials  map[string]Text
	Extension string
	Mode      link.Mode
	Registry  string // tells apart the registries of helpers; "" for none

	// What the code does not show.
	MorePartials, MoreHelpers, OtherMode bool
}

// A Folder is a file system that a program reads templates from.
type Folder struct {
	Dir      string   // on disk
	Patterns []string // of a go:embed comment in Dir; nil if all files count
	Sub      string   // the folder under Dir that is the root
}

// Path returns where a file of f is on disk.
func (f *Folder) Path(name string) string {
	return filepath.Join(f.Dir, filepath.FromSlash(path.Join(f.Sub, name)))
}

// Has reports whether the program gets the file of that name, if it is on disk.
func (f *Folder) Has(name string) bool {
	name = path.Join(f.Sub, name)
	for _, pattern := range f.Patterns {
		pattern, all := strings.CutPrefix(pattern, "all:")
		for rest := name; rest != "." && rest != "/"; rest = path.Dir(rest) {
			if ok, _ := path.Match(pattern, rest); ok {
				return true
			} else if !all && strings.IndexAny(path.Base(rest), "._") == 0 {
				break // embedding a folder leaves these out
			}
		}
	}
	return f.Patterns == nil
}

// An Overlay holds the text that an editor has for some files, by path. It stands in for what is on disk.
type Overlay map[string]string

// Bytes returns the content of a file.
func (o Overlay) Bytes(file string) ([]byte, error) {
	if text, ok := o[file]; ok {
		return []byte(text), nil
	}
	return os.ReadFile(file)
}

// Read returns the text of a template's file, decoded as package stache does.
func (o Overlay) Read(file string) (Text, error) {
	data, err := o.Bytes(file)
	if err != nil {
		return Text{}, err
	}
	text, err := charset.Decode(data)
	return Verbatim(escape.Newlines(text), Position{file, 1, 1}), err
}

// FS returns the files of f. What is opened has the text that read gives for its name.
func (f *Folder) FS(read func(name string) (string, error)) fs.FS { return folderFS{f, read} }

type folderFS struct {
	*Folder
	read func(name string) (string, error)
}

func (f folderFS) Open(name string) (fs.File, error) {
	if info, err := os.Stat(f.Path(name)); err == nil && info.IsDir() {
		return os.Open(f.Path(name))
	} else if !f.Has(name) {
		return nil, fs.ErrNotExist
	}
	text, err := f.read(name)
	if err != nil {
		return nil, err
	}
	return fstest.MapFS{name: {Data: []byte(text)}}.Open(name)
}
