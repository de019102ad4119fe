// Package scope reads and writes key paths on any Go value, through a chain of contexts.
//
// A struct field is found by its stache or json tag, its name, or its name in lower camel case; a method by the last
// two. Maps are found by key, and lists by index or "length". Observables, computes, pointers and functions without
// parameters are read through. What a type offers is worked out once, not on each read.
//
// The package also says what a value means to a template: see [Truthy], [Text], [Equal], [Each] and [Convert].
package scope

// A Getter is a value that looks up its own keys. [*observe.Map] is one.
type Getter interface {
	Lookup(key string) (value any, ok bool)
}

// A Scope is one level of a context chain. Its context may be an observable, which is read on every use.
type Scope struct {
	parent    *Scope
	context   any
	variables Getter
	sieves    *sieve
	isContext bool // false for a level that only adds variables, which ../ does not count
}

// New returns the scope of a template's data.
func New(data any) *Scope {
	return &Scope{context: data, isContext: true}
}

// Push returns a level inside s with a new context. Variables, which may be nil, are searched before it.
func (s *Scope) Push(context any, variables Getter) *Scope {
	return &Scope{parent: s, context: context, variables: variables, isContext: true}
}

// With returns a level inside s that adds variables and keeps the context.
func (s *Scope) With(variables Getter) *Scope {
	return &Scope{parent: s, variables: variables}
}

// Get returns the value at a path such as "user.name" or "../total". A missing name is nil.
func (s *Scope) Get(path string) (any, error) {
	p, err := ParsePath(path)
	if err != nil {
		return nil, err
	}
	value, _, err := p.Read(s)
	return value, err
}

// Set converts value to the type at path and stores it there.
func (s *Scope) Set(path string, value any) error {
	p, err := ParsePath(path)
	if err != nil {
		return err
	}
	target, err := p.Target(s)
	if err != nil {
		return err
	}
	return target.Set(value)
}

// nearestContext returns the innermost level from s outwards that has a context, or nil.
func (s *Scope) nearestContext() *Scope {
	for s != nil && !s.isContext {
		s = s.parent
	}
	return s
}

func (s *Scope) root() *Scope {
	for s.parent != nil {
		s = s.parent
	}
	return s
}
