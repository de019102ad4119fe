package flow

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// Effects are what a handler does to the data that it is given.
type Effects struct {
	Assigns map[string]source.Position // by the [Program.Identity] of a field
	// Notifies is true if it may also change an observable, and so have parts of a view rendered afresh.
	Notifies bool
}

// Effects returns those of a function, and of the methods that it calls on its receiver and parameters.
func (p *Program) Effects(function types.Object) Effects {
	p.buildIndex()
	e := Effects{Assigns: map[string]source.Position{}}
	p.addEffects(&e, origin(function), map[types.Object]bool{})
	return e
}

func (p *Program) addEffects(e *Effects, function types.Object, seen map[types.Object]bool) {
	decl := p.functions[function]
	if seen[function] {
		return
	} else if decl == nil || decl.Body == nil {
		e.add(p.foreignEffects(function))
		return
	}
	seen[function] = true
	isGiven := func(place ast.Expr) bool {
		object := p.objectOf(rootOf(place))
		if param, ok := p.params[object]; ok {
			_, isPointer := object.Type().Underlying().(*types.Pointer)
			return isPointer && param.function == decl
		}
		return false
	}
	assign := func(place ast.Expr) {
		if element, ok := ast.Unparen(place).(*ast.IndexExpr); ok {
			place = element.X
		}
		if field, ok := p.objectOf(place).(*types.Var); ok && field.IsField() && isGiven(place) {
			e.add(Effects{Assigns: map[string]source.Position{p.Identity(field): p.Position(place.Pos())}})
		}
	}
	for n := range ast.Preorder(decl.Body) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for _, place := range n.Lhs {
				assign(place)
			}
		case *ast.IncDecStmt:
			assign(n.X)
		case *ast.CallExpr:
			callee := origin(typeutil.Callee(p.Info, n))
			if p.functions[callee] != nil && isGiven(n.Fun) {
				p.addEffects(e, callee, seen)
			} else if !p.Info.Types[n.Fun].IsType() && !isInert(callee) {
				e.Notifies = true
			}
		}
	}
}

func (p *Program) foreignEffects(function types.Object) Effects {
	if p.Foreign != nil {
		if summary := p.Foreign(function); summary != nil && summary.Effects != nil {
			return *summary.Effects
		}
	}
	return Effects{Notifies: true}
}

func (e *Effects) add(more Effects) {
	e.Notifies = e.Notifies || more.Notifies
	for field, at := range more.Assigns {
		if _, known := e.Assigns[field]; !known {
			e.Assigns[field] = at
		}
	}
}

// isInert reports whether a callee surely changes no observable.
func isInert(callee types.Object) bool {
	switch callee := callee.(type) {
	case *types.Builtin:
		return true
	case *types.Func:
		if callee.Pkg() == nil {
			return true
		}
		first, _, _ := strings.Cut(callee.Pkg().Path(), "/")
		return slices.Contains(inertPackages, first) || callee.Name() == "Get" && model.IsLibrary(callee.Pkg().Path())
	}
	return false
}

var inertPackages = strings.Fields("bytes cmp errors fmt log maps math slices sort strconv strings sync time unicode")
