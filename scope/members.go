package scope

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"
	"unsafe"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/internal/methods"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

// A plan is what templates can reach on one type.
type plan struct {
	members map[string]*member
	fields  []*member // in declaration order
	names   []string  // the usual spelling of each member
	none    *member   // stands for every other name

	addressed, hasSource, nullable bool // the answers of isAddressed, hasSource and isNullable
}

// A member is a field or a method.
type member struct {
	spelled      names.Member
	owner        reflect.Type
	name         string // the usual spelling
	field        []int
	byAddress    bool          // the field is handed on by pointer
	method       reflect.Value // a function that takes the receiver first
	bind         func(receiver reflect.Value) any
	isGetter     bool // the method can be called just to read
	needsAddress bool // the method has a pointer receiver, and owner is not a pointer
	ofObservable bool // a method such as Set or Delete, which must not hide names in the data
	setter       *member

	ofPlainStruct bool // owner is, or points to, a struct that has nothing but its members
	isBasicField  bool

	// See direct.go.
	ownerWord   unsafe.Pointer
	offset      uintptr
	addressType unsafe.Pointer // if the field is handed on by pointer
	readBasic   basicReader    // if it gives a string, int or bool
}

func newMember(owner reflect.Type, spelled names.Member) *member {
	return &member{spelled: spelled, owner: owner, ownerWord: typeWord(owner), name: spelled.Usual()}
}

var plans sync.Map // reflect.Type to *plan

func planOf(t reflect.Type) *plan {
	p, ok := plans.Load(t)
	if !ok {
		p, _ = plans.LoadOrStore(t, newPlan(t))
	}
	return p.(*plan)
}

// recall returns what k has meant on the type with that [typeWord], or nil.
func (k *key) recall(owner unsafe.Pointer) *member {
	for i := range k.last {
		if m := k.last[i].Load(); m == nil || m.ownerWord == owner {
			return m
		}
	}
	return nil
}

// member remembers its answers, since a tag meets very few types.
func (k *key) member(t reflect.Type) *member {
	if m := k.recall(typeWord(t)); m != nil {
		return m
	}
	p := planOf(t)
	m := p.members[k.name]
	if m == nil {
		m = p.none
	}
	// Only empty places are filled: goroutines that kept replacing each other's entries would be slower than the map.
	for i := range k.last {
		if k.last[i].Load() == nil {
			k.last[i].Store(m)
			break
		}
	}
	return m
}

func (m *member) exists() bool { return m.name != "" }

func (m *member) get(v reflect.Value, call bool) (any, error) {
	if m.field != nil {
		field, ok := m.fieldOf(v)
		switch {
		case !ok:
			return nil, nil
		case m.byAddress && field.CanAddr():
			field = field.Addr()
		case m.byAddress && planOf(field.Type()).hasSource:
			return nil, m.errCopied()
		}
		return field.Interface(), nil
	}
	if m.needsAddress {
		if planOf(m.owner).hasSource {
			return nil, m.errCopied()
		}
		pointer := reflect.New(m.owner)
		pointer.Elem().Set(v)
		v = pointer
	}
	if call && m.readBasic != nil {
		return m.readBasic(v.UnsafePointer()).Value(), nil
	}
	if call && m.isGetter {
		return result(m.method.Call([]reflect.Value{v}))
	}
	return m.bind(v), nil
}

func (m *member) errCopied() error {
	return fmt.Errorf("%s holds observables, so it must be given by pointer", m.owner)
}

// fieldOf fails when the way there leads through a nil embedded pointer.
func (m *member) fieldOf(v reflect.Value) (reflect.Value, bool) {
	for _, i := range m.field {
		if v = reflect.Indirect(v); !v.IsValid() {
			return v, false
		}
		v = v.Field(i)
	}
	return v, true
}

func newPlan(t reflect.Type) *plan {
	p := &plan{members: map[string]*member{}, none: &member{owner: t, ownerWord: typeWord(t)}}
	p.addressed, p.hasSource, p.nullable = isAddressed(t), hasSource(t), isNullable(t)
	base := t
	if t.Kind() == reflect.Pointer {
		base = t.Elem()
	}
	byName := methodsOf(t, base)
	fields := fieldsOf(t, base, byName)
	for _, m := range fields {
		if !base.FieldByIndex(m.field).Anonymous {
			p.fields = append(p.fields, m)
		}
	}
	all := fields
	for _, name := range lean.Sort(slices.Collect(maps.Keys(byName))) {
		all = append(all, byName[name])
	}
	spelled := make([]names.Member, len(all))
	for i, m := range all {
		spelled[i] = m.spelled
	}
	for name, i := range names.Index(spelled) {
		p.members[name] = all[i]
	}
	p.none.ofPlainStruct = base.Kind() == reflect.Struct &&
		!slices.ContainsFunc([]reflect.Type{readableType, sequenceType, getterType}, reflect.PointerTo(base).Implements)
	for _, m := range all {
		m.ofPlainStruct = p.none.ofPlainStruct
		if !m.ofObservable {
			p.names = append(p.names, m.name)
		}
	}
	p.names = slices.Compact(lean.Sort(p.names))
	return p
}

