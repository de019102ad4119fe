package stache

import (
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

// An entry is an item of a collection, and its key if that is not its position.
type entry struct{ key, item any }

// entries collects all that a section loops over, since each row can ask how many there are.
func (s site) entries(collection any) []entry {
	if list, ok := collection.(observe.Sequence); ok {
		collection = list.Since(0).Items
	}
	var entries []entry
	s.check(scope.Each(collection, func(key, item any) bool {
		s.spend(stepsPerItem)
		entries = append(entries, entry{key, item})
		return true
	}))
	return entries
}

// A position says where a row stands. In a view, asking makes the asker depend on the answer.
type position interface {
	where() (index int, key any)
	count() int
}

// A row is the scope level of one item.
type row struct {
	scope    scope.Scope
	aliases  []string
	item     any
	position position
}

// init returns the frame of the row.
func (r *row) init(s site, item any, p position) frame {
	r.aliases, r.item, r.position = s.node.Aliases, item, p
	if r.aliases != nil && s.node.Expr.Name == "for" {
		r.scope = *s.scope.With(r)
	} else {
		r.scope = *s.scope.Push(item, r)
	}
	return frame{&r.scope, s.env, s.depth + 1}
}

func (r *row) Keys() []string { return r.aliases }

func (r *row) Lookup(name string) (any, bool) {
	if len(r.aliases) > 0 && name == r.aliases[0] {
		return r.item, true
	} else if len(r.aliases) > 1 && name == r.aliases[1] {
		name = "@key"
	}
	switch name {
	case "_c":
		return r.position.count(), true
	case "@index", "@key", "@first", "@last", "_i":
		return r.variable(name), true
	}
	return nil, false
}

func (r *row) variable(name string) any {
	switch index, key := r.position.where(); {
	case name == "@key" && key != nil:
		return key
	case name == "@first":
		return index == 0
	case name == "@last":
		return index == r.position.count()-1
	case name == "_i":
		return index + 1
	default:
		return index
	}
}

// A fixedRow is a row that is rendered once.
type fixedRow struct {
	row
	key          any
	index, total int
}

func (r *fixedRow) where() (int, any) { return r.index, r.key }
func (r *fixedRow) count() int        { return r.total }
