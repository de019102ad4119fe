package shrink

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	compilesLate = "compiles templates at run time"
	readsLate    = "reads names that are known only at run time"
)

// takesNames lists our functions through which templates and names come, with how many of their first arguments do.
var takesNames = map[string]int{
	"stache.Compile": 1, "stache.MustCompile": 1, "stache.CompileFS": 1, "stache.WithPartials": 1, "stache.WithPartialsFS": 1,
	"stache/widget.WithPublic": -1, "stache/widget.WithFormValue": 1, "scope.ParsePath": 1,
}

// isDynamic lists those that get theirs at run time. A package alone stands for all that it has.
var isDynamic = map[string]string{
	"wasm.Template": compilesLate, "wasm/jsapi": compilesLate, "helpers.Lambda": compilesLate, "helpers.RenderLambda": compilesLate,
	"scope.New": readsLate, "scope.Names": readsLate, "scope.Scope": readsLate,
}

// readTemplates reads all the text that can reach a template or a path. It errs towards an error, which says where the
// program may use others.
func readTemplates(packages []*listed) (_ *Templates, dynamic error) {
	program, err := load(packages)
	if err != nil {
		return nil, err
	}
	r := &reader{program: program, Templates: Templates{Words: map[string]bool{}}, following: map[*types.Var]bool{}}
	imports := func(path string) bool {
		return slices.ContainsFunc(packages, func(p *listed) bool { return !p.isKnown() && slices.Contains(p.Imports, path) })
	}
	r.usesHelpers, r.usesRemote = imports(engine+"/helpers"), imports(engine+"/wasm/remote")
	for _, file := range program.files {
		ast.PreorderStack(file, nil, r.visit)
	}
	// Whatever holds a live.Element can write anything to it.
	holdsElements := imports(engine+"/live") || r.usesHost || r.Words["element"]
	r.Modifiers = r.Modifiers || holdsElements
	r.OpenMarkup = r.OpenMarkup || holdsElements || r.usesHelpers || imports("html/template")
	return &r.Templates, r.dynamic
}

// A reader looks for the places where text becomes a template or a path.
type reader struct {
	*program
	Templates
	dynamic     error
	usesHelpers bool // so any Scope may be that of helpers.Options
	usesRemote  bool // so any Template may be that of remote.Client
	usesHost    bool
	following   map[*types.Var]bool
}

func (r *reader) giveUp(at ast.Node, what, why string) {
	if r.dynamic == nil {
		place := r.fileSet.Position(at.Pos())
		r.dynamic = fmt.Errorf("%s:%d: %s %s", shortPath(place.Filename), place.Line, what, why)
	}
}

func shortPath(path string) string {
	if here, err := os.Getwd(); err == nil {
		return strings.TrimPrefix(path, here+string(filepath.Separator))
	}
	return path
}

func (r *reader) visit(n ast.Node, around []ast.Node) bool {
	switch n := n.(type) {
	case *ast.ImportSpec:
		if n.Name != nil && n.Name.Name == "." && strings.Contains(n.Path.Value, engine) {
			r.giveUp(n, "a dot import", "hides where templates come from")
		}
	case *ast.SelectorExpr:
		if name, isOurs := strings.CutPrefix(r.qualified(n), engine+"/"); isOurs {
			r.use(n, name, around)
		} else if n.Sel.Name == "Scope" && r.usesHelpers {
			r.useScope(n, around)
		} else if n.Sel.Name == "Template" && r.usesRemote && r.isForeignMethod(n, around[len(around)-1]) {
			r.giveUp(n, types.ExprString(n), compilesLate)
		}
	}
	return true
}

func (r *reader) use(n *ast.SelectorExpr, name string, around []ast.Node) {
	r.usesHost = r.usesHost || name == "wasm.Host"
	pkg, _, _ := strings.Cut(name, ".")
	if why := isDynamic[name] + isDynamic[pkg]; why != "" {
		r.giveUp(n, types.ExprString(n), why)
	}
	if count, ok := takesNames[name]; ok && !r.readCall(n, around[len(around)-1], count) {
		r.giveUp(n, types.ExprString(n), "is given text that is known only at run time")
	}
}

