// Package flow reads Go code for what vet needs to know: which templates there are, which types they are rendered with,
// and which helpers are registered.
//
// It follows a value back to where it was made, through variables, fields, calls and closures. Wherever more than one
// answer is possible and the code does not say which goes with which, it gives none.
package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Program is type-checked Go code.
type Program struct {
	FileSet  *token.FileSet
	Info     *types.Info
	Files    []*ast.File
	Packages []*types.Package
	Module   string // the folder of the user's module, if it is known
	Overlay  source.Overlay

	// Foreign, if set, says what is known of a variable or function whose source is not in Files.
	Foreign func(types.Object) *Summary

	index
}

// An index answers questions about all the files at once.
type index struct {
	root      inspector.Cursor
	writes    map[types.Object][]write // of variables, fields and constants
	params    map[types.Object]parameter
	functions map[types.Object]*ast.FuncDecl
	variables map[*ast.FuncLit]types.Object    // that a function literal is assigned to
	calls     map[types.Object][]*ast.CallExpr // by the function or variable that is called
	embeds    map[types.Object][]string
	edited    map[types.Object]bool // an element or key of it is assigned
	cursors   map[ast.Node]inspector.Cursor
}

// A write gives a variable or field a value.
type write struct {
	at     ast.Node // the statement, declaration or literal
	value  ast.Expr // nil if that cannot be known
	result int      // which of the results of value; in a range statement 0 for the key and 1 for the item
}

func (w write) isAssignment() bool {
	_, inLiteral := w.at.(*ast.CompositeLit)
	return !inLiteral
}

type parameter struct {
	function ast.Node
	position int // -1 for the receiver
}

func (p *Program) buildIndex() {
	if p.writes != nil {
		return
	}
	p.index = index{
		root: inspector.New(p.Files).Root(), writes: map[types.Object][]write{}, params: map[types.Object]parameter{},
		functions: map[types.Object]*ast.FuncDecl{}, variables: map[*ast.FuncLit]types.Object{},
		calls: map[types.Object][]*ast.CallExpr{}, embeds: map[types.Object][]string{}, edited: map[types.Object]bool{},
		cursors: map[ast.Node]inspector.Cursor{},
	}
	for c := range p.root.Preorder() {
		switch n := c.Node().(type) {
		case *ast.FuncDecl:
			p.functions[p.Info.Defs[n.Name]], p.cursors[n] = n, c
			p.addParameters(n, n.Recv, -1)
			p.addParameters(n, n.Type.TypeParams, 0)
			p.addParameters(n, n.Type.Params, 0)
		case *ast.FuncLit:
			p.cursors[n] = c
			p.addParameters(n, n.Type.Params, 0)
		case *ast.ValueSpec:
			p.cursors[n] = c
			p.addDeclaration(n, c.Parent().Node().(*ast.GenDecl))
		case *ast.AssignStmt:
			p.cursors[n] = c
			p.addAssignment(n)
		case *ast.RangeStmt:
			p.addWrite(n.Key, write{n, n.X, 0})
			p.addWrite(n.Value, write{n, n.X, 1})
		case *ast.UnaryExpr:
			if n.Op == token.AND && !isStruct(p.Info.TypeOf(n.X)) { // anything may be stored through the pointer
				p.addWrite(n.X, write{at: n})
			}
		case *ast.CompositeLit:
			for field, value := range p.fieldsOf(n) {
				p.writes[field] = append(p.writes[field], write{n, value, 0})
			}
		case *ast.CallExpr:
			if callee := origin(typeutil.Callee(p.Info, n)); callee != nil {
				p.calls[callee] = append(p.calls[callee], n)
			}
		}
	}
}

func (p *Program) addParameters(function ast.Node, list *ast.FieldList, position int) {
	if list == nil {
		return
	}
	for _, field := range list.List {
		for i, name := range field.Names {
			p.params[p.Info.Defs[name]] = parameter{function, position + i}
		}
		position += max(1, len(field.Names))
	}
}

func (p *Program) addDeclaration(spec *ast.ValueSpec, decl *ast.GenDecl) {
	for i, name := range spec.Names {
		if len(spec.Values) > 0 {
			p.addWrite(name, nthWrite(spec, spec.Values, i))
		}
	}
	for _, doc := range []*ast.CommentGroup{spec.Doc, decl.Doc} {
		if patterns := embedPatterns(doc); patterns != nil && len(spec.Values) == 0 {
			p.embeds[p.Info.Defs[spec.Names[0]]] = patterns
		}
	}
}

func (p *Program) addAssignment(n *ast.AssignStmt) {
	for i, place := range n.Lhs {
		if n.Tok == token.ASSIGN || n.Tok == token.DEFINE {
			p.addWrite(place, nthWrite(n, n.Rhs, i))
		} else {
			p.addWrite(place, write{at: n})
		}
	}
}

