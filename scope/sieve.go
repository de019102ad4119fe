package scope

import (
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
)

// A sieve is the selector that the rows inside a level share for one path.
type sieve struct {
	path     string
	held     any // the observable there
	rulesOut func(any) bool
	next     *sieve
}

// sieve is inside.Sieve.
func (p *Path) sieve(s *Scope) (rulesOut func(value any) bool) {
	if len(p.keys) == 0 || s.parent == nil || !compute.Tracking() {
		return nil
	}
	level, held := p.shared(s)
	if level == nil {
		return nil
	}
	known := level.sieves
	for known != nil && known.path != p.source {
		known = known.next
	}
	if known != nil && known.held == held { // what is known is a pointer or an entry, so that cannot panic
		return known.rulesOut
	} else if _, isObservable := held.(compute.Readable); !isObservable || reflect.TypeOf(held).Kind() != reflect.Pointer {
		return nil
	}
	if known == nil {
		known = &sieve{path: p.source, next: level.sieves}
		level.sieves = known
	}
	if id, _ := Identity(nil, held); id != known.held { // an entry is made anew for each read
		known.held, known.rulesOut = id, newSieve(held)
	}
	return known.rulesOut
}

// shared returns what p holds and the level at which it begins, if that is outside a row. It calls no method.
func (p *Path) shared(s *Scope) (level *Scope, held any) {
	keys := p.keys
	switch level = p.start(s); {
	case level == nil:
		return nil, nil
	case p.local:
		level = level.nearestContext()
		held = level.context
	default:
		level, held = keys[0].locate(level)
		keys = keys[1:]
	}
	for s != nil && s != level && s.variables == nil {
		s = s.parent
	}
	if s == level || level == nil {
		return nil, nil
	}
	for i := range keys {
		if held == nil || reflect.TypeOf(held).Kind() == reflect.Func {
			return nil, nil
		}
		if e := keys[i].entryOf(held); e != nil {
			held = e
		} else {
			held, _, _ = keys[i].follow(held, false)
		}
	}
	return level, held
}

// locate is search, except that it reads no entry of a Map that it finds.
func (k *key) locate(s *Scope) (level *Scope, held any) {
	if k.variable || k.name == names.Length {
		return nil, nil
	}
	for level = s; level != nil; level = level.parent {
		if level.variables != nil {
			if value, found := level.variables.Lookup(k.name); found {
				return level, value
			}
		}
		if m := k.ofStruct(level.context); !level.isContext || m != nil && !m.exists() {
			continue
		} else if m != nil {
			held, _ = m.read(level.context, false)
			return level, held
		} else if e := k.entryOf(level.context); e != nil {
			return level, e
		}
		if _, value, found, err := k.search(&Scope{context: level.context, isContext: true}, false); found || err != nil {
			return level, value
		}
	}
	return nil, nil
}

// entryOf returns k as an observable, if holder is a Map that has it.
func (k *key) entryOf(holder any) *entry {
	if _, isAdded, _ := k.added(holder, false); isAdded || reflect.ValueOf(holder).Kind() == reflect.Func {
		return nil
	}
	holder, _ = Resolve(holder)
	m, found := holder.(observableMap)
	if found {
		compute.Untracked(func() { _, found = m.Lookup(k.name) })
	}
	if !found {
		return nil
	}
	return &entry{m, k.name}
}

// irregular is the class of the values that may equal those of any class, and of an entry that has gone.
type irregular struct{}

func newSieve(observable any) (rulesOut func(any) bool) {
	selector := compute.NewSelector(func() (class any) {
		class = irregular{}
		defer func() { _ = recover() }() // whoever then reads the path meets the failure
		if e, isEntry := observable.(*entry); isEntry {
			if _, found := e.m.Lookup(e.key); !found {
				return class
			}
		}
		if value, err := Resolve(observable); err == nil {
			class = classOf(value)
		}
		return class
	})
	staysRegular := holdsBasic(reflect.TypeOf(observable))
	return func(value any) bool {
		class := classOf(value)
		_, isIrregular := class.(irregular)
		return !isIrregular && !selector.Is(class) && (staysRegular || !selector.Is(irregular{}))
	}
}

// classOf returns a key that is the same for any two regular values which are [Equal].
func classOf(value any) any {
	const exact = 1 << 53 // up to here, a float64 holds every integer
	switch x := value.(type) {
	case string, bool, nil:
		return value
	case int:
		if int64(x) > -exact && int64(x) < exact {
			return value
		}
	}
	switch v := operand(value); {
	case !v.IsValid():
		return nil
	case v.Kind() == reflect.String:
		return v.String()
	case v.Kind() == reflect.Bool:
		return v.Bool()
	case v.Kind() == reflect.Float32 || isNumber(v) && toFloat(v) != toFloat(v):
		return irregular{}
	case isNumber(v):
		if f := toFloat(v); f > -exact && f < exact && f == float64(int(f)) {
			return int(f)
		}
		return toFloat(v)
	case v.Kind() == reflect.Pointer && v.Elem().Kind() == reflect.Struct, v.Kind() == reflect.Array && v.Type().Elem() == byteType:
		return v.Interface()
	}
	return irregular{}
}
