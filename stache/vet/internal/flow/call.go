package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"
)

// passesOn lists the functions whose result is, for our purposes, their argument.
var passesOn = []string{"sync.OnceValue", "sync.OnceValues", "strings.TrimSpace"}

func (t *trace) call(r ref, call *ast.CallExpr) (ref, bool) {
	name := t.calleeName(call)
	if len(call.Args) == 1 && (t.Info.Types[call.Fun].IsType() || slices.Contains(passesOn, name)) {
		return r.to(call.Args[0]), true
	} else if isLibraryName(name) {
		return r, false
	}
	results := t.results(r.to(call.Fun), r, r.result)
	for _, other := range results {
		if object := t.objectOf(other.expr); other != results[0] && (object == nil || object != t.objectOf(results[0].expr) || len(t.writes[object]) > 1) {
			return r, false
		}
	}
	if len(results) == 0 {
		return r, false
	}
	return results[0], true
}

// results returns all but nil that a function may return in one position. The call may be the zero ref.
func (t *trace) results(callee, call ref, position int) (results []ref) {
	callee = t.origin(callee)
	if callee.summary != nil {
		if position == 0 && callee.summary.Result != nil {
			return []ref{{summary: callee.summary.Result}}
		}
		return nil
	}
	f := &frame{function: callee.expr, callee: callee, receiver: t.receiverOf(callee), outer: callee.frame}
	if e, ok := call.expr.(*ast.CallExpr); ok {
		f.args, f.spreads = t.arguments(call), e.Ellipsis.IsValid()
	} else {
		f.spreads = true // so that a variadic parameter is unknown, and not empty
	}
	if decl := t.functions[t.objectOf(callee.expr)]; decl != nil {
		f.function, f.outer = decl, nil
	}
	signature, body := partsOf(f.function)
	if body == nil {
		return nil
	}
	ast.Inspect(body, func(n ast.Node) bool {
		if statement, ok := n.(*ast.ReturnStmt); ok {
			result := ref{frame: f}
			if len(statement.Results) > 0 {
				w := nthWrite(n, statement.Results, position)
				result.expr, result.result = w.value, w.result
			} else if named := namesOf(signature.Results); position < len(named) && len(t.writes[t.objectOf(named[position])]) == 1 {
				result.expr = named[position]
			}
			if !t.Info.Types[result.expr].IsNil() {
				results = append(results, result)
			}
		}
		_, isClosure := n.(*ast.FuncLit)
		return !isClosure
	})
	return results
}

func partsOf(function ast.Node) (*ast.FuncType, *ast.BlockStmt) {
	switch f := function.(type) {
	case *ast.FuncDecl:
		return f.Type, f.Body
	case *ast.FuncLit:
		return f.Type, f.Body
	}
	return nil, nil
}

func namesOf(list *ast.FieldList) (names []*ast.Ident) {
	if list != nil {
		for _, field := range list.List {
			names = append(names, field.Names...)
		}
	}
	return names
}

// receiverOf returns the x of a method value x.m, or the zero ref.
func (p *Program) receiverOf(method ref) ref {
	if e, ok := ast.Unparen(method.expr).(*ast.SelectorExpr); ok && p.Info.Selections[e] != nil {
		return method.to(e.X)
	}
	return ref{}
}

// arguments returns those of a call, also where they are the results of another.
func (p *Program) arguments(call ref) (args []ref) {
	for _, arg := range call.expr.(*ast.CallExpr).Args {
		args = append(args, call.to(arg))
		if tuple, ok := p.Info.TypeOf(arg).(*types.Tuple); ok {
			for i := 1; i < tuple.Len(); i++ {
				args = append(args, ref{expr: arg, result: i, frame: call.frame})
			}
		}
	}
	return args
}

// calleeName returns the full name of the function or method that is called, or "".
func (p *Program) calleeName(call *ast.CallExpr) string {
	if function, ok := typeutil.Callee(p.Info, call).(*types.Func); ok {
		return function.FullName()
	}
	return ""
}

