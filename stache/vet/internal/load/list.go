// Package load lists packages with the go command, and type-checks those in which templates, models or helpers may be.
// The rest come from the compiler's export data, as they do for go vet.
package load

import (
	"context"
	"errors"
	"fmt"
	"go/build"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A Request says what to list.
type Request struct {
	Dir      string
	Patterns []string
	Browser  bool // build for GOOS=js
	Tests    bool
	Flags    []string // for the go command
}

const listMode = packages.NeedName | packages.NeedFiles | packages.NeedImports | packages.NeedDeps | packages.NeedModule

func (r Request) run(ctx context.Context, mode packages.LoadMode) ([]*packages.Package, error) {
	config := &packages.Config{Context: ctx, Dir: r.Dir, Mode: mode, Tests: r.Tests, BuildFlags: append([]string{"-buildvcs=false"}, r.Flags...)}
	if r.Browser {
		// With the flags of package bundle, the two share what they compile.
		config.Env, config.BuildFlags = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), append(config.BuildFlags, "-trimpath")
	}
	return packages.Load(config, r.Patterns...)
}

// HasBrowserFiles reports whether any of the user's files builds for the browser only. It compiles nothing.
func HasBrowserFiles(ctx context.Context, r Request) (bool, error) {
	r.Browser = true
	roots, err := r.run(ctx, listMode)
	for _, p := range newListing(roots).sources {
		for _, file := range p.files {
			if native, err := build.Default.MatchFile(filepath.Split(file)); err == nil && !native {
				return true, nil
			}
		}
	}
	return false, err
}

// A Listing is a set of packages for one platform. It can be checked again as their files change.
type Listing struct {
	// Failures say why some of the packages that were asked for could not be found.
	Failures []error

	sources  []*listed // each after those that it imports
	byPath   map[string]*listed
	compiled compiled
	programs []map[string]bool // for each of the sources, the folders of those that it links
}

// A listed is a package, with the files of its own tests unless those would close a cycle of imports.
type listed struct {
	*packages.Package
	files   []string
	imports map[string]*packages.Package
	root    bool
}

// List lists packages, and has the go command compile what they import.
func List(ctx context.Context, r Request) (*Listing, error) {
	roots, err := r.run(ctx, listMode|packages.NeedExportFile)
	if err != nil {
		return nil, err
	}
	l := newListing(roots)
	for _, p := range roots {
		if len(p.GoFiles) == 0 && len(p.Errors) > 0 {
			l.Failures = append(l.Failures, errors.New(p.Errors[0].Msg))
		}
	}
	if len(roots) == 0 {
		l.Failures = append(l.Failures, fmt.Errorf("%s matches no package", strings.Join(r.Patterns, " ")))
	}
	return l, nil
}

func newListing(roots []*packages.Package) *Listing {
	l := &Listing{byPath: map[string]*listed{}}
	for p := range packages.Postorder(roots) {
		// A package that is compiled again for a test has that test in its ID.
		if known := l.byPath[p.PkgPath]; known == nil || p.ID == p.PkgPath {
			files := slices.DeleteFunc(slices.Clone(p.GoFiles), func(file string) bool {
				return strings.HasSuffix(file, "_test.go") && !strings.HasSuffix(p.PkgPath, "_test")
			})
			l.byPath[p.PkgPath] = &listed{Package: p, files: files, imports: p.Imports}
		}
	}
	var wanted []*listed
	for _, p := range roots {
		if strings.HasSuffix(p.ID, ".test") { // generated
			continue
		}
		own := l.byPath[p.PkgPath]
		own.root, wanted = true, append(wanted, own)
		if len(p.GoFiles) > len(own.files) && !l.reaches(p.Imports, own, map[*listed]bool{}) {
			own.files, own.imports = p.GoFiles, p.Imports
		}
	}
	isSource := map[*listed]bool{}
	for _, p := range wanted {
		l.order(p, isSource)
	}
	return l
}

func (l *Listing) reaches(imports map[string]*packages.Package, goal *listed, seen map[*listed]bool) bool {
	for _, imported := range imports {
		if p := l.byPath[imported.PkgPath]; p.Module != nil && !seen[p] {
			seen[p] = true
			if p == goal || l.reaches(p.imports, goal, seen) {
				return true
			}
		}
	}
	return false
}

// order adds p to the sources after its imports, if it is the user's or could hold templates or helpers.
func (l *Listing) order(p *listed, isSource map[*listed]bool) bool {
	if answer, seen := isSource[p]; seen {
		return answer
	}
	isSource[p] = false
	answer := p.root || p.isUsers()
	for _, path := range slices.Sorted(maps.Keys(p.imports)) {
		imported := l.byPath[p.imports[path].PkgPath]
		usesLibrary := model.IsLibrary(imported.PkgPath) && !model.IsLibrary(p.PkgPath)
		answer = l.order(imported, isSource) || usesLibrary || answer
	}
	if answer {
		l.sources = append(l.sources, p)
	}
	isSource[p] = answer
	return answer
}

func (p *listed) isUsers() bool {
	return p.Module != nil && p.Module.Main && !model.IsLibrary(p.PkgPath)
}

// Files returns the Go files of the packages that were asked for, and of those in the user's module that they import.
func (l *Listing) Files() (files []string) {
	for _, p := range l.sources {
		if p.root || p.isUsers() {
			files = append(files, p.files...)
		}
	}
	return files
}

// Module returns the folder of the user's module, or "".
func (l *Listing) Module() string {
	for _, p := range l.sources {
		if p.Module != nil && p.Module.Main {
			return p.Module.Dir
		}
	}
	return ""
}
