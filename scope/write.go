package scope

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
)

// A Target is a place that a path can write to.
type Target struct {
	// Type is what values are converted to.
	Type reflect.Type
	// Observable is false for a plain field or element, whose change updates nothing.
	Observable bool

	store func(reflect.Value) error
}

// Set converts value to the target's type and stores it.
func (t Target) Set(value any) error {
	v, err := Convert(value, t.Type)
	if err != nil {
		return err
	}
	return t.store(v)
}

// Target returns the place that p names. In order of preference that is a method SetX beside X, the observable held
// there, or the field, element or key itself. A name that exists nowhere is added to the nearest context, if that is a
// map.
func (p *Path) Target(s *Scope) (target Target, err error) {
	compute.Untracked(func() { target, err = p.target(s) })
	if err != nil {
		err = fmt.Errorf("cannot set %s: %w", p, err)
	}
	return target, err
}

func (p *Path) target(s *Scope) (Target, error) {
	held, found, err := p.Find(s)
	if err != nil {
		return Target{}, err
	}
	holder, err := p.holder(s)
	if err != nil {
		return Target{}, err
	}
	var k *key
	if holder != nil {
		k = &p.keys[len(p.keys)-1]
		if m := k.member(reflect.TypeOf(holder)); m.setter != nil && !m.setter.needsAddress {
			if target, ok := methodTarget(reflect.ValueOf(m.setter.bind(reflect.ValueOf(holder)))); ok {
				return target, nil
			}
		}
	}
	if returnsObservable(held) {
		if held, err = result(reflect.ValueOf(held).Call(nil)); err != nil {
			return Target{}, err
		}
	}
	_, isValue := held.(compute.Readable)
	_, isList := held.(observe.Sequence)
	if target, ok := observableTarget(held); ok && (isValue || holder == nil || !isMap(holder)) {
		return target, nil
	} else if ok && isList {
		return k.refillOrReplace(holder, target), nil
	} else if isValue || holder == nil && len(p.keys) == 0 {
		return Target{}, errors.New("it is not a writable observable")
	} else if holder == nil {
		return Target{}, errors.New("the path leads through nothing")
	} else if target, ok := k.target(holder); ok {
		return target, nil
	} else if !found {
		return Target{}, fmt.Errorf("%s has no %s", names.TypeOf(holder), k.name)
	}
	return Target{}, fmt.Errorf("it is read-only in %s", names.TypeOf(holder))
}

// refillOrReplace is the target for a List under a key of a map. Plain items go into the List, which so stays
// observable. Anything else takes the key, and leaves the List to whoever else holds it.
func (k *key) refillOrReplace(holder any, refill Target) Target {
	replace, ok := k.target(holder)
	return Target{anyType, true, func(v reflect.Value) error {
		if !ok || reflect.ValueOf(v.Interface()).Kind() == reflect.Slice {
			return refill.Set(v.Interface())
		}
		return replace.Set(v.Interface())
	}}
}

// returnsObservable reports whether held is an accessor, as in func (u *User) Name() *observe.Value[string].
func returnsObservable(held any) bool {
	v := reflect.ValueOf(held)
	if v.Kind() != reflect.Func || v.IsNil() || !isGetterFunc(v.Type(), 0) {
		return false
	}
	t := v.Type().Out(0)
	return t.Implements(readableType) || t.Implements(sequenceType) || t.Implements(reflect.TypeFor[observableMap]())
}

// holder returns the value that the last name of p is on.
func (p *Path) holder(s *Scope) (holder any, err error) {
	if len(p.keys) == 0 || p.start(s) == nil {
		return nil, nil
	}
	if len(p.keys) > 1 || p.local {
		if holder, _, err = p.walk(s, len(p.keys)-1, true); err != nil {
			return nil, err
		} else if _, found, _ := p.keys[len(p.keys)-1].added(holder, false); found {
			return holder, nil
		}
		return Resolve(holder)
	}
	holder, _, found, err := p.keys[0].search(p.start(s), false)
	if found || err != nil {
		return holder, err
	}
	return Resolve(p.start(s).nearestContext().context)
}