// fieldsOf returns the fields of t that templates can see, in declaration order.
func fieldsOf(t, base reflect.Type, methods map[string]*member) (fields []*member) {
	if base.Kind() != reflect.Struct {
		return nil
	}
	isReadable, embeds := reflect.PointerTo(base).Implements(readableType), embedsReadable(base)
	for _, f := range reflect.VisibleFields(base) {
		if !f.IsExported() || isHidden(base, f.Index) || methods[f.Name] != nil {
			continue
		}
		m := newMember(t, names.Field(f.Name, f.Tag, len(f.Index)-1))
		m.field, m.byAddress, m.setter = f.Index, isAddressed(f.Type), methods[m.spelled.Setter()]
		m.ofObservable = isReadable && (f.Anonymous || !embeds)
		m.isBasicField = isBasic(f.Type)
		m.planDirect(base)
		fields = append(fields, m)
	}
	return fields
}

// isHidden reports whether a field, or a struct that it is embedded through, has the tag stache:"-".
func isHidden(t reflect.Type, index []int) bool {
	for depth := range index {
		if names.Hides(t.FieldByIndex(index[:depth+1]).Tag) {
			return true
		}
	}
	return false
}

// methodsOf returns the methods of t by Go name, including those of a pointer to it.
func methodsOf(t, base reflect.Type) map[string]*member {
	if t.Kind() == reflect.Interface { // no value has that type
		return nil
	}
	found, pointer := map[string]*member{}, reflect.PointerTo(base)
	ofObservable := observableMethods(pointer)
	for _, receiver := range []reflect.Type{pointer, t} {
		for _, method := range methods.Of(receiver) {
			m := newMember(t, names.Method(method.Name))
			m.method, m.bind, m.needsAddress = method.Func, methods.Bind(method), receiver != t
			if !m.needsAddress {
				m.readBasic = methodReader(method.Func)
			}
			m.isGetter, m.ofObservable = isGetterFunc(method.Type, 1), hasMethod(ofObservable, method.Name)
			found[method.Name] = m
		}
	}
	for _, m := range found {
		m.setter = found[m.spelled.Setter()]
	}
	return found
}

// observableMethods returns an observable's own methods, without those that a type embedding it adds.
func observableMethods(t reflect.Type) []reflect.Method {
	switch {
	case t.Implements(readableType) && !embedsReadable(t.Elem()):
		return methods.Of(t)
	case t.Implements(readableType):
		return methods.Of(reflect.TypeFor[*observe.Value[any]]())
	case t.Implements(sequenceType):
		return methods.Of(reflect.TypeFor[*observe.List[any]]())
	case t.Implements(getterType):
		return methods.Of(reflect.TypeFor[*observe.Map]())
	}
	return nil
}

func hasMethod(list []reflect.Method, name string) bool {
	return slices.ContainsFunc(list, func(m reflect.Method) bool { return m.Name == name })
}

// embedsReadable reports whether t embeds a Value or a compute, at any depth.
func embedsReadable(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && slices.ContainsFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool {
		if f.Type.Kind() == reflect.Pointer {
			f.Type = f.Type.Elem()
		}
		isOurs := f.Type.PkgPath() == sourceType.PkgPath() || f.Type.PkgPath() == sequenceType.PkgPath()
		return f.Anonymous && isOurs && reflect.PointerTo(f.Type).Implements(readableType)
	})
}

// Names returns the keys, fields and methods that a path can name on value, each in its usual spelling.
func Names(value any) (found []string) {
	if _, ok := value.(compute.Readable); ok {
		found = append(found, planOf(reflect.TypeOf(value)).names...)
	}
	if value, _ = Resolve(value); value == nil {
		return found
	}
	found = append(found, planOf(reflect.TypeOf(value)).names...)
	if m, ok := value.(interface {
		Getter
		Keys() []string
	}); ok {
		found = append(found, m.Keys()...)
	} else if v := reflect.Indirect(reflect.ValueOf(value)); v.Kind() == reflect.Map {
		for _, e := range sortedEntries(v) {
			if key := e.key.Interface(); printsAsScalar(key) {
				found = append(found, Text(key))
			}
		}
	}
	return found
}
