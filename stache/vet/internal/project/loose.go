package project

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// checkLooseFiles checks the templates beside the packages that no Go code was seen to use.
func (p *Project) checkLooseFiles(c *check.Checker) {
	var unnamed []string
	for _, file := range p.looseFiles(c.Program.Overlay) {
		text, err := c.Program.Overlay.Read(file)
		switch {
		case err != nil || c.Files[file]:
		case check.ModelName(text.Value) != "":
			p.checkFile(c, file, text)
		default:
			unnamed = append(unnamed, file)
		}
	}
	for _, file := range unnamed {
		if _, isOpen := c.Program.Overlay[file]; !c.Files[file] && isOpen {
			text, _ := c.Program.Overlay.Read(file) // as above
			c.CheckFile(file, text)
		} else if !c.Files[file] {
			c.Unchecked = append(c.Unchecked, check.Note{
				At:      source.Position{File: file, Line: 1, Column: 1},
				Message: "no Go code is seen to use this template; name its model with {{! model: example.com/shop.Cart }}",
			})
		}
	}
}

// checkFile checks a file on the first platform that has the type which it names.
func (p *Project) checkFile(c *check.Checker, file string, text source.Text) {
	for _, pl := range p.platforms {
		other := *c
		other.Program, other.Helpers = pl.program, pl.own(c.Helpers)
		if pl.program == c.Program || pl.program.Lookup(check.ModelName(text.Value), filepath.Dir(file)) != nil {
			other.CheckFile(file, text)
			c.Result = other.Result
			return
		}
	}
}

// looseFiles returns the templates in and under the folders of the packages, and those that an editor has open.
func (p *Project) looseFiles(overlay source.Overlay) []string {
	dirs, found := map[string]bool{}, map[string]bool{}
	for file := range p.files {
		dirs[filepath.Dir(file)] = true
	}
	for dir := range dirs {
		_ = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error { // what cannot be read is not used
			switch {
			case err != nil || path == dir:
			case entry.IsDir() && (dirs[path] || !holdsOnlyData(path)):
				return fs.SkipDir
			case filepath.Ext(path) == Extension:
				found[path] = true
			}
			return nil
		})
	}
	for file := range overlay {
		if filepath.Ext(file) == Extension {
			found[file] = true
		}
	}
	return slices.Sorted(maps.Keys(found))
}

// IsIgnored reports whether a folder of that name holds none of the user's packages.
func IsIgnored(name string) bool {
	return strings.IndexAny(name, "._") == 0 || name == "testdata" || name == "node_modules" || name == "vendor"
}

func holdsOnlyData(dir string) bool {
	if IsIgnored(filepath.Base(dir)) {
		return false
	}
	entries, _ := os.ReadDir(dir)
	return !slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return filepath.Ext(e.Name()) == ".go" || e.Name() == "go.mod" })
}
