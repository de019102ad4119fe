package shrink

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
)

// A program is the source of the packages that are not known. Those that are have no declarations here, which is enough
// to resolve names and constants, and takes no time.
type program struct {
	fileSet   *token.FileSet
	files     []*ast.File
	info      *types.Info
	packages  map[string]*types.Package
	variables map[*types.Var]variable
}

// A variable is what the source shows of one.
type variable struct {
	value     ast.Expr // that it is declared with
	embeds    *listed  // the package whose files it has, if go:embed fills it
	changes   bool     // it is assigned to, or its address is taken
	otherUses int      // than as the argument of a function of ours, or of a conversion to string
}

func load(packages []*listed) (*program, error) {
	p := &program{
		fileSet: token.NewFileSet(), packages: map[string]*types.Package{}, variables: map[*types.Var]variable{},
		info: &types.Info{Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}},
	}
	for _, pkg := range packages {
		if pkg.isKnown() {
			p.packages[pkg.ImportPath] = types.NewPackage(pkg.ImportPath, pkg.Name)
			p.packages[pkg.ImportPath].MarkComplete()
		} else if err := p.add(pkg); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// Import implements [types.Importer].
func (p *program) Import(path string) (*types.Package, error) { return p.packages[path], nil }

func (p *program) add(pkg *listed) error {
	var files []*ast.File
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(p.fileSet, filepath.Join(pkg.Dir, name), nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		files = append(files, file)
	}
	config := types.Config{Importer: p, Error: func(error) {}} // each use of a known package is one
	p.packages[pkg.ImportPath], _ = config.Check(pkg.ImportPath, p.fileSet, files, p.info)
	for _, file := range files {
		ast.PreorderStack(file, nil, func(n ast.Node, around []ast.Node) bool {
			if id, ok := n.(*ast.Ident); ok {
				p.note(pkg, id, around)
			}
			return true
		})
	}
	p.files = append(p.files, files...)
	return nil
}

// qualified returns a name from another package with its import path, and "" for a field or method.
func (p *program) qualified(e ast.Expr) string {
	if selector, ok := e.(*ast.SelectorExpr); ok {
		id, _ := selector.X.(*ast.Ident)
		if name, ok := p.info.Uses[id].(*types.PkgName); ok {
			return name.Imported().Path() + "." + selector.Sel.Name
		}
	}
	return ""
}

// note records what one mention of a variable says about it.
func (p *program) note(pkg *listed, id *ast.Ident, around []ast.Node) {
	v, ok := p.info.ObjectOf(id).(*types.Var)
	if !ok {
		return
	}
	facts := p.variables[v]
	if p.info.Defs[id] != nil {
		facts.declare(pkg, id, around)
	} else {
		p.noteUse(&facts, id, around)
	}
	p.variables[v] = facts
}

func (v *variable) declare(pkg *listed, id *ast.Ident, around []ast.Node) {
	switch parent := around[len(around)-1].(type) {
	case *ast.AssignStmt:
		v.value = valueAt(slices.Index(parent.Lhs, ast.Expr(id)), parent.Rhs)
	case *ast.ValueSpec:
		v.value = valueAt(slices.Index(parent.Names, id), parent.Values)
		if declaration, ok := around[len(around)-2].(*ast.GenDecl); ok && (saysEmbed(parent.Doc) || saysEmbed(declaration.Doc)) {
			v.embeds = pkg
		}
	}
}

// valueAt returns nil for any result of a call but the first.
func valueAt(i int, values []ast.Expr) ast.Expr {
	if i < 0 || i >= len(values) {
		return nil
	}
	return values[i]
}

func saysEmbed(doc *ast.CommentGroup) bool {
	return doc != nil && slices.ContainsFunc(doc.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, "//go:embed") })
}

func (p *program) noteUse(v *variable, use ast.Expr, around []ast.Node) {
	outer := around[:len(around)-1]
	switch parent := around[len(outer)].(type) {
	case *ast.ParenExpr:
		p.noteUse(v, parent, outer)
		return
	case *ast.SelectorExpr:
		if parent.Sel == use {
			p.noteUse(v, parent, outer)
			return
		}
	case *ast.AssignStmt:
		v.changes = v.changes || slices.Contains(parent.Lhs, use)
	case *ast.RangeStmt:
		v.changes = v.changes || parent.X != use
	case *ast.UnaryExpr:
		v.changes = true
	case *ast.CallExpr:
		if _, isOurs := takesNames[strings.TrimPrefix(p.qualified(parent.Fun), engine+"/")]; isOurs || types.ExprString(parent.Fun) == "string" {
			return
		}
	}
	v.otherUses++
}
