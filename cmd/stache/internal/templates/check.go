package templates

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// DefaultExtension is what [Find] looks for unless told otherwise.
const DefaultExtension = ".stache"

// Find returns the templates under dir, which is their root unless settings name another.
func Find(dir string, settings Settings) ([]File, error) {
	settings.Root = cmp.Or(settings.Root, dir)
	var files []File
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name != "." && Ignored(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case !entry.IsDir() && strings.HasSuffix(name, cmp.Or(settings.Extension, DefaultExtension)):
			files = append(files, File{filepath.Join(dir, name), settings})
		}
		return nil
	})
	return files, err
}

// Ignored reports whether a file or folder of this name is no part of the user's own work.
func Ignored(name string) bool {
	return strings.HasPrefix(name, ".") || name == "node_modules"
}

// Check returns the mistakes in files and their partials, each once.
//
// A partial need not make sense alone: a footer may close what a header opened.
// So a file passes if another one that includes it does.
func Check(files []File) []error {
	results := make([]error, len(files))
	vouchedFor := map[string]bool{}
	for i, file := range files {
		root := &checkedFS{FS: os.DirFS(file.root()), strict: file.Strict}
		if _, results[i] = file.compile(root); results[i] == nil {
			for _, name := range root.opened {
				vouchedFor[absolute(filepath.Join(file.root(), name))] = true
			}
		}
	}

	var mistakes []error
	seen := map[string]bool{}
	for i, file := range files {
		if vouchedFor[absolute(file.Path)] {
			continue
		}
		for _, mistake := range file.mistakes(results[i]) {
			if text := mistake.Error(); !seen[text] {
				seen[text] = true
				mistakes = append(mistakes, mistake)
			}
		}
	}
	return mistakes
}

// A checkedFS notes which files a template reads.
type checkedFS struct {
	fs.FS
	strict bool
	opened []string
}

func (c *checkedFS) Open(name string) (fs.File, error) {
	file, err := c.FS.Open(name)
	if err == nil {
		c.opened = append(c.opened, name)
	} else if c.strict && errors.Is(err, fs.ErrNotExist) {
		// The compiler would let it pass, since the data may yet supply the partial.
		err = fmt.Errorf("there is no file %s", name)
	}
	return file, err
}
