// Package jsonfield works out which fields of a struct appear in JSON, and under what names, by the rules that
// encoding/json documents.
package jsonfield

import (
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Field is a struct field, perhaps of an embedded struct, with the options in its json tag.
type Field struct {
	Name                        string
	Index                       []int // as for [reflect.Value.FieldByIndex]
	OmitEmpty, OmitZero, Quoted bool
	tagged                      bool // the tag gave the name
}

var cache sync.Map // from reflect.Type to []*Field

// Of returns the fields of the struct type t, in order. Callbacks and channels are left out.
func Of(t reflect.Type) []*Field {
	if known, ok := cache.Load(t); ok {
		return known.([]*Field)
	}
	var visible []*Field
	all := collect(nil, []reflect.Type{t}, nil)
	for _, f := range all {
		if !f.hiddenAmong(all) {
			visible = append(visible, f)
		}
	}
	cache.Store(t, visible)
	return visible
}

// Find returns the field called name, or else the first that differs only in case, or else nil.
func Find(fields []*Field, name string) (found *Field) {
	for _, f := range fields {
		if f.Name == name {
			return f
		}
		if found == nil && strings.EqualFold(f.Name, name) {
			found = f
		}
	}
	return found
}

// collect appends the fields of the last of structs, each of which embeds the next.
func collect(fields []*Field, structs []reflect.Type, index []int) []*Field {
	t := structs[len(structs)-1]
	for i := range t.NumField() {
		declared := t.Field(i)
		tag, target := declared.Tag.Get("json"), declared.Type
		if target.Kind() == reflect.Pointer {
			target = target.Elem()
		}
		embedded := declared.Anonymous && target.Kind() == reflect.Struct
		if tag == "-" || !declared.IsExported() && !embedded || isCallback(target) {
			continue
		}
		f := parseTag(tag)
		f.Index = append(slices.Clip(index), i)
		if !f.tagged {
			f.Name = declared.Name
		}
		if f.tagged || !embedded {
			fields = append(fields, f)
		} else if !slices.Contains(structs, target) {
			fields = collect(fields, append(structs, target), f.Index)
		}
	}
	return fields
}

// isCallback reports whether t is a func or a channel with no JSON form of its own.
func isCallback(t reflect.Type) bool {
	if t.Kind() != reflect.Func && t.Kind() != reflect.Chan {
		return false
	}
	switch reflect.New(t).Interface().(type) {
	case interface{ MarshalJSON() ([]byte, error) }, interface{ MarshalText() ([]byte, error) }:
		return false
	}
	return true
}

func parseTag(tag string) *Field {
	name, options, _ := strings.Cut(tag, ",")
	options = "," + options + ","
	return &Field{
		Name:      name,
		tagged:    name != "" && !strings.ContainsFunc(name, reserved),
		OmitEmpty: strings.Contains(options, ",omitempty,"),
		OmitZero:  strings.Contains(options, ",omitzero,"),
		Quoted:    strings.Contains(options, ",string,"),
	}
}

// reserved reports whether r spoils a name in a tag.
func reserved(r rune) bool {
	if ' ' <= r && r <= '~' {
		return strings.ContainsRune("\"'`\\", r)
	}
	return !unicode.IsLetter(r) && !unicode.IsDigit(r)
}

// hiddenAmong reports whether f has a namesake that it does not beat. The shallower wins, and then the tagged.
func (f *Field) hiddenAmong(fields []*Field) bool {
	for _, rival := range fields {
		if rival == f || rival.Name != f.Name || len(rival.Index) > len(f.Index) {
			continue
		}
		if len(rival.Index) < len(f.Index) || rival.tagged || !f.tagged {
			return true
		}
	}
	return false
}
