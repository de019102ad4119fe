package model

import (
	"go/types"
	"reflect"

	"github.com/livestache/livestache/scope"
)

// MayConvert reports whether scope.Convert could succeed for a resolved value that is not nil or empty.
func MayConvert(v Value, t types.Type) bool { return mayConvert(v, t, 0) }

// maxConvertDepth stops recursive types.
const maxConvertDepth = 8

func mayConvert(v Value, t types.Type, depth int) bool {
	to := Of(t)
	if !v.Exact() || !to.Known() || depth > maxConvertDepth || isNullable(v) ||
		types.AssignableTo(v.Type, t) || types.AssignableTo(types.NewPointer(v.Type), t) || isGeneric(t) {
		return true
	}
	if pointer, ok := to.underlying().(*types.Pointer); ok {
		return mayConvert(v, pointer.Elem(), depth+1)
	}
	_, item, isList := v.List()
	_, isMap := v.underlying().(*types.Map)
	switch slice, _ := to.underlying().(*types.Slice); {
	case isNullable(to), to.IsObservable():
		return true
	case trustOf(to) != "":
		return trustOf(to) == trustOf(v) || v.Constant == ""
	case v.Constant != nil && basicTypes[t] != nil:
		_, err := scope.Convert(v.Constant, basicTypes[t])
		return err == nil
	case v.Has(types.IsString):
		return to.Has(types.IsBoolean|types.IsNumeric|types.IsString) || to.method("UnmarshalText") != nil ||
			slice != nil && isByte(slice.Elem()) || v.Constant == ""
	case to.Has(types.IsString):
		return v.Has(types.IsBoolean|types.IsNumeric) || v.method("String") != nil || v.method("Error") != nil || !isList && item.Known()
	case to.Has(types.IsNumeric):
		return v.Has(types.IsNumeric)
	case slice != nil && isList:
		return mayConvert(item.Resolve(), slice.Elem(), depth+1) || types.AssignableTo(orInvalid(item), slice.Elem())
	case isMap || v.looksUpKeys():
		_, toMap := to.underlying().(*types.Map)
		_, toStruct := to.underlying().(*types.Struct)
		return toMap || toStruct
	}
	return reflect.TypeOf(v.underlying()) == reflect.TypeOf(to.underlying()) && types.ConvertibleTo(v.Type, t)
}

func orInvalid(v Value) types.Type {
	if !v.Known() {
		return types.Typ[types.Invalid]
	}
	return v.Type
}

// isGeneric reports whether t has a type parameter in it, for which any type may yet stand.
func isGeneric(t types.Type) bool {
	switch t := types.Unalias(t).(type) {
	case *types.TypeParam:
		return true
	case interface{ Elem() types.Type }:
		return isGeneric(t.Elem())
	case *types.Named:
		for arg := range t.TypeArgs().Types() {
			if isGeneric(arg) {
				return true
			}
		}
	}
	return false
}

// basicTypes lets the renderer's own conversion judge literals.
var basicTypes = map[types.Type]reflect.Type{}

func init() {
	for _, zero := range []any{
		false, "", 0, int8(0), int16(0), int32(0), int64(0), uint(0), uint8(0), uint16(0), uint32(0), uint64(0), float32(0), 0.0,
	} {
		t := reflect.TypeOf(zero)
		basicTypes[types.Universe.Lookup(t.Name()).Type()] = t
	}
}

// isNullable reports whether v is like sql.NullString.
func isNullable(v Value) bool {
	s, ok := v.underlying().(*types.Struct)
	return ok && s.NumFields() == 2 && s.Field(1).Name() == "Valid" && v.method("Scan") != nil
}

// trustOf returns the name of a trusted string type, or "".
func trustOf(v Value) string {
	if path, name := nameOf(v.Type); v.Has(types.IsString) && (path == "html/template" || path == Module+"/helpers") {
		return name
	}
	return ""
}

// IsOptions reports whether t is *helpers.Options.
func IsOptions(t types.Type) bool { return Is(t, "helpers", "Options") }

// IsContext reports whether t is context.Context.
func IsContext(t types.Type) bool { return isNamed(t, "context", "Context") }

// IsSupplied reports whether a handler gets a parameter of type t without an argument for it.
func IsSupplied(t types.Type) bool {
	return IsOptions(t) || Is(t, "live", "Event") || Is(t, "live", "Element") || IsContext(t)
}

// IsLambda reports whether v gets the text of its section, which then need not be a template.
func (v Value) IsLambda() bool {
	return Is(v.Type, "helpers", "Lambda") || Is(v.Type, "helpers", "RenderLambda")
}

// IsCallback reports whether v is an element callback.
func (v Value) IsCallback() bool {
	s := v.Signature()
	return s != nil && s.Params().Len() == 1 && Is(s.Params().At(0).Type(), "live", "Element")
}
