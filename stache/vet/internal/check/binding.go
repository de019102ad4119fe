package check

import (
	"go/types"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

func (s site) checkHandler(it markup.Item) {
	e := it.Expr
	if e.Path == nil || s.usesOperators(e) {
		return
	}
	var variables []variable
	for _, name := range names.EventVariables {
		variables = append(variables, variable{name: string(name), own: true})
	}
	s.scope = s.scope.with(variables...)
	f, t, isFunction := s.callee(e)
	if !isFunction {
		if held := t.Resolve(); held.Exact() {
			s.reportAt(e, "%s needs a function to call, but %s has the type %s", it.Label, e.Name, held)
		}
		s.needsType(e, t.Resolve())
		s.evalAll(e.Args)
		return
	}
	s.checkArguments(e, f, model.IsSupplied)
	if !t.IsMethod() || s.rigour != strictly {
		return
	}
	effects := s.Program.Effects(t.Member.Object)
	if t.NeedsPointer() && len(effects.Assigns) > 0 {
		s.reportAt(e, "%s changes only a copy, since %s is passed by value; pass a pointer to it", e.Name, t.Holder)
		return
	}
	s.plain.handlers = append(s.plain.handlers, handler{t.Member.Object.Name(), effects})
}

func (s site) checkBinding(it markup.Item) {
	if it.From && it.Kind != markup.Property { // text shows it too
		s.rigour = strictly
	}
	if !it.To || it.Expr.Kind != syntax.Lookup {
		s.eval(it.Expr)
		s.plain.show(s)
		return
	}
	e := it.Expr
	t := s.find(e, false)
	if t.presence == model.Absent {
		s.missing(t, e, false)
		return
	} else if s.bindings != strictly || t.variable != nil && t.variable.own {
		return
	}
	const cannot = "%s cannot write to %s: "
	if _, _, isList := t.Holder.List(); t.key == names.Length && t.Member == nil && (isList || t.Holder.Has(types.IsString)) {
		s.reportAt(e, cannot+"it is the length of a %s", it.Label, e.Name, t.Holder)
		return
	}
	switch s.table.Access(t.Place) {
	case model.Writable:
		s.needsType(e, t.Value)
	case model.Plain:
		if it.From {
			s.reportAt(e, "%s binds both ways, but %s is a plain field, whose changes nobody hears of; make it an %s",
				it.Label, e.Name, observableFor(t.Value))
		}
	case model.Computed:
		s.reportAt(e, cannot+"it is a compute without a setter; make it with compute.NewWritable", it.Label, e.Name)
	case model.Method:
		s.reportAt(e, cannot+"it is a method, and %s has no %s", it.Label, e.Name, t.Holder, t.Member.Setter())
	case model.Copied:
		s.reportAt(e, cannot+"it is a field of a copy, since %s is passed by value; pass a pointer, and make the field an %s",
			it.Label, e.Name, t.Holder, observableFor(t.Value))
	case model.ReadOnly:
		s.reportAt(e, cannot+"it is a plain %s, not an observable", it.Label, e.Name, t.Value)
	}
}

func observableFor(v model.Value) string {
	if slice, ok := v.Type.(*types.Slice); ok {
		return "observe.List[" + model.TypeString(slice.Elem()) + "]"
	}
	return "observe.Value[" + v.String() + "]"
}