// argument returns what was passed for a parameter.
func (t *trace) argument(r ref, object types.Object, param parameter) (ref, bool) {
	switch f := t.frameOf(r, object, param); {
	case f == nil, isVariadic(param) && !f.spreads, param.position >= len(f.args):
		return r, false
	case param.position < 0:
		return f.receiver, f.receiver.expr != nil
	default:
		return f.args[param.position], true
	}
}

// gathered returns the arguments that were passed one by one, if r is a variadic parameter.
func (t *trace) gathered(r ref) ([]ref, bool) {
	object := t.objectOf(r.expr)
	param, ok := t.params[object]
	if !ok || !isVariadic(param) || len(t.writes[object]) > 0 || t.edited[object] {
		return nil, false
	}
	f := t.frameOf(r, object, param)
	if f == nil || f.spreads || param.position > len(f.args) {
		return nil, false
	}
	return f.args[param.position:], true
}

// frameOf returns the call that gave a parameter its value, or nil.
func (t *trace) frameOf(r ref, object types.Object, param parameter) *frame {
	for f := r.frame; f != nil; f = f.outer {
		if f.function == param.function {
			return f
		}
	}
	callers := t.callersOf(param.function)
	if t.dispatches(param.function, object) {
		return nil
	}
	i, ok := t.chooseIn(r.frame, param.function, len(callers))
	if !ok {
		return nil
	}
	caller, callee := ref{expr: callers[i]}, ref{expr: callers[i].Fun}
	return &frame{callee: callee, receiver: t.receiverOf(callee), args: t.arguments(caller), spreads: callers[i].Ellipsis.IsValid()}
}

func isVariadic(param parameter) bool {
	signature, _ := partsOf(param.function)
	fields := signature.Params.List
	if len(fields) == 0 || param.position != signature.Params.NumFields()-1 {
		return false
	}
	_, ok := fields[len(fields)-1].Type.(*ast.Ellipsis)
	return ok
}

func (p *Program) callersOf(function ast.Node) []*ast.CallExpr {
	if decl, ok := function.(*ast.FuncDecl); ok {
		return p.calls[p.Info.Defs[decl.Name]]
	} else if variable := p.variables[function.(*ast.FuncLit)]; len(p.writes[variable]) == 1 {
		return p.calls[variable]
	}
	return nil
}

// dispatches reports whether code may send different values of a variable different ways, as render(name, data) does if
// it has a switch on the name.
func (p *Program) dispatches(code ast.Node, variable types.Object) bool {
	isInput := func(e ast.Expr) bool {
		object := p.objectOf(rootOf(e))
		param, isParam := p.params[object]
		return object == variable || isParam && param.function == code && param.position >= 0 ||
			len(p.writes[object]) == 1 && len(p.writes[variable]) == 1 && p.writes[object][0].at == p.writes[variable][0].at
	}
	uses, branches := 0, false
	for n := range ast.Preorder(code) {
		switch n := n.(type) {
		case *ast.Ident:
			if p.Info.Uses[n] == variable {
				uses++
			}
		case *ast.TypeAssertExpr:
			branches = branches || isInput(n.X)
		case *ast.SwitchStmt:
			branches = branches || n.Tag != nil && isInput(n.Tag)
		case *ast.IfStmt:
			branches = branches || isInput(n.Cond)
		case *ast.BinaryExpr:
			branches = branches || n.Op.Precedence() == token.EQL.Precedence() && isInput(n.X) && p.Info.Types[n.Y].Value != nil
		}
	}
	return uses > 1 && branches
}

// rootOf returns the x of x.y[i].z, also behind a * or !.
func rootOf(e ast.Expr) ast.Expr {
	for {
		switch inner := ast.Unparen(e).(type) {
		case *ast.SelectorExpr:
			e = inner.X
		case *ast.IndexExpr:
			e = inner.X
		case *ast.StarExpr:
			e = inner.X
		case *ast.UnaryExpr:
			e = inner.X
		default:
			return inner
		}
	}
}
