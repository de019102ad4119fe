package check

import (
	"fmt"
	"go/types"
	"reflect"
	"strconv"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A function is what an expression calls: a helper, or something in the data.
type function struct {
	flow.Helper // all but the signature is empty for the data's
	builtin     names.Builtin
	compares    bool
	inData      bool
}

func (f function) result() model.Value {
	switch {
	case f.builtin == names.JSON:
		return model.Value{}
	case f.compares, names.IsOperator(string(f.builtin)):
		return model.Bool
	case f.Signature == nil:
		return model.Value{}
	}
	return model.Result(f.Signature).Resolve()
}

func (f function) giver() giver {
	if f.Signature == nil && f.builtin == "" && !f.compares {
		return helperWithOptions
	}
	for i := 0; f.Signature != nil && i < f.Signature.Params().Len(); i++ {
		if model.IsOptions(f.Signature.Params().At(i).Type()) {
			return helperWithOptions
		}
	}
	if f.inData {
		return data
	}
	return plainHelper
}

// isFull reports whether f takes its arguments as computes, whatever they are.
func (f function) isFull() bool {
	s := f.Signature
	if s == nil || !s.Variadic() {
		return false
	}
	last, ok := s.Params().At(s.Params().Len() - 1).Type().(*types.Slice)
	return ok && model.Is(last.Elem(), "compute", "Writable")
}

// sees reports whether the template can call a helper.
func (r *run) sees(h flow.Helper) bool {
	if r.Linked != nil && !r.Linked(r.user, h.At.File) {
		return false
	}
	return h.Registry == "" || h.Registry == flow.FormatRegistry || h.Registry == r.Registry || r.Template.MoreHelpers || r.Registry == flow.AnyRegistry ||
		r.Registry != "" && h.Registry == flow.AnyRegistry
}

// helper returns the helper with the name of e. If several are registered, nothing is known of it.
func (r *run) helper(e *syntax.Expr) (f function, ok bool) {
	if e.Receiver != nil {
		return f, false
	}
	for _, h := range r.Helpers {
		switch {
		case h.Name != e.Name || h.Registry == flow.FormatRegistry || !r.sees(h):
		case !ok:
			f.Helper, ok = h, true
		case h.Signature == nil || f.Signature == nil || !types.Identical(h.Signature, f.Signature):
			f.Signature = nil
		}
	}
	if !ok {
		f.builtin = names.BuiltinOf(e.Name)
	}
	return f, ok || f.builtin != ""
}

// fallback returns the helper that e calls if its name means nothing else.
func (r *run) fallback(e *syntax.Expr) (f function, ok bool) {
	if e.Receiver != nil || len(e.Args) == 0 {
		return f, false
	}
	for _, h := range r.Helpers {
		if h.Registry == flow.FormatRegistry && h.Name == e.Name && r.sees(h) {
			return function{Helper: h}, true
		}
	}
	f.compares = names.ComparisonOf(e.Name) != ""
	return f, f.compares
}

// hasUnknownHelpers reports whether a name might be a helper that is out of sight.
func (r *run) hasUnknownHelpers(hasArguments bool) bool {
	for _, h := range r.Helpers {
		if h.Name == "" && r.sees(h) {
			return true
		}
	}
	return r.Template.MoreHelpers || r.Checker.MoreHelpers && hasArguments
}

// callee returns what an expression calls, if that is a function, and else what is in its place.
func (s site) callee(e *syntax.Expr) (f function, t target, isFunction bool) {
	h, isHelper := s.helper(e)
	s.reading.changes = true
	if isHelper && e.Kind == syntax.Call && !e.Parens {
		s.referToHelper(e, h)
		return h, target{presence: model.Present}, true
	}
	t = s.find(e, true)
	held := t.Value
	if held.Signature() == nil {
		held = held.Resolve()
	}
	switch last, hasFallback := s.fallback(e); {
	case held.Signature() != nil:
		return function{Helper: flow.Helper{Signature: held.Signature()}, inData: true}, t, true
	case isHelper && (t.presence == model.Absent || held.Exact() && len(e.Args)+len(e.Hash) > 0):
		s.referToHelper(e, h)
		return h, t, true
	case isHelper && h.builtin != "" && !held.Known(): // data would hardly have a function of this name
		return h, t, true
	case hasFallback && (t.presence == model.Absent || !held.Known()):
		return last, t, true
	case t.presence == model.Absent:
		s.missing(t, e, true)
	}
	return function{}, t, false
}

func (s site) call(e *syntax.Expr) (model.Value, giver) {
	f, t, isFunction := s.callee(e)
	if isFunction {
		s.checkArguments(e, f, model.IsOptions)
		return f.result(), f.giver()
	}
	value := t.Resolve()
	s.evalAll(e.Args)
	switch {
	case !value.Exact():
		s.needsType(e, value)
		return model.Value{}, helperWithOptions
	case len(e.Args) == 0: // CanJS reads an observable by calling it
		return value, data
	case names.VariableOf(e.Name) == names.RowIndex && len(e.Args) == 1:
		return model.Int, data
	}
	s.reportAt(e, "%s has the type %s, and takes no arguments", e.Name, value)
	return model.Value{}, data
}

// checkArguments follows scope.Call: a parameter that is supplied takes no argument unless the next is of its type, and
// those of an interface type may be left out.
func (s site) checkArguments(e *syntax.Expr, f function, isSupplied func(types.Type) bool) {
	args := s.evalAll(e.Args)
	if f.giver() == helperWithOptions {
		for _, pair := range e.Hash {
			s.eval(pair.Value)
		}
	}
	if f.builtin != "" {
		s.checkBuiltin(e, f.builtin)
	}
	if f.compares && len(args) != 2 {
		s.reportAt(e, "%s takes two arguments, not %d", e.Name, len(args))
	}
	if f.Signature == nil || f.isFull() {
		return
	}
	params, used := f.Signature.Params(), 0
	for i := range params.Len() {
		param := params.At(i).Type()
		if slice, ok := param.(*types.Slice); ok && f.Signature.Variadic() && i == params.Len()-1 {
			for ; used < len(args); used++ {
				s.checkArgument(e, f, used, args[used], slice.Elem())
			}
			return
		}
		switch {
		case isSupplied(param) && used < len(args) && !args[used].Exact() && len(args)-used > params.Len()-i-1:
			used++ // it may be of that type
		case isSupplied(param) && (used == len(args) || !args[used].Exact() || !types.Identical(args[used].Type, model.Of(param).Deref().Type)):
		case used < len(args):
			s.checkArgument(e, f, used, args[used], param)
			used++
		case !types.IsInterface(param):
			s.reportAt(e, "too few arguments for %s: %d for %s", e.Name, len(args), model.TypeString(f.Signature))
			return
		}
	}
	if used < len(args) {
		s.reportAt(e, "too many arguments for %s: %d for %s", e.Name, len(args), model.TypeString(f.Signature))
	}
}

func (s site) checkArgument(call *syntax.Expr, f function, i int, arg model.Value, param types.Type) {
	if !model.IsAny(param) {
		s.needsType(call.Args[i], arg)
	}
	// A handler may ask for an observable itself, and a helper gets the items of a List as a []any.
	_, _, isList := arg.List()
	if model.MayConvert(arg, param) || model.Of(param).IsObservable() || isList && arg.IsObservable() && !f.inData && takesAnyItems(param) {
		return
	}
	e := call.Args[i]
	what := fmt.Sprintf("%s (%s)", e.Name, arg)
	if text, ok := arg.Constant.(string); ok {
		what = strconv.Quote(text)
	} else if arg.Constant != nil {
		what = e.Name
	}
	s.reportAt(e, "cannot use %s as %s in argument %d of %s", what, model.TypeString(param), i+1, call.Name)
}

func takesAnyItems(param types.Type) bool {
	return types.AssignableTo(types.NewSlice(types.Universe.Lookup("any").Type()), param)
}

// checkBuiltin takes the number of arguments from the helper's own function.
func (s site) checkBuiltin(e *syntax.Expr, name names.Builtin) {
	t := reflect.TypeOf(new(helpers.Registry).Lookup(string(name)))
	switch {
	case (name == names.Is || name == names.Eq) && len(e.Args) < 2:
		s.reportAt(e, "%s needs two or more arguments", name)
	case !t.IsVariadic() && len(e.Args) > t.NumIn():
		s.reportAt(e, "too many arguments for %s: it takes %d, not %d", name, t.NumIn(), len(e.Args))
	}
}
