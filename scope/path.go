package scope

import (
	"sync/atomic"

	"github.com/livestache/livestache/internal/names"
)

// A Path is a parsed key path. It may be used from many goroutines.
type Path struct {
	source string
	up     int  // number of ../
	root   bool // starts at @root
	local  bool // does not search outwards: ./x, this.x
	keys   []key
}

// A key is one name of a path.
type key struct {
	name     string
	index    int                       // the name as a number, or -1
	variable bool                      // such as @index, which no context has
	last     [4]atomic.Pointer[member] // what the name meant on the first few types
}

// ParsePath parses a path: names joined by dots, after any number of "../" and an optional "./", "this." or "@root.".
// "." and "this" alone are the context.
func ParsePath(path string) (*Path, error) {
	parts, err := names.SplitPath(path)
	if err != nil {
		return nil, err
	}
	p := &Path{source: path, up: parts.Up, root: parts.Root, local: parts.Local, keys: make([]key, len(parts.Keys))}
	for i, name := range parts.Keys {
		k := &p.keys[i]
		k.name, k.index = name, names.Position(name)
		if v := names.VariableOf(name); i == 0 && !p.local && v.Reserved() {
			k.name, k.variable = string(v), true
		}
	}
	return p, nil
}

// String returns the path as it was written.
func (p *Path) String() string { return p.source }

// Read returns the value at p, and whether it exists. The first name is searched from s outwards, and the nearest
// level that has it wins even if its value is nil. A path that runs into nil exists, and is nil.
func (p *Path) Read(s *Scope) (value any, found bool, err error) {
	value, found, err = p.walk(s, len(p.keys), true)
	if found && err == nil {
		value, err = Resolve(value)
	}
	return value, found, err
}

// Find is like Read, but returns what the last name holds as it is: a method is not called, and an observable is not
// read. It also finds the methods of observables, as in "items.remove".
func (p *Path) Find(s *Scope) (value any, found bool, err error) {
	return p.walk(s, len(p.keys), false)
}

// walk follows the first n keys. With call set, a method that the last one names is called.
func (p *Path) walk(s *Scope, n int, call bool) (value any, found bool, err error) {
	if s = p.start(s); s == nil {
		return nil, false, nil
	}
	next := 0
	if p.local || len(p.keys) == 0 {
		value, found = s.nearestContext().context, true
	} else {
		_, value, found, err = p.keys[0].search(s, call || n > 1)
		next = 1
	}
	for ; next < n && found && err == nil; next++ {
		value, found, err = p.keys[next].follow(value, call || next < n-1)
	}
	return value, found, err
}

// follow reads k after a dot.
func (k *key) follow(holder any, call bool) (value any, found bool, err error) {
	if value, found, err = k.added(holder, call); found {
		return value, true, err
	}
	resolved, err := Resolve(holder)
	if err != nil {
		return nil, true, err
	} else if resolved != nil {
		value, found, err = k.step(resolved, call)
	}
	if !found && !call {
		if value, found = k.methodOf(resolved); !found {
			value, found = k.methodOf(holder)
		}
	}
	return value, found || resolved == nil, err
}

// start returns the level at which p begins, or nil if that is outside the root.
func (p *Path) start(s *Scope) *Scope {
	if p.root {
		return s.root()
	}
	for range p.up {
		if s = s.nearestContext().parent; s == nil {
			return nil
		}
	}
	return s
}

// search looks for k from s outwards, and also returns the context or variables that have it.
func (k *key) search(s *Scope, call bool) (holder, value any, found bool, err error) {
	for level := s; level != nil; level = level.parent {
		if level.variables != nil {
			if value, found = level.variables.Lookup(k.name); found {
				return level.variables, value, true, nil
			}
		}
		if !level.isContext || k.variable {
			continue
		}
		if m := k.ofStruct(level.context); m != nil {
			if !m.exists() {
				continue
			}
			value, err = m.read(level.context, call)
			return level.context, value, true, err
		} else if value, found, err = k.added(level.context, call); found {
			return level.context, value, true, err
		}
		if holder, err = Resolve(level.context); err == nil && holder != nil {
			value, found, err = k.get(holder, call)
		}
		if found || err != nil {
			return holder, value, found, err
		}
	}
	// A string's or map's length comes last, so that it never hides a key of that name further out.
	if k.name == names.Length {
		holder, _ = Resolve(s.nearestContext().context)
		value, found = size(holder)
	}
	return holder, value, found, nil
}

// Missing returns the name at which reading p fails, and the names that are there instead.
func (p *Path) Missing(s *Scope) (name string, available []string) {
	for n := range p.keys {
		if _, found, _ := p.walk(s, n+1, false); found {
			continue
		}
		if n > 0 || p.local {
			holder, _, _ := p.walk(s, n, true)
			return p.keys[n].name, Names(holder)
		}
		for level := p.start(s); level != nil; level = level.parent {
			if variables, ok := level.variables.(interface{ Keys() []string }); ok {
				available = append(available, variables.Keys()...)
			}
			available = append(available, Names(level.context)...)
		}
		return p.keys[0].name, available
	}
	return p.source, nil
}
