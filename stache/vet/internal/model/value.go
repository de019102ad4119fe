// Package model is package scope for types: it says what a template finds on any value of a type that go/types
// describes. Where that depends on the value, the answer is unknown. The spellings and their ranking come from package
// names, and a generated test in package vet holds the rest to what the renderer does.
package model

import (
	"go/types"
	"strings"
)

// Module is the path of livestache.
const Module = "github.com/livestache/livestache"

// IsLibrary reports whether a package is a part of livestache itself, as opposed to one that uses it.
func IsLibrary(path string) bool {
	rest, ok := strings.CutPrefix(path, Module+"/")
	first, _, _ := strings.Cut(rest, "/")
	isClient := first == "demo" || first == "tests" || strings.HasSuffix(rest, "_test") || strings.Contains(rest, "/testdata/") ||
		strings.HasPrefix(rest, "helpers/") // optional helpers are registered as anybody's are
	return ok && !isClient
}

// Is reports whether t is, or points to, the named type in a package of livestache.
func Is(t types.Type, pkg, name string) bool { return isNamed(t, Module+"/"+pkg, name) }

func isNamed(t types.Type, path, name string) bool {
	pkg, own := nameOf(t)
	return pkg == path && own == name
}

// nameOf returns the package and name of t, or of what it points to.
func nameOf(t types.Type) (path, name string) {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		return named.Obj().Pkg().Path(), named.Obj().Name()
	}
	return "", ""
}

// IsAny reports whether t is the empty interface.
func IsAny(t types.Type) bool {
	i, ok := t.Underlying().(*types.Interface)
	return ok && i.Empty()
}

// A Value is what is known of a value before the program runs. The zero Value knows nothing.
type Value struct {
	Type        types.Type
	Addressable bool             // it is reached through a pointer, and so is no copy
	Entries     map[string]Value // some of those of a map
	Constant    any              // of a literal in a template
}

// Of returns a value of type t, which may be nil.
func Of(t types.Type) Value {
	if t == nil {
		return Value{}
	}
	t = types.Default(types.Unalias(t))
	if _, isParam := t.(*types.TypeParam); isParam || IsAny(t) {
		return Value{}
	}
	switch u := t.Underlying().(type) {
	case *types.Basic:
		if u.Kind() == types.Invalid || u.Kind() == types.UntypedNil {
			return Value{}
		}
	case *types.Pointer:
		if basic, ok := u.Elem().Underlying().(*types.Basic); ok && basic.Kind() == types.Invalid {
			return Value{}
		}
	case *types.Tuple:
		return Value{}
	}
	return Value{Type: t}
}

// The values of the language itself.
var (
	Bool   = Of(types.Typ[types.Bool])
	Int    = Of(types.Typ[types.Int])
	String = Of(types.Typ[types.String])
)

// Literal returns the value of a literal in a template.
func Literal(constant any) (v Value) {
	switch constant.(type) {
	case bool:
		v = Bool
	case int:
		v = Int
	case float64:
		v = Of(types.Typ[types.Float64])
	case string:
		v = String
	}
	v.Constant = constant
	return v
}

// Known reports whether v has a type. If that is an interface, the value may have more than the type shows.
func (v Value) Known() bool { return v.Type != nil }

// Exact reports whether the type of v is that of every value.
func (v Value) Exact() bool { return v.Known() && !types.IsInterface(v.Type) }

func (v Value) String() string {
	if !v.Known() {
		return "any"
	}
	return TypeString(v.Type)
}

// TypeString writes a type as Go code outside its package does.
func TypeString(t types.Type) string { return types.TypeString(t, (*types.Package).Name) }

func (v Value) underlying() types.Type {
	if !v.Known() {
		return nil
	}
	return v.Type.Underlying()
}

// part returns a field or element of v.
func (v Value) part(t types.Type) Value {
	inner := Of(t)
	inner.Addressable = v.Addressable
	return inner
}

// maxIndirections stops a type that holds itself.
const maxIndirections = 100

// Deref reads through pointers.
func (v Value) Deref() Value {
	for range maxIndirections {
		pointer, ok := v.underlying().(*types.Pointer)
		if !ok {
			return v
		}
		v = Value{Addressable: true}.part(pointer.Elem())
	}
	return Value{}
}

// Resolve reads through observable values, computes, pointers and functions without parameters.
func (v Value) Resolve() Value {
	for range maxIndirections {
		v = v.Deref()
		switch signature := v.Signature(); {
		case v.IsReadable():
			v = v.Held()
		case isGetter(signature):
			v = Of(signature.Results().At(0).Type())
		default:
			return v
		}
	}
	return Value{}
}

// Held returns what a Value or a compute holds.
func (v Value) Held() Value { return v.held("GetAny", "Get") }

// held returns the result of the typed twin of an observable's method. One that the user wrote need not be a twin.
func (v Value) held(untyped, typed string) Value {
	own, twin := v.method(untyped), v.method(typed)
	if twin == nil || !IsLibrary(own.Pkg().Path()) || twin.Pkg() != own.Pkg() || twin.Signature().Results().Len() != 1 {
		return Value{}
	}
	return Of(twin.Signature().Results().At(0).Type())
}

