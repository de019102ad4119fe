package model

import (
	"go/types"

	"github.com/livestache/livestache/internal/names"
)

// A Presence says whether a value has a name.
type Presence uint8

// The presences.
const (
	Absent Presence = iota
	Maybe           // it depends on the value
	Present
)

// A Place is what a name holds, before it is resolved, and where that is.
type Place struct {
	Value
	Holder Value   // resolved; unknown for the variables of a template
	Member *Member // nil for a key or element
}

// Get returns the place that name means on a context. A name that may be there comes with what it would hold.
func (t *Table) Get(context Value, name string) (Place, Presence) {
	if held := context.Deref(); held.IsReadable() { // a struct may add to a Value that it embeds
		if m := t.member(held, name); m != nil && !m.ofObservable {
			return m.on(held), Present
		}
	}
	holder := context.Resolve()
	if !holder.Known() {
		return Place{}, Maybe
	}
	m := t.member(holder, name)
	if m != nil && m.ofObservable {
		m = nil
	}
	item, presence := holder.element(name)
	switch {
	case presence == Present, presence == Maybe && m == nil:
		return Place{Value: item, Holder: holder}, presence
	case m != nil:
		return m.on(holder), Present
	case !holder.Exact() || t.membersOf(holder).incomplete:
		return Place{}, Maybe
	}
	return Place{}, Absent
}

// Follow is [Table.Get] after a dot, where strings and maps have a length. With actions it also finds the methods of an
// observable itself.
func (t *Table) Follow(held Value, name string, actions bool) (Place, Presence) {
	place, presence := t.Get(held, name)
	if presence == Present {
		return place, presence
	}
	holder := held.Resolve()
	if name == names.Length && holder.HasLength() {
		if presence == Maybe && !place.Has(types.IsInteger) { // a key of that name comes first
			return Place{Holder: holder}, Present
		}
		return Place{Value: Int, Holder: holder}, Present
	}
	for _, observable := range []Value{holder, held.Deref()} {
		if m := t.member(observable, name); actions && m != nil && m.ofObservable && m.on(observable).IsMethod() {
			if presence == Maybe && !holder.looksUpKeys() && holder.Known() {
				return Place{}, Maybe // the value's own may come first
			}
			return m.on(observable), Present
		}
	}
	return place, presence
}

// HasLength reports whether a resolved value is a string or a map.
func (v Value) HasLength() bool {
	_, isMap := v.underlying().(*types.Map)
	return isMap || v.Has(types.IsString) || v.looksUpKeys() && v.hasMethodLike("Len", 0, 1)
}

func (m *Member) on(holder Value) Place {
	value := holder.part(m.Object.Type())
	value.Addressable = value.Addressable || m.indirect
	return Place{value, holder, m}
}

// element returns what name means among the items or keys of a resolved value.
func (v Value) element(name string) (Value, Presence) {
	if entry, ok := v.Entries[name]; ok {
		return entry, Present
	} else if v.looksUpKeys() {
		return Value{}, Maybe
	}
	if m, ok := v.underlying().(*types.Map); ok {
		key := Of(m.Key())
		_, isNumber := names.Literal(name)
		if _, isPlain := key.Type.(*types.Basic); isPlain && !key.Has(types.IsString) && !isNumber {
			return Value{}, Absent
		}
		return Of(m.Elem()), Maybe
	}
	switch _, item, isList := v.List(); {
	case v.Signature() != nil || !isList && !item.Known():
	case name == names.Length:
		return Int, Present
	case names.Position(name) >= 0:
		return item, Maybe
	}
	return Value{}, Absent
}

// Called returns what a place gives when it is read: for a method that needs no arguments, its result.
func (p Place) Called() Value {
	if p.IsMethod() && isGetter(p.Signature()) {
		return Result(p.Signature())
	}
	return p.Value
}

// IsMethod reports whether p is one.
func (p Place) IsMethod() bool {
	if p.Member == nil {
		return false
	}
	_, ok := p.Member.Object.(*types.Func)
	return ok
}

// IsPlainField reports whether p is a field whose change nobody hears of.
func (p Place) IsPlainField() bool {
	return p.Member != nil && !p.IsMethod() && p.Exact() && !p.IsObservable() && p.Deref().Signature() == nil
}

// NeedsPointer reports whether p is a method that is meant to act on the original, of a value that is a copy.
func (p Place) NeedsPointer() bool {
	return p.IsMethod() && p.Holder.Exact() && !p.Holder.Addressable &&
		types.NewMethodSet(p.Holder.Type).Lookup(p.Member.Object.Pkg(), p.Member.Object.Name()) == nil
}

// IsOfCopy reports whether reading p fails because its holder has observables and was copied.
func (p Place) IsOfCopy() bool {
	return p.NeedsPointer() && p.Holder.HoldsObservables() || p.Member != nil && !p.Addressable && p.HoldsObservables()
}

// An Access says what becomes of a write to a place.
type Access uint8

// The kinds of access.
const (
	Writable Access = iota // or it cannot be known
	Plain                  // the write is made, and nobody hears of it
	Computed               // a compute without a setter
	Method                 // a method without a setter
	Copied                 // a part of a copy
	ReadOnly
)

// HasSetter reports whether a method writes in the place of a field or method.
func (t *Table) HasSetter(p Place) bool {
	if p.Member == nil {
		return false
	}
	member := t.member(p.Holder, p.Member.Setter())
	if member == nil {
		return false
	}
	setter := member.on(p.Holder)
	return setter.IsMethod() && setter.Signature().Params().Len() == 1 && !setter.NeedsPointer()
}

// Access says what a binding that writes to p does.
func (t *Table) Access(p Place) Access {
	if p.Member != nil && (t.HasSetter(p) || !p.Holder.Exact()) {
		return Writable
	}
	held := p.Value
	if isGetter(p.Signature()) {
		if result := Result(p.Signature()); result.IsObservable() {
			held = result
		}
	}
	switch held = held.Deref(); {
	case !held.Exact() && !p.IsMethod():
		return Writable
	case held.IsReadable() && held.Exact() && held.method("Set") == nil && held.method("Target") == nil:
		return Computed
	case held.IsObservable():
		return Writable
	case p.IsMethod():
		return Method
	case p.Member != nil && !p.Addressable:
		return Copied
	case p.Member != nil:
		return Plain
	case !p.Holder.Known():
		return ReadOnly
	}
	return Writable
}