func nthWrite(at ast.Node, values []ast.Expr, i int) write {
	if len(values) == 1 || i >= len(values) {
		return write{at, values[0], i}
	}
	return write{at, values[i], 0}
}

func (p *Program) addWrite(place ast.Expr, w write) {
	if element, ok := ast.Unparen(place).(*ast.IndexExpr); ok {
		p.edited[p.objectOf(element.X)] = true
	} else if object := p.objectOf(place); object != nil {
		p.writes[object] = append(p.writes[object], w)
		if function, ok := w.value.(*ast.FuncLit); ok {
			p.variables[function] = object
		}
	}
}

// fieldsOf returns the fields that a struct literal sets.
func (p *Program) fieldsOf(literal *ast.CompositeLit) map[types.Object]ast.Expr {
	structure, ok := underlying(p.Info.TypeOf(literal)).(*types.Struct)
	if !ok {
		return nil
	}
	fields := map[types.Object]ast.Expr{}
	for i, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			fields[p.objectOf(pair.Key)] = pair.Value
		} else if i < structure.NumFields() {
			fields[structure.Field(i).Origin()] = element
		}
	}
	delete(fields, nil)
	return fields
}

// objectOf returns what a name or selector means, or nil.
func (p *Program) objectOf(e ast.Expr) types.Object {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return origin(p.Info.ObjectOf(e))
	case *ast.SelectorExpr:
		return p.objectOf(e.Sel)
	}
	return nil
}

// origin returns the declaration behind a part of an instantiated type.
func origin(object types.Object) types.Object {
	switch object := object.(type) {
	case *types.Var:
		return object.Origin()
	case *types.Func:
		return object.Origin()
	}
	return object
}

// underlying also looks through a pointer.
func underlying(t types.Type) types.Type {
	if t == nil {
		return nil
	} else if pointer, ok := t.Underlying().(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return t.Underlying()
}

func isStruct(t types.Type) bool {
	if t == nil {
		return false
	}
	_, ok := t.Underlying().(*types.Struct)
	return ok
}

func embedPatterns(doc *ast.CommentGroup) (patterns []string) {
	if doc == nil {
		return nil
	}
	for _, comment := range doc.List {
		directive, ok := ast.ParseDirective(comment.Pos(), comment.Text)
		if !ok || directive.Tool != "go" || directive.Name != "embed" {
			continue
		}
		args, _ := directive.ParseArgs() // the compiler reports a malformed one
		for _, arg := range args {
			patterns = append(patterns, arg.Arg)
		}
	}
	return patterns
}

// Position returns where a token is.
func (p *Program) Position(pos token.Pos) source.Position { return source.PositionOf(p.FileSet, pos) }

func (p *Program) dirOf(pos token.Pos) string { return filepath.Dir(p.Position(pos).File) }

// Identity tells a declaration from all others, also where it is known only from export data.
func (p *Program) Identity(object types.Object) string {
	at := p.Position(origin(object).Pos())
	parts := []string{object.Name(), filepath.Base(at.File), strconv.Itoa(at.Line)}
	if object.Pkg() != nil {
		parts = append(parts, object.Pkg().Path())
	}
	return strings.Join(parts, " ")
}

// Lookup returns the type that a comment in a file of dir names, or nil. The name is as in "example.com/shop.Cart",
// "shop.Cart" or "Cart", and the last two mean the package that is nearest to dir.
func (p *Program) Lookup(name, dir string) (found types.Type) {
	dot := strings.LastIndexByte(name, '.')
	qualifier, nearest := name[:max(dot, 0)], -1
	for pkg := range Reachable(p.Packages) {
		object, ok := pkg.Scope().Lookup(name[dot+1:]).(*types.TypeName)
		if !ok {
			continue
		} else if pkg.Path() == qualifier {
			return object.Type()
		}
		nearness := 0
		if home := p.dirOf(object.Pos()); strings.HasPrefix(dir+string(filepath.Separator), home+string(filepath.Separator)) {
			nearness = len(home)
		}
		if nearness > nearest && (pkg.Name() == qualifier || dot < 0 && nearness > 0) {
			found, nearest = object.Type(), nearness
		}
	}
	return found
}

// Reachable yields packages and all that they import, each once.
func Reachable(packages []*types.Package) iter.Seq[*types.Package] {
	return func(yield func(*types.Package) bool) {
		seen := map[*types.Package]bool{}
		for queue := slices.Clone(packages); len(queue) > 0; queue = queue[1:] {
			if pkg := queue[0]; !seen[pkg] {
				seen[pkg], queue = true, append(queue, pkg.Imports()...)
				if !yield(pkg) {
					return
				}
			}
		}
	}
}
