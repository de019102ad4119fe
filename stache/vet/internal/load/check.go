package load

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"

	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// compiled holds the packages that come from export data. They outlast a check, since no edit changes them.
type compiled struct {
	files    *token.FileSet
	importer types.Importer
	parsed   []*token.File // by the last check
}

// Check parses and type-checks the listed packages. It goes on after mistakes, which leave some types unknown, and
// returns those in the user's own files. The program of an earlier check must no longer be used.
func (l *Listing) Check(overlay source.Overlay) (program *flow.Program, mistakes []error) {
	c := &l.compiled
	if c.files == nil {
		c.files = token.NewFileSet()
		c.importer = importer.ForCompiler(c.files, "gc", l.openExportData)
	}
	for _, file := range c.parsed {
		c.files.RemoveFile(file)
	}
	c.parsed = nil
	program = &flow.Program{FileSet: c.files, Overlay: overlay, Module: l.Module(), Info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
		Selections: map[*ast.SelectorExpr]*types.Selection{}, Instances: map[*ast.Ident]types.Instance{},
	}}
	checked := map[*listed]*types.Package{}
	for _, p := range l.sources {
		report := func(err error) {
			if err != nil && (p.root || p.isUsers()) {
				mistakes = append(mistakes, err)
			}
		}
		files := c.parse(p, overlay, report)
		config := &types.Config{FakeImportC: true, Error: func(error) {}, Importer: importFunc(func(path string) (*types.Package, error) {
			if p.imports[path] == nil {
				return nil, fmt.Errorf("%s was not listed", path)
			}
			imported := l.byPath[p.imports[path].PkgPath]
			if checked[imported] != nil {
				return checked[imported], nil
			}
			return c.importer.Import(imported.PkgPath)
		})}
		checked[p], _ = config.Check(p.PkgPath, c.files, files, program.Info)
		for _, err := range p.Errors { // the compiler words them best, and knows cgo
			report(err)
		}
		program.Files, program.Packages = append(program.Files, files...), append(program.Packages, checked[p])
	}
	return program, mistakes
}

func (c *compiled) parse(p *listed, overlay source.Overlay, report func(error)) (files []*ast.File) {
	for _, name := range p.files {
		data, err := overlay.Bytes(name)
		if err != nil {
			report(err)
			continue
		}
		file, _ := parser.ParseFile(c.files, name, data, parser.ParseComments|parser.SkipObjectResolution|parser.AllErrors)
		files, c.parsed = append(files, file), append(c.parsed, c.files.File(file.FileStart))
	}
	return files
}

func (l *Listing) openExportData(path string) (io.ReadCloser, error) {
	return os.Open(l.byPath[path].ExportFile)
}

// Locate returns the path on disk of a file that export data names, where the compiler has trimmed it.
func (l *Listing) Locate(pkg *types.Package, file string) string {
	if pkg != nil && l.byPath[pkg.Path()] != nil && l.byPath[pkg.Path()].Dir != "" {
		return filepath.Join(l.byPath[pkg.Path()].Dir, filepath.Base(file))
	}
	return file
}

type importFunc func(path string) (*types.Package, error)

func (f importFunc) Import(path string) (*types.Package, error) { return f(path) }
