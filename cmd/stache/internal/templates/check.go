package templates

import (
	"cmp"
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
		var partials []string
		if _, partials, results[i] = file.compile(); results[i] == nil {
			for _, path := range partials {
				vouchedFor[path] = true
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
