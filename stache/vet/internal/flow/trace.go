package flow

import (
	"go/ast"
	"go/token"
	"go/types"
)

// Bounds on one question, for recursive code and for wrappers with very many callers.
const (
	maxSteps = 2000   // in one trace
	maxPaths = 10_000 // of traces
)

// A ref is a value: an expression, and the calls through which it was reached.
type ref struct {
	expr    ast.Expr
	result  int // of an expression with several
	frame   *frame
	summary *Summary // instead of the above
}

// to returns another expression in the same function.
func (r ref) to(e ast.Expr) ref { return ref{expr: e, frame: r.frame} }

// A frame is a call that a trace has entered.
type frame struct {
	function ast.Node
	callee   ref // which has the type arguments
	receiver ref
	args     []ref
	spreads  bool   // the last of those is a slice and "..."
	outer    *frame // of the function around a closure
}

// A trace follows values back. Where a value is a parameter, or the item of a loop over a literal, it chooses one caller
// or item and keeps to that, so that a template stays with the model that was passed beside it.
type trace struct {
	*Program
	script  []int // the choices to make, in the order in which they come up
	options []int // how many there were for each
	chosen  map[ast.Node]int
	steps   int
}

// eachTrace calls fn for every combination of the choices that it meets.
func (p *Program) eachTrace(fn func(*trace)) {
	var script []int
	for range maxPaths {
		t := &trace{Program: p, script: script, chosen: map[ast.Node]int{}}
		fn(t)
		script = t.script
		for len(script) > 0 && script[len(script)-1]+1 >= t.options[len(script)-1] {
			script = script[:len(script)-1]
		}
		if len(script) == 0 {
			return
		}
		script[len(script)-1]++
	}
}

// choose returns one of n options at a place.
func (t *trace) choose(at ast.Node, n int) (i int, ok bool) {
	if n == 0 {
		return 0, false
	} else if i, ok = t.chosen[at]; ok {
		return i, true
	}
	if len(t.script) == len(t.options) {
		t.script = append(t.script, 0)
	}
	t.chosen[at], t.options = t.script[len(t.options)], append(t.options, n)
	return t.chosen[at], true
}

// origin follows r as far back as it can.
func (t *trace) origin(r ref) ref {
	for {
		next, ok := t.step(r)
		if !ok {
			return r
		}
		r = next
	}
}

// step returns where r has its value from.
func (t *trace) step(r ref) (ref, bool) {
	t.steps++
	if t.steps > maxSteps {
		return r, false
	}
	switch e := r.expr.(type) {
	case *ast.ParenExpr:
		r.expr = e.X
		return r, true
	case *ast.StarExpr:
		return r.to(e.X), true
	case *ast.UnaryExpr:
		return r.to(e.X), e.Op == token.AND
	case *ast.TypeAssertExpr:
		return r.to(e.X), r.result == 0
	case *ast.Ident:
		return t.variable(r, t.objectOf(e))
	case *ast.SelectorExpr:
		if selection := t.Info.Selections[e]; selection == nil {
			return t.variable(r, t.objectOf(e))
		} else if selection.Kind() == types.FieldVal {
			return t.field(r.to(e.X), t.objectOf(e))
		}
	case *ast.IndexExpr:
		return t.element(r, e)
	case *ast.IndexListExpr:
		return r.to(e.X), true
	case *ast.CallExpr:
		return t.call(r, e)
	}
	return r, false
}

// typeOf returns the static type of r, or nil.
func (p *Program) typeOf(r ref) types.Type {
	t := p.Info.TypeOf(r.expr)
	if tuple, ok := t.(*types.Tuple); ok && r.result < tuple.Len() {
		return tuple.At(r.result).Type()
	}
	return t
}
