package flow

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"
)

func (t *trace) variable(r ref, object types.Object) (ref, bool) {
	if object == nil || object.Pkg() == nil || t.edited[object] {
		return r, false
	}
	writes, isGlobal := t.writes[object], object.Parent() == object.Pkg().Scope()
	param, isParam := t.params[object]
	switch {
	case isParam && len(writes) == 0:
		return t.argument(r, object, param)
	case isGlobal && len(writes) == 0 && t.Foreign != nil:
		summary := t.Foreign(object)
		return ref{summary: summary}, summary != nil
	case isGlobal && len(writes) == 1:
		return t.fromAnywhere(writes[0])
	case isGlobal || len(writes) == 0:
		return r, false
	case len(writes) == 1 && !isParam:
		return t.written(r, object, writes[0])
	}
	w, ok := t.latest(r.expr, writes)
	if !ok {
		return r, false
	}
	return t.written(r, object, w)
}

// fromAnywhere returns the value of the only write to a global or a field. That may have run for any number of callers.
func (t *trace) fromAnywhere(w write) (ref, bool) {
	if _, loops := w.at.(*ast.RangeStmt); loops || w.value == nil {
		return ref{}, false
	}
	return ref{expr: w.value, result: w.result, frame: anywhere}, true
}

// anywhere is the frame of code that may have been called by others than the caller that the trace has chosen.
var anywhere = new(frame)

func (t *trace) written(r ref, object types.Object, w write) (ref, bool) {
	loop, ok := w.at.(*ast.RangeStmt)
	if !ok {
		return ref{expr: w.value, result: w.result, frame: r.frame}, w.value != nil
	}
	collection := t.origin(r.to(loop.X))
	literal, ok := collection.expr.(*ast.CompositeLit)
	if !ok || t.dispatches(loop.Body, object) {
		return r, false
	}
	i, ok := t.chooseIn(r.frame, loop, len(literal.Elts))
	if !ok || i >= len(literal.Elts) {
		return r, false
	}
	if pair, ok := literal.Elts[i].(*ast.KeyValueExpr); ok {
		return collection.to([]ast.Expr{pair.Key, pair.Value}[w.result]), true
	}
	return collection.to(literal.Elts[i]), w.result == 1
}

// chooseIn is choose for code in a frame. What ran for just anybody must have only one option.
func (t *trace) chooseIn(f *frame, at ast.Node, n int) (int, bool) {
	for ; f != nil; f = f.outer {
		if f == anywhere && n > 1 {
			return 0, false
		}
	}
	return t.choose(at, n)
}

// latest returns the write that a use of a local variable sees, if the shape of the code leaves no doubt.
func (t *trace) latest(use ast.Expr, writes []write) (last write, ok bool) {
	for _, w := range writes {
		if w.at.End() <= use.Pos() {
			last = w
		} else if w.value == nil {
			return last, false
		}
	}
	written, ok := t.cursors[last.at]
	if !ok {
		return last, false
	}
	for block := range written.Enclosing((*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil), (*ast.IfStmt)(nil)) {
		at, ok := block.FindByPos(use.Pos(), use.End())
		if !ok {
			return last, false
		}
		// A loop or closure between the two may run again after a later write.
		for repeats := range at.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
			if repeats.Node().Pos() > last.at.Pos() && writes[len(writes)-1].at != last.at {
				return last, false
			}
		}
		break
	}
	return last, true
}

func (t *trace) field(holder ref, field types.Object) (ref, bool) {
	writes := t.writes[field]
	if t.edited[field] {
		return holder, false
	} else if !slices.ContainsFunc(writes, write.isAssignment) {
		holder = t.origin(holder)
		if literal, ok := holder.expr.(*ast.CompositeLit); ok && t.fieldsOf(literal)[field] != nil {
			return holder.to(t.fieldsOf(literal)[field]), true
		}
	}
	if len(writes) != 1 {
		return holder, false
	}
	return t.fromAnywhere(writes[0])
}

// element returns the item of a map literal under a key that is known.
func (t *trace) element(r ref, e *ast.IndexExpr) (ref, bool) {
	if _, isGeneric := t.objectOf(e.X).(*types.Func); isGeneric {
		return r.to(e.X), true
	} else if _, isMap := underlying(t.Info.TypeOf(e.X)).(*types.Map); !isMap || r.result > 0 {
		return r, false
	}
	entries, _ := t.entries(r.to(e.X))
	key, ok := t.text(r.to(e.Index))
	item, found := entries[key.Value]
	return item, ok && found
}

// entries returns those of a map literal whose keys are known, and whether that is all of them.
func (t *trace) entries(r ref) (entries map[string]ref, all bool) {
	r = t.origin(r)
	literal, ok := r.expr.(*ast.CompositeLit)
	if _, isMap := underlying(t.Info.TypeOf(r.expr)).(*types.Map); !ok || !isMap {
		return nil, false
	}
	entries = map[string]ref{}
	for _, element := range literal.Elts {
		if pair, ok := element.(*ast.KeyValueExpr); ok {
			if key := t.Info.Types[pair.Key].Value; key != nil && key.Kind() == constant.String {
				entries[constant.StringVal(key)] = r.to(pair.Value)
			}
		}
	}
	return entries, len(entries) == len(literal.Elts)
}
