package load

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Linked reports whether any package links those in two folders, and whether both are listed at all.
func (l *Listing) Linked(a, b string) (together, known bool) {
	if l.programs == nil {
		l.programs = l.linkedFolders()
	}
	var hasA, hasB bool
	for _, folders := range l.programs {
		if folders[a] && folders[b] {
			return true, true
		}
		hasA, hasB = hasA || folders[a], hasB || folders[b]
	}
	return false, hasA && hasB
}

func (l *Listing) linkedFolders() (programs []map[string]bool) {
	byPath := map[string]map[string]bool{}
	for _, p := range l.sources {
		folders := map[string]bool{p.Dir: true}
		for _, imported := range p.imports {
			for folder := range byPath[imported.PkgPath] {
				folders[folder] = true
			}
		}
		byPath[p.PkgPath], programs = folders, append(programs, folders)
	}
	return programs
}

// Neighbours returns more packages of the user's module: with importers those that import a listed one, and those that
// may declare the types which comments name. It compiles nothing.
func (l *Listing) Neighbours(ctx context.Context, r Request, importers bool, typeNames []string) (paths []string) {
	isImportable := func(p *listed) bool { return p.root && p.Name != "main" }
	importers = importers && slices.ContainsFunc(l.sources, isImportable)
	if l.Module() == "" || !importers && len(typeNames) == 0 {
		return nil
	}
	r.Patterns, r.Tests = []string{filepath.Join(l.Module(), "...")}, false
	for _, r.Browser = range []bool{false, true} {
		all, _ := r.run(ctx, listMode) // then there is no more to know
		imports := map[*packages.Package]bool{}
		for p := range packages.Postorder(all) {
			for _, imported := range p.Imports {
				own := l.byPath[imported.PkgPath]
				imports[p] = imports[p] || imports[imported] || own != nil && own.root
			}
		}
		for _, p := range all {
			declares := slices.ContainsFunc(typeNames, func(name string) bool {
				qualifier := name[:max(0, strings.LastIndexByte(name, '.'))]
				return qualifier == p.PkgPath || qualifier == p.Name
			})
			if own := l.byPath[p.PkgPath]; (own == nil || !own.root) && (declares || importers && imports[p]) {
				paths = append(paths, p.PkgPath)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
