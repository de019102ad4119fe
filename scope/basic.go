package scope

import (
	"reflect"

	"github.com/livestache/livestache/internal/inside"
)

// readBasic is [inside.ReadBasic].
func readBasic(path, level any) (b inside.Basic) {
	s := level.(*Scope)
	k := path.(*Path).own(s)
	if k == nil {
		return b
	}
	if entries, ok := s.context.(map[string]any); ok {
		return basicOf(entries[k.name])
	}
	if m := k.ofStruct(s.context); m != nil && m.readBasic != nil {
		return m.readBasic(unpack(s.context).data)
	}
	return b
}

// readField is [inside.ReadField].
func readField(path, level any) (b inside.Basic) {
	s := level.(*Scope)
	if m := path.(*Path).ownField(s); m != nil && m.readBasic != nil {
		return m.readBasic(unpack(s.context).data)
	}
	return b
}

// Field is a short cut for Read that allocates nothing. If p names a string, int or bool field in the context of s itself, it
// returns that. For anything else it returns the zero Value.
func (p *Path) Field(s *Scope) (field reflect.Value) {
	if m := p.ownField(s); m != nil {
		field, _ = m.fieldOf(reflect.ValueOf(s.context))
	}
	return field
}

// ownField returns the string, int or bool field that p names in the context of s itself, or nil.
func (p *Path) ownField(s *Scope) *member {
	if k := p.own(s); k != nil {
		if m := k.ofStruct(s.context); m != nil && m.isBasicField {
			return m
		}
	}
	return nil
}

// own returns the one name of p, unless something other than the context of s has the first say on it.
func (p *Path) own(s *Scope) *key {
	if len(p.keys) != 1 || p.up > 0 || p.root || p.keys[0].variable {
		return nil
	} else if s.variables != nil && hasName(s.variables, p.keys[0].name) {
		return nil
	}
	return &p.keys[0]
}

func hasName(variables Getter, name string) bool {
	_, has := variables.Lookup(name)
	return has
}

func basicOf(value any) (b inside.Basic) {
	switch x := value.(type) {
	case string:
		return ofString(x)
	case int:
		return ofInt(x)
	case bool:
		return ofBool(x)
	}
	return b
}

func ofString(s string) inside.Basic { return inside.Basic{Kind: reflect.String, String: s} }
func ofInt(n int) inside.Basic       { return inside.Basic{Kind: reflect.Int, Int: n} }

func ofBool(is bool) inside.Basic {
	if is {
		return inside.Basic{Kind: reflect.Bool, Int: 1}
	}
	return inside.Basic{Kind: reflect.Bool}
}

func isBasic(t reflect.Type) bool {
	return t == reflect.TypeFor[string]() || t == reflect.TypeFor[int]() || t == reflect.TypeFor[bool]()
}