// isForeignMethod reports whether n may be a method of a known package, or of an interface that stands for one.
func (r *reader) isForeignMethod(n *ast.SelectorExpr, parent ast.Node) bool {
	if assignment, ok := parent.(*ast.AssignStmt); ok && slices.Contains(assignment.Lhs, ast.Expr(n)) {
		return false
	}
	_, isField := r.info.Uses[n.Sel].(*types.Var)
	return !isField && r.qualified(n) == ""
}

// useScope allows a helper to get and set constant paths.
func (r *reader) useScope(n *ast.SelectorExpr, around []ast.Node) {
	method, _ := around[len(around)-1].(*ast.SelectorExpr)
	if method == nil || method.Sel.Name != "Get" && method.Sel.Name != "Set" || !r.readCall(method, around[len(around)-2], 1) {
		r.giveUp(n, types.ExprString(n), readsLate)
	}
}

// readCall reads the first count arguments, or all for -1, if parent calls fn. It reports whether they are all known.
func (r *reader) readCall(fn ast.Expr, parent ast.Node, count int) bool {
	call, _ := parent.(*ast.CallExpr)
	if call == nil || call.Fun != fn || len(call.Args) < count {
		return false
	}
	if count < 0 {
		return r.readAll(call.Args)
	}
	return r.readAll(call.Args[:count])
}

func (r *reader) readAll(list []ast.Expr) bool {
	return !slices.ContainsFunc(list, func(e ast.Expr) bool { return !r.read(e) })
}

// read collects the words of an expression, and reports whether it can hold no others.
func (r *reader) read(e ast.Expr) bool {
	if value := r.info.Types[e].Value; value != nil && value.Kind() == constant.String {
		r.addText(constant.StringVal(value))
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e.Name == "nil" || r.readVariable(e)
	case *ast.SelectorExpr:
		return r.readVariable(e.Sel)
	case *ast.KeyValueExpr:
		return r.read(e.Value)
	case *ast.CompositeLit:
		switch e.Type.(type) {
		case *ast.MapType, *ast.ArrayType: // and not a file system of the program's own
			return r.readAll(e.Elts)
		}
	case *ast.CallExpr:
		return r.readResult(e)
	}
	return false
}

func (r *reader) readResult(call *ast.CallExpr) bool {
	switch fn := call.Fun.(type) {
	case *ast.Ident:
		return r.info.Uses[fn] == types.Universe.Lookup("string") && r.readAll(call.Args)
	case *ast.SelectorExpr:
		if name := r.qualified(fn); name == "io/fs.Sub" || name == "io/fs.ReadFile" {
			return r.read(call.Args[0])
		}
		id, _ := fn.X.(*ast.Ident)
		v, _ := r.info.Uses[id].(*types.Var)
		return fn.Sel.Name == "ReadFile" && r.variables[v].embeds != nil && r.read(fn.X)
	}
	return false
}

func (r *reader) readVariable(id *ast.Ident) bool {
	v, _ := r.info.Uses[id].(*types.Var)
	facts := r.variables[v]
	if v == nil || facts.changes || r.following[v] {
		return false
	}
	switch v.Type().Underlying().(type) {
	case *types.Map, *types.Slice:
		if facts.otherUses > 0 { // any of them could write to it
			return false
		}
	}
	if facts.embeds != nil {
		return r.readFiles(facts.embeds)
	}
	r.following[v] = true
	defer delete(r.following, v)
	return facts.value != nil && r.read(facts.value)
}

func (r *reader) readFiles(p *listed) bool {
	for _, name := range p.EmbedFiles {
		text, err := os.ReadFile(filepath.Join(p.Dir, name))
		if err != nil {
			return false
		}
		r.addText(strings.ReplaceAll(string(text), "\x00", "")) // as in UTF-16
	}
	return true
}

// addText knows only ASCII, in which the standard library's methods and ours are named.
func (r *reader) addText(text string) {
	r.Sections = r.Sections || strings.Contains(text, "#")
	r.Modifiers = r.Modifiers || hasModifier.MatchString(text)
	r.OpenMarkup = r.OpenMarkup || isOpen(text)
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return c > 'z' || !token.IsIdentifier("_"+string(c)) }) {
		r.Words[strings.ToLower(word)] = true
	}
}
