package model

import (
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

// A Member is a field or method.
type Member struct {
	Object types.Object

	spelled      names.Member
	indirect     bool // the field is embedded through a pointer
	ofObservable bool // a method such as Set, which must not hide names in the data
	concealed    bool // templates cannot see it
}

// Name returns the usual spelling.
func (m *Member) Name() string { return m.spelled.Usual() }

// Setter returns the name of the method that would write in its place.
func (m *Member) Setter() string { return m.spelled.Setter() }

// members are all the fields and methods of one type.
type members struct {
	all, visible []*Member
	index        map[string]int // into visible
	incomplete   bool           // it embeds a type that did not compile
}

// A Table remembers the members of types. The zero Table is ready to use.
type Table struct{ known map[types.Type]*members }

func (t *Table) membersOf(v Value) *members {
	if known := t.known[v.Type]; known != nil {
		return known
	}
	ms := new(members)
	receiver := v.Type
	if v.Exact() {
		receiver = types.NewPointer(v.Type)
	}
	var methods []*Member
	isMethod := map[string]bool{}
	for selection := range types.NewMethodSet(receiver).Methods() {
		method := selection.Obj()
		isMethod[method.Name()] = true
		methods = append(methods, &Member{
			Object: method, spelled: names.Method(method.Name()),
			ofObservable: v.isObservableMethod(method.Name()), concealed: !method.Exported(),
		})
	}
	fields := ms.collect(v.Type, embedding{}, nil)
	isReadable := v.IsReadable()
	for _, f := range fields {
		isShadowed := slices.ContainsFunc(fields, func(rival field) bool {
			return rival.Member != f.Member && rival.Object.Name() == f.Object.Name() && rival.depth <= f.depth
		})
		if !isShadowed && !isMethod[f.Object.Name()] {
			f.ofObservable = isReadable && (f.Object.(*types.Var).Embedded() || !v.embedsReadable())
			ms.all = append(ms.all, f.Member)
		}
	}
	ms.all = append(ms.all, methods...)
	var spelled []names.Member
	for _, m := range ms.all {
		if !m.concealed {
			ms.visible, spelled = append(ms.visible, m), append(spelled, m.spelled)
		}
	}
	ms.index = names.Index(spelled)
	if t.known == nil {
		t.known = map[types.Type]*members{}
	}
	t.known[v.Type] = ms
	return ms
}

type field struct {
	*Member
	depth int
}

// An embedding is the way to a struct inside another.
type embedding struct {
	outer            []types.Type
	indirect, hidden bool
}

// collect appends the fields of t and of what it embeds, in the order of their declaration.
func (ms *members) collect(t types.Type, way embedding, fields []field) []field {
	structure, ok := t.Underlying().(*types.Struct)
	if !ok || slices.ContainsFunc(way.outer, func(outer types.Type) bool { return types.Identical(outer, t) }) {
		return fields
	}
	for i := range structure.NumFields() {
		f, tag := structure.Field(i), reflect.StructTag(structure.Tag(i))
		hidden := way.hidden || names.Hides(tag)
		fields = append(fields, field{&Member{
			Object: f, spelled: names.Field(f.Name(), tag, len(way.outer)), indirect: way.indirect, concealed: hidden || !f.Exported(),
		}, len(way.outer)})
		if !f.Embedded() {
			continue
		}
		if inner := Of(f.Type()).Deref(); inner.Known() {
			fields = ms.collect(inner.Type, embedding{append(slices.Clip(way.outer), t), way.indirect || inner.Addressable, hidden}, fields)
		} else if !IsAny(f.Type()) {
			ms.incomplete = true
		}
	}
	return fields
}

// embedsReadable reports whether v has its GetAny from a Value or compute that it embeds.
func (v Value) embedsReadable() bool {
	own, path, _ := types.LookupFieldOrMethod(v.Type, true, nil, "GetAny")
	return own != nil && len(path) > 1 && IsLibrary(own.Pkg().Path())
}

// isObservableMethod tells an observable's own methods from those that a type embedding it adds.
func (v Value) isObservableMethod(name string) bool {
	like := reflect.TypeFor[*observe.Map]()
	switch {
	case v.IsReadable():
		if !v.embedsReadable() {
			return true
		}
		like = reflect.TypeFor[*observe.Value[any]]()
	case v.isSequence():
		like = reflect.TypeFor[*observe.List[any]]()
	case !v.looksUpKeys():
		return false
	}
	_, ok := like.MethodByName(name)
	return ok
}

// member returns the field or method of v that name means, or nil.
func (t *Table) member(v Value, name string) *Member {
	if !v.Known() {
		return nil
	}
	ms := t.membersOf(v)
	if i, ok := ms.index[name]; ok {
		return ms.visible[i]
	}
	return nil
}

// Members returns what a path can name on v, and with actions also the methods of an observable itself.
func (t *Table) Members(v Value, actions bool) (found []*Member) {
	for _, holder := range []Value{v.Deref(), v.Resolve()} {
		if !holder.Known() || holder.Signature() != nil {
			continue
		}
		for _, m := range t.membersOf(holder).visible {
			_, isMethod := m.Object.(*types.Func)
			if (!m.ofObservable || actions && isMethod) && t.member(holder, m.Name()) == m && !slices.Contains(found, m) {
				found = append(found, m)
			}
		}
	}
	return found
}

// Concealed returns the unexported or hidden member of v that name would otherwise mean, or nil.
func (t *Table) Concealed(v Value, name string) types.Object {
	if v = v.Resolve(); !v.Known() {
		return nil
	}
	for _, m := range t.membersOf(v).all {
		isOurs := m.Object.Pkg() != nil && IsLibrary(m.Object.Pkg().Path())
		if m.concealed && !isOurs && (strings.EqualFold(m.Object.Name(), name) || m.Name() == name) {
			return m.Object
		}
	}
	return nil
}
