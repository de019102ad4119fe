package scope

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A plan is what templates can reach on one type.
type plan struct {
	members   map[string]*member
	fields    []*member // in declaration order
	names     []string  // the usual spelling of each member
	none      *member   // stands for every other name
	hasSource bool      // a struct with an observable inside, which must not be copied
	opaque    bool      // a struct like time.Time: a value with methods, and no fields to show
}

// A member is a field or a method.
type member struct {
	owner        reflect.Type
	name         string
	field        []int
	byAddress    bool // the field is a struct that is handed on by pointer
	method       reflect.Method
	isGetter     bool // the method can be called just to read
	needsAddress bool // the method has a pointer receiver, and owner is not a pointer
	ofObservable bool // a method such as Set or Delete, which must not hide names in the data
	setter       *member
}

var plans sync.Map // reflect.Type to *plan

func planOf(t reflect.Type) *plan {
	p, ok := plans.Load(t)
	if !ok {
		p, _ = plans.LoadOrStore(t, newPlan(t))
	}
	return p.(*plan)
}

// member remembers its answers, since a tag meets very few types.
func (k *key) member(t reflect.Type) *member {
	for i := range k.last {
		if m := k.last[i].Load(); m != nil && m.owner == t {
			return m
		}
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
		if !ok {
			return nil, nil
		} else if m.byAddress && field.CanAddr() {
			field = field.Addr()
		} else if m.byAddress && planOf(field.Type()).hasSource {
			return nil, fmt.Errorf("%s holds observables, so it must be given by pointer", m.owner)
		}
		return field.Interface(), nil
	}
	if m.needsAddress {
		pointer := reflect.New(m.owner)
		pointer.Elem().Set(v)
		v = pointer
	}
	if call && m.isGetter {
		return result(m.method.Func.Call([]reflect.Value{v}))
	}
	return v.Method(m.method.Index).Interface(), nil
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
	p := &plan{members: map[string]*member{}, none: &member{owner: t}}
	base := t
	if t.Kind() == reflect.Pointer {
		base = t.Elem()
	}
	byGoName := methodsOf(t, base)
	var tagged []*member
	if base.Kind() == reflect.Struct {
		p.hasSource, p.opaque = hasSource(base), isOpaque(base)
		for _, f := range reflect.VisibleFields(base) {
			if !f.IsExported() || f.Tag.Get("stache") == "-" || byGoName[f.Name] != nil {
				continue
			}
			m := &member{owner: t, name: lowerCamel(f.Name), field: f.Index}
			m.byAddress = f.Type.Kind() == reflect.Struct && !isOpaque(f.Type)
			m.setter = byGoName["Set"+f.Name]
			byGoName[f.Name] = m
			for _, tag := range []string{"json", "stache"} {
				if name, _, _ := strings.Cut(f.Tag.Get(tag), ","); name != "" && name != "-" {
					m.name = name
					alias := *m
					tagged = append(tagged, &alias)
				}
			}
			if !f.Anonymous {
				p.fields = append(p.fields, m)
			}
		}
	}
	// Later names win: lower camel case, then Go names, then tags with the shallowest last.
	for name, m := range byGoName {
		if lower := lowerCamel(name); p.members[lower] == nil || m.field != nil {
			p.members[lower] = m
		}
	}
	for name, m := range byGoName {
		p.members[name] = m
		if !m.ofObservable {
			p.names = append(p.names, m.name)
		}
	}
	for _, m := range tagged {
		if other := p.members[m.name]; !slices.Contains(tagged, other) || len(m.field) <= len(other.field) {
			p.members[m.name] = m
		}
	}
	slices.Sort(p.names)
	return p
}

// methodsOf returns the methods of t by Go name, including those of a pointer to it.
func methodsOf(t, base reflect.Type) map[string]*member {
	methods := map[string]*member{}
	pointer := reflect.PointerTo(base)
	for _, receiver := range []reflect.Type{pointer, t} {
		for i := range receiver.NumMethod() {
			method := receiver.Method(i)
			methods[method.Name] = &member{
				owner: t, name: lowerCamel(method.Name), method: method, needsAddress: receiver != t,
				isGetter: isGetterFunc(method.Type, 1), ofObservable: isObservableMethod(pointer, method.Name),
			}
		}
	}
	for name, m := range methods {
		m.setter = methods["Set"+name]
	}
	return methods
}

// isObservableMethod tells an observable's own methods from those that a type embedding it adds.
func isObservableMethod(t reflect.Type, name string) bool {
	like := reflect.TypeFor[*observe.Map]()
	switch {
	case t.Implements(readableType):
		return true
	case t.Implements(sequenceType):
		like = reflect.TypeFor[*observe.List[any]]()
	case !t.Implements(getterType):
		return false
	}
	_, ok := like.MethodByName(name)
	return ok
}

func hasSource(t reflect.Type) bool {
	if t == reflect.TypeFor[compute.Source]() {
		return true
	}
	for i := range t.NumField() {
		if field := t.Field(i).Type; field.Kind() == reflect.Struct && hasSource(field) {
			return true
		}
	}
	return false
}

func isOpaque(t reflect.Type) bool {
	for i := range t.NumField() {
		if f := t.Field(i); f.IsExported() || f.Anonymous {
			return false
		}
	}
	return t.NumMethod() > 0 && !hasSource(t)
}

// lowerCamel lowers a name's first word: Name to name, ID to id, URLPath to urlPath, IDs to ids.
func lowerCamel(name string) string {
	runes := []rune(name)
	upper := 0
	for upper < len(runes) && unicode.IsUpper(runes[upper]) {
		upper++
	}
	if upper > 1 && upper < len(runes) && unicode.IsLower(runes[upper]) && string(runes[upper:]) != "s" {
		upper--
	}
	return strings.ToLower(string(runes[:upper])) + string(runes[upper:])
}

// Names returns the keys, fields and methods that a path can name on value, each in its usual spelling.
func Names(value any) []string {
	value, _ = Resolve(value)
	if value == nil {
		return nil
	}
	v := reflect.ValueOf(value)
	names := slices.Clone(planOf(v.Type()).names)
	if m, ok := value.(interface{ Keys() []string }); ok {
		names = append(names, m.Keys()...)
	} else if v.Kind() == reflect.Map {
		for _, k := range sortedKeys(v) {
			names = append(names, Text(k.Interface()))
		}
	}
	return names
}
