package vet

import (
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// Analyzer makes the checks of [Check] for go vet and other drivers. It sees one package at a time, on one platform, and
// of the packages which that imports their templates, models and helpers. So it does not follow a model into a function
// of another package, and does not know a helper that only an importing package registers.
var Analyzer = &analysis.Analyzer{
	Name:      "stache",
	Doc:       "check livestache templates against the Go types that they are rendered with",
	Run:       analyze,
	FactTypes: []analysis.Fact{new(packageFact)},
}

func analyze(pass *analysis.Pass) (any, error) {
	visible := map[string]*types.Package{}
	usesLibrary := false
	for pkg := range flow.Reachable([]*types.Package{pass.Pkg}) {
		visible[pkg.Path()], usesLibrary = pkg, usesLibrary || model.IsLibrary(pkg.Path())
	}
	imported := pass.AllPackageFacts()
	if model.IsLibrary(pass.Pkg.Path()) || !usesLibrary && len(imported) == 0 && !hasTemplateText(pass.Files) {
		return nil, nil
	}
	program := &flow.Program{FileSet: pass.Fset, Info: pass.TypesInfo, Files: pass.Files, Packages: []*types.Package{pass.Pkg}}
	known := &packageFact{Summaries: map[string]*summary{}}
	for _, fact := range imported {
		known.add(fact.Fact.(*packageFact))
	}
	program.Foreign = func(object types.Object) *flow.Summary { return known.Summaries[factKey(object)].decode(visible) }

	uses, helpers := program.Find()
	// A driver may hand on only the facts of direct imports, so each package repeats those that it was given.
	own := factOf(program, helpers)
	own.add(known)
	if len(own.Summaries)+len(own.Helpers) > 0 {
		pass.ExportPackageFact(own)
	}
	for _, h := range known.Helpers {
		helpers = append(helpers, h.decode(visible))
	}
	c := check.Checker{Program: program, Helpers: helpers, MoreHelpers: pass.Pkg.Name() != "main"}
	c.Check(uses)
	for _, finding := range check.Tidy(c.Findings) {
		pass.Report(analysis.Diagnostic{Pos: tokenPos(pass, finding), Message: finding.Message})
	}
	return nil, nil
}

// hasTemplateText reports whether a package that does not import livestache may yet hold the text of templates.
func hasTemplateText(files []*ast.File) bool {
	return slices.ContainsFunc(files, func(file *ast.File) bool {
		return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return strings.Trim(spec.Path.Value, "\"`") == "embed" })
	})
}

// tokenPos returns the place of a finding, for which its file may have to be added to those of the pass.
func tokenPos(pass *analysis.Pass, finding check.Note) token.Pos {
	var file *token.File
	for _, parsed := range pass.Files {
		if f := pass.Fset.File(parsed.FileStart); f.Name() == finding.At.File {
			file = f
		}
	}
	if file == nil {
		content, err := os.ReadFile(finding.At.File)
		if err != nil {
			return pass.Files[0].Package
		}
		file = pass.Fset.AddFile(finding.At.File, -1, len(content))
		file.SetLinesForContent(content)
	}
	start := file.Offset(file.LineStart(min(finding.At.Line, file.LineCount())))
	return file.Pos(min(start+finding.At.Column-1, file.Size()))
}
