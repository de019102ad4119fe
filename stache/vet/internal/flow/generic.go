package flow

import (
	"go/ast"
	"go/types"
)

// instantiate returns what the T or *T of a generic function stands for in the code of r, or nil if that is not known.
// Any other type stays as it is.
func (t *trace) instantiate(r ref, generic types.Type) types.Type {
	switch generic := types.Unalias(generic).(type) {
	case *types.Pointer:
		switch elem := t.instantiate(r, generic.Elem()); elem {
		case nil:
			return nil
		case generic.Elem():
		default:
			return types.NewPointer(elem)
		}
	case *types.TypeParam:
		return t.typeArgument(r, generic)
	}
	return generic
}

func (t *trace) typeArgument(r ref, of *types.TypeParam) types.Type {
	t.steps++
	param, ok := t.params[of.Obj()]
	if !ok || t.steps > maxSteps {
		return nil
	}
	f := t.frameOf(r, of.Obj(), param)
	if f == nil {
		return nil
	}
	args := t.Info.Instances[nameOfFunction(f.callee.expr)].TypeArgs
	if of.Index() >= args.Len() {
		return nil
	}
	return t.instantiate(f.callee, args.At(of.Index()))
}

// nameOfFunction returns the f of f, pkg.f or f[T], or nil.
func nameOfFunction(e ast.Expr) *ast.Ident {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return e
	case *ast.SelectorExpr:
		return e.Sel
	case *ast.IndexExpr:
		return nameOfFunction(e.X)
	case *ast.IndexListExpr:
		return nameOfFunction(e.X)
	}
	return nil
}
