package eval

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An Entry is an item of a collection, and its key if that is not its position.
type Entry struct{ Key, Item any }

// Entries collects all that a section loops over, since each row can ask how many there are.
func (s Site) Entries(collection any) []Entry {
	if list, ok := collection.(observe.Sequence); ok {
		collection = list.Since(0).Items
	}
	var entries []Entry
	s.Check(scope.Each(collection, func(key, item any) bool {
		s.Spend(stepsPerItem)
		entries = append(entries, Entry{key, item})
		return true
	}))
	return entries
}

// Since returns what has changed in a list since a version.
func (s Site) Since(list observe.Sequence, version uint64) observe.Delta {
	delta := list.Since(version)
	s.Spend(len(delta.Items) * stepsPerItem)
	return delta
}

// RowBody returns what the loop at s shows for each item, and the site to make its rows at. A body that is nothing but a
// partial of a fixed name gives way to that partial's, which spares each row a level.
func (s Site) RowBody() (Site, *syntax.Body) {
	body := s.Node.Body
	if len(body.Nodes) != 1 || body.Nodes[0].Target == nil || body.Nodes[0].Context != nil {
		return s, body
	}
	tag := Site{s.R, body.Nodes[0], s.Frame}
	tag.depth++
	o := tag.Choose()
	s.Frame = o.frame
	return s, o.Body
}

// A Position says where a row stands. In a view, asking makes the asker depend on the answer.
type Position interface {
	Where() (index int, key any)
	Count() int
}

// A Row is the scope level of one item.
type Row struct {
	scope    scope.Scope
	aliases  []string
	item     any
	position Position
}

// Init makes r a row of the section at s, and returns its frame.
func (r *Row) Init(s Site, item any, p Position) Frame {
	r.aliases, r.item, r.position = s.Node.Aliases, item, p
	if r.aliases != nil && s.Node.Expr.Name == string(names.For) {
		r.scope = *s.scope.With(r)
	} else {
		r.scope = *s.scope.Push(item, r)
	}
	return Frame{&r.scope, s.env, s.depth + 1}
}

// Keys returns the names that the loop gives to its item and its key.
func (r *Row) Keys() []string { return r.aliases }

// Lookup returns a variable of the row.
func (r *Row) Lookup(name string) (any, bool) {
	switch {
	case len(r.aliases) > 0 && name == r.aliases[0]:
		return r.item, true
	case len(r.aliases) > 1 && name == r.aliases[1]:
		return r.place(names.RowKey), true
	}
	switch v := names.Variable(name); v {
	case names.RowCount:
		return r.position.Count(), true
	case names.RowIndex, names.RowKey, names.RowFirst, names.RowLast, names.RowOrdinal:
		return r.place(v), true
	default:
		return nil, false
	}
}

// place returns a variable that depends on where the row stands.
func (r *Row) place(v names.Variable) any {
	index, key := r.position.Where()
	switch {
	case v == names.RowKey && key != nil:
		return key
	case v == names.RowFirst:
		return index == 0
	case v == names.RowLast:
		return index == r.position.Count()-1
	case v == names.RowOrdinal:
		return index + 1
	default:
		return index
	}
}

// A fixedRow is a row that is rendered once.
type fixedRow struct {
	Row
	key          any
	index, total int
}

func (r *fixedRow) Where() (int, any) { return r.index, r.key }
func (r *fixedRow) Count() int        { return r.total }

// KeyOption returns the key= argument of the loop at s, or nil. A string there is a name.
func (s Site) KeyOption() *syntax.Expr {
	key := s.Node.Expr.Option(names.KeyOption)
	if key == nil || s.helper(s.Node.Expr) != nil { // a helper's arguments are its own
		return nil
	}
	name, isName := key.Value.(string)
	if !isName {
		return key
	}
	path, err := scope.ParsePath(name)
	s.Check(err)
	return &syntax.Expr{Kind: syntax.Lookup, Name: name, Path: path}
}

// EvalKey returns the value of [Site.KeyOption] for one row, without following it.
func (s Site) EvalKey(key *syntax.Expr, e Entry, index, total int) (value any) {
	r := &fixedRow{key: e.Key, index: index, total: total}
	s.Frame = r.Init(s, e.Item, r)
	compute.Untracked(func() { value = s.Eval(key) })
	return value
}