// observableTarget writes to a Value, a writable compute, or the whole of a List or Map.
func observableTarget(held any) (Target, bool) {
	v := reflect.ValueOf(held)
	if v.Kind() != reflect.Pointer || v.IsNil() {
		return Target{}, false
	}
	switch h := held.(type) {
	case compute.Readable:
		if target, ok := methodTarget(v.MethodByName("Set")); ok {
			return target, true
		}
		if alias, ok := held.(interface{ Target() (Target, error) }); ok {
			target, err := alias.Target()
			return target, err == nil
		}
	case observe.Sequence:
		return methodTarget(v.MethodByName("Replace"))
	case observableMap:
		return Target{anyType, true, func(v reflect.Value) error { return replaceEntries(h, v.Interface()) }}, true
	}
	return Target{}, false
}

// replaceEntries makes m equal to a map or struct, and disturbs only the readers of what differs.
func replaceEntries(m observableMap, from any) (err error) {
	compute.Untracked(func() {
		if from, err = Resolve(from); err != nil {
			return
		} else if from != nil && !isMap(from) && (IsList(from) || !takesEntries(reflect.Indirect(reflect.ValueOf(from)).Type())) {
			err = fmt.Errorf("cannot use %s as a map", names.TypeOf(from))
			return
		}
		var wanted observe.Map // from may be m itself
		err = Each(from, func(key, value any) bool {
			if e, ok := value.(*entry); ok {
				value = e.GetAny()
			}
			wanted.Set(Text(key), value)
			return true
		})
		if err != nil {
			return
		}
		// A key that is out of order has to go, and come back last.
		next := wanted.Keys()
		for _, key := range m.Keys() {
			if len(next) > 0 && next[0] == key {
				next = next[1:]
			} else {
				m.Delete(key)
			}
		}
		for key, value := range wanted.All() {
			m.Set(key, value)
		}
	})
	return err
}

func methodTarget(method reflect.Value) (Target, bool) {
	if !method.IsValid() || method.Type().NumIn() != 1 {
		return Target{}, false
	}
	return Target{method.Type().In(0), true, func(v reflect.Value) error { return callSetter(method, v) }}, true
}

// callSetter returns the last result, if that is an error.
func callSetter(setter reflect.Value, args ...reflect.Value) (err error) {
	call := setter.Call
	if setter.Type().IsVariadic() {
		call = setter.CallSlice
	}
	if out := call(args); len(out) > 0 {
		err, _ = unwrap(out[len(out)-1].Interface()).(error)
	}
	return err
}

func (k *key) target(holder any) (Target, bool) {
	v := reflect.ValueOf(holder)
	plain := func(t reflect.Type, store func(reflect.Value)) Target {
		return Target{Type: t, store: func(value reflect.Value) error {
			store(value)
			return nil
		}}
	}
	var place reflect.Value
	if m := k.member(v.Type()); m.field != nil {
		place, _ = m.fieldOf(v)
	} else if list, isList := holder.(observe.Sequence); isList && k.index >= 0 {
		target, ok := keyedTarget(v, k.index)
		return target, ok && k.index < list.Len()
	} else if _, hasKeys := holder.(Getter); hasKeys {
		return keyedTarget(v, k.name)
	} else if v = reflect.Indirect(v); (v.Kind() == reflect.Slice || v.Kind() == reflect.Array) && k.index >= 0 && k.index < v.Len() {
		place = v.Index(k.index)
	} else if v.Kind() == reflect.Map && !v.IsNil() {
		mapKey, ok := k.mapKey(v)
		return plain(v.Type().Elem(), func(value reflect.Value) { v.SetMapIndex(mapKey, value) }), ok
	}
	if !place.CanSet() {
		return Target{}, false
	}
	return plain(place.Type(), place.Set), true
}

// keyedTarget writes through Set(key, value).
func keyedTarget(holder reflect.Value, key any) (Target, bool) {
	set := holder.MethodByName("Set")
	if !set.IsValid() || set.Type().NumIn() != 2 || !reflect.TypeOf(key).AssignableTo(set.Type().In(0)) {
		return Target{}, false
	}
	return Target{set.Type().In(1), true, func(value reflect.Value) error {
		return callSetter(set, reflect.ValueOf(key), value)
	}}, true
}