// method returns the exported method of v or of a pointer to it, or nil.
func (v Value) method(name string) *types.Func {
	if !v.Known() {
		return nil
	}
	object, _, _ := types.LookupFieldOrMethod(v.Type, true, nil, name)
	method, _ := object.(*types.Func)
	return method
}

func (v Value) hasMethodLike(name string, params, results int) bool {
	m := v.method(name)
	return m != nil && m.Signature().Params().Len() == params && m.Signature().Results().Len() == results
}

// IsReadable reports whether v is a Value or a compute, or embeds one.
func (v Value) IsReadable() bool { return v.hasMethodLike("GetAny", 0, 1) }

func (v Value) isSequence() bool {
	return v.hasMethodLike("AnyAt", 1, 2) && v.hasMethodLike("Since", 1, 1)
}

// looksUpKeys reports whether v is a scope.Getter.
func (v Value) looksUpKeys() bool {
	if !v.hasMethodLike("Lookup", 1, 2) {
		return false
	}
	signature := v.method("Lookup").Signature()
	return types.Identical(signature.Params().At(0).Type(), String.Type) && IsAny(signature.Results().At(0).Type())
}

// HasOpenNames reports whether a resolved value may have names that its type does not show.
func (v Value) HasOpenNames() bool {
	_, isMap := v.underlying().(*types.Map)
	return isMap || !v.Exact() || v.looksUpKeys()
}

// HasMethod reports whether v, or a pointer to it, has an exported method.
func (v Value) HasMethod(name string) bool { return v.method(name) != nil }

// IsObservable reports whether v is a Value, a compute, a List or a Map.
func (v Value) IsObservable() bool {
	v = v.Deref()
	return v.IsReadable() || v.isSequence() || v.looksUpKeys()
}

// Signature returns that of a function, or nil.
func (v Value) Signature() *types.Signature {
	signature, _ := v.underlying().(*types.Signature)
	return signature
}

var errorType = types.Universe.Lookup("error").Type()

// isGetter reports whether a function is called just to read it. One that returns only an error is an action.
func isGetter(s *types.Signature) bool {
	if s == nil || s.Params().Len() > 0 {
		return false
	}
	results := s.Results()
	return results.Len() == 1 && !types.Identical(results.At(0).Type(), errorType) ||
		results.Len() == 2 && types.Identical(results.At(1).Type(), errorType)
}

// Result returns what calling a function gives.
func Result(s *types.Signature) Value {
	if s.Results().Len() == 0 || s.Results().Len() == 1 && types.Identical(s.Results().At(0).Type(), errorType) {
		return Value{}
	}
	return Of(s.Results().At(0).Type())
}

// Has reports whether v is of a basic type with any of the properties.
func (v Value) Has(info types.BasicInfo) bool {
	basic, ok := v.underlying().(*types.Basic)
	return ok && basic.Info()&info != 0
}

// List returns the key and item of a resolved value for which a section repeats.
func (v Value) List() (key, item Value, ok bool) {
	if v.Exact() && v.isSequence() {
		return Int, v.held("AnyAt", "At"), true
	}
	switch u := v.underlying().(type) {
	case *types.Slice:
		return Int, Value{Addressable: true}.part(u.Elem()), !isByte(u.Elem())
	case *types.Array:
		return Int, v.part(u.Elem()), !isByte(u.Elem())
	case *types.Signature:
		if u.Params().Len() != 1 || u.Results().Len() != 0 {
			break
		}
		yield := Of(u.Params().At(0).Type()).Signature()
		if yield == nil || yield.Results().Len() != 1 || !Of(yield.Results().At(0).Type()).Has(types.IsBoolean) {
			break
		}
		switch params := yield.Params(); params.Len() {
		case 1:
			return Int, Of(params.At(0).Type()), true
		case 2:
			return Of(params.At(0).Type()), Of(params.At(1).Type()), true
		}
	}
	return Value{}, Value{}, false
}

func isByte(t types.Type) bool { return types.Identical(t, types.Typ[types.Byte]) }

// Each returns the key and item of a resolved value in an each section, and whether it may have any.
func (v Value) Each() (key, item Value, ok bool) {
	if key, item, ok = v.List(); ok || item.Known() { // bytes too
		return key, item, true
	}
	switch u := v.underlying().(type) {
	case *types.Map:
		return Of(u.Key()), Of(u.Elem()), true
	case *types.Struct:
		return String, Value{}, true
	}
	return Value{}, Value{}, !v.Exact()
}

// HoldsObservables reports whether a copy of v would have observables of its own.
func (v Value) HoldsObservables() bool {
	switch u := v.underlying().(type) {
	case *types.Array:
		return Of(u.Elem()).HoldsObservables()
	case *types.Struct:
		for field := range u.Fields() {
			if Of(field.Type()).HoldsObservables() {
				return true
			}
		}
		return Is(v.Type, "compute", "Source")
	}
	return false
}
