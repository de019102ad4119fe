package describe

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// reservedWords are those of JavaScript that Go allows as names.
var reservedWords = strings.Fields(`arguments await catch class debugger delete do enum eval export extends false finally function implements
	in instanceof let new null private protected public static super this throw true try typeof void while with yield`)

// takenNames are those that app.d.ts uses itself.
var takenNames = strings.Fields(`AddEventListenerOptions CustomEvent EventListenerOptions HTMLElement HTMLElementEventMap HTMLInputElement
	Omit Partial Pick Promise Properties Record any bigint boolean never number object string symbol undefined unknown`)

// typeOf returns the type of a value's JSON. The items of a list are taken not to be nil, and other values may be.
func (d *Describer) typeOf(v model.Value, mayBeNil bool) string {
	orNull := ""
	if mayBeNil {
		orNull = " | null"
	}
	if !v.Exact() {
		return "unknown"
	} else if held := v.Deref(); held.IsReadable() {
		return d.typeOf(held.Held(), mayBeNil)
	} else if _, item, isList := held.List(); isList && held.IsObservable() {
		return d.arrayOf(item)
	} else if held.IsObservable() {
		return "Record<string, unknown>"
	}
	switch t := v.Type.Underlying().(type) {
	case *types.Pointer:
		return d.typeOf(model.Of(t.Elem()), false) + orNull
	case *types.Slice, *types.Map:
		return d.named(v) + orNull
	}
	return d.named(v)
}

func (d *Describer) arrayOf(item model.Value) string {
	text := d.typeOf(item, false)
	if strings.Contains(text, " | ") {
		text = "(" + text + ")"
	}
	return text + "[]"
}

// named returns a name for a type that has one in Go and is not basic, and otherwise writes it out.
func (d *Describer) named(v model.Value) string {
	named, ok := v.Type.(*types.Named)
	switch {
	case v.HasMethod("MarshalText"): // with MarshalJSON too, as for a time, that is a string as a rule
		return "string"
	case v.HasMethod("MarshalJSON"):
		return "unknown"
	case !ok || v.Has(types.IsBoolean|types.IsNumeric|types.IsString):
		return d.structure(v)
	}
	key := types.TypeString(named, nil)
	if name, ok := d.typeNames[key]; ok {
		return name
	}
	name := named.Obj().Name()
	for n := 2; d.isTaken(name); n++ {
		name = named.Obj().Name() + strconv.Itoa(n)
	}
	i := len(d.Types)
	d.typeNames[key], d.Types = name, append(d.Types, outline.Type{Name: name, Comment: d.Comment(named.Obj())})
	text := d.structure(v) // which may add types, or name this one
	d.Types[i].Type = text
	return name
}

func (d *Describer) isTaken(name string) bool {
	return slices.Contains(takenNames, name) || slices.Contains(reservedWords, name) ||
		slices.ContainsFunc(d.Types, func(t outline.Type) bool { return t.Name == name })
}

func (d *Describer) structure(v model.Value) string {
	switch t := v.Type.Underlying().(type) {
	case *types.Slice:
		if _, item, isList := v.List(); isList {
			return d.arrayOf(item)
		}
		return "string" // of base64
	case *types.Array:
		return d.arrayOf(model.Of(t.Elem()))
	case *types.Map:
		return "{ [key: string]: " + d.typeOf(model.Of(t.Elem()), false) + " }"
	case *types.Struct:
		var text strings.Builder
		for _, f := range visible(jsonFields(t, 0)) {
			text.WriteString(outline.Comment("  ", d.Comment(f.Var)))
			fmt.Fprintf(&text, "  %s: %s;\n", f.key(), strings.ReplaceAll(d.fieldType(f), "\n", "\n  "))
		}
		return "{\n" + text.String() + "}"
	}
	switch {
	case v.Has(types.IsBoolean):
		return "boolean"
	case v.Has(types.IsNumeric):
		return "number"
	case v.Has(types.IsString):
		return "string"
	}
	return "unknown"
}

// A field is one that JSON has, perhaps from an embedded struct.
type field struct {
	*types.Var
	name    string
	options []string
	rank    int // the lowest among those of a name wins
}

// maxEmbedding stops a struct that embeds a pointer to itself.
const maxEmbedding = 10

func jsonFields(s *types.Struct, depth int) (fields []field) {
	for i := range s.NumFields() {
		f, tag := s.Field(i), reflect.StructTag(s.Tag(i)).Get("json")
		name, options, _ := strings.Cut(tag, ",")
		held := model.Of(f.Type()).Deref()
		var inner *types.Struct
		if held.Known() {
			inner, _ = held.Type.Underlying().(*types.Struct)
		}
		_, isChannel := f.Type().Underlying().(*types.Chan)
		switch {
		case tag == "-" || isChannel || held.Signature() != nil:
		case f.Embedded() && name == "" && inner != nil && depth < maxEmbedding:
			fields = append(fields, jsonFields(inner, depth+1)...)
		case f.Exported() && name == "":
			fields = append(fields, field{f, f.Name(), strings.Split(options, ","), 2*depth + 1})
		case f.Exported():
			fields = append(fields, field{f, name, strings.Split(options, ","), 2 * depth})
		}
	}
	return fields
}

// visible leaves out the fields that another of their name hides or ties with.
func visible(fields []field) []field {
	return slices.DeleteFunc(slices.Clone(fields), func(f field) bool {
		return slices.ContainsFunc(fields, func(rival field) bool { return rival.Var != f.Var && rival.name == f.name && rival.rank <= f.rank })
	})
}

func (f field) key() string {
	if slices.Contains(f.options, "omitempty") || slices.Contains(f.options, "omitzero") {
		return outline.Key(f.name) + "?"
	}
	return outline.Key(f.name)
}

func (d *Describer) fieldType(f field) string {
	if slices.Contains(f.options, "string") {
		return "string"
	}
	return d.typeOf(model.Of(f.Type()), true)
}
