package markup

import (
	"slices"

	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// An ItemKind tells the items of a start tag apart.
type ItemKind uint8

// The kinds of item. The directives come last, in the order in which they are bound: a control's limits come before its
// value, and the model has the value before a handler runs.
const (
	Attribute ItemKind = iota // with tags in its name or value
	Baked                     // an attribute without tags, which is in the markup of a document's plan
	Fixed                     // one that is not, since a group before it may give the same name
	Group                     // a tag that stands for any number of items
	Blank                     // white space at the end of a group
	Property                  // name:from, name:to, name:bind
	Control                   // the same for the value or checked of a form control
	Event                     // on:name
)

// IsAttribute reports whether the item is one attribute.
func (k ItemKind) IsAttribute() bool { return k <= Fixed }

// IsDirective reports whether the item is a binding or a handler.
func (k ItemKind) IsDirective() bool { return k >= Property }

// An Item is a part of a start tag.
type Item struct {
	Kind   ItemKind
	Pos    syntax.Pos
	Space  string  // what comes before it
	Name   string  // as the document spells it
	Label  string  // the name as written
	Naming []Piece // instead of those, if the name depends on data
	Value  []Piece
	Quote  byte // around the value, or 0
	Piece  Piece

	Source  string // of an attribute without tags
	Decoded string // its value

	Context  escape.Context
	Boolean  bool
	Expr     *syntax.Expr
	Node     *syntax.Node // a directive as a tag, to name in errors
	Trigger  *live.Trigger
	Events   []string // after which a property is read, if the binding names them
	From, To bool
}

// IsStatic reports whether the item is an attribute without tags.
func (it *Item) IsStatic() bool { return it.Kind == Baked || it.Kind == Fixed }

// rank orders the binding of items. The value is the last attribute, since a range clamps it to the limits that it has.
func (it *Item) rank() int {
	if it.Kind == Attribute && it.Name == "value" {
		return 1
	}
	return int(it.Kind)
}

// InsertInOrder adds to a list that is in the order in which items are bound.
func InsertInOrder[T any](list []T, added T, item func(T) *Item) []T {
	i := len(list)
	for i > 0 && item(list[i-1]).rank() > item(added).rank() {
		i--
	}
	return lean.Replace(list, i, i, added)
}

// A Tag is a start tag that depends on data.
type Tag struct {
	Pos     syntax.Pos
	Name    string // in lower case
	Head    string // "<" and the name, as written
	Items   []Item
	Bound   []*Item // those that need a binding, in the order in which they get it
	Tail    string  // the rest, as written
	Context Context
	Grouped bool         // which attributes it has depends on data, or one is there twice
	Refused *syntax.Node // the tag whose data chose a name that is not safe

	// Of an element that holds only text, if that depends on data.
	Content        []Piece
	ContentContext escape.Context
	Decoded        bool // character references count in it
	Inert          bool // it is a noscript, whose text is the markup that a writer makes
}

// Find returns the first attribute of that name, or nil.
func (t *Tag) Find(name string) *Item {
	for i := range t.Items {
		if it := &t.Items[i]; it.Kind.IsAttribute() && it.Name == name {
			return it
		}
	}
	return nil
}

// classify settles what each item needs, and reports whether the tag needs a slot.
func (t *Tag) classify() (needsSlot bool) {
	t.Items = withoutBound(t.Items)
	needsSlot = t.Content != nil || t.Refused != nil
	seen := map[string]bool{}
	for i := range t.Items {
		it := &t.Items[i]
		needsSlot = needsSlot || !it.IsStatic()
		t.Grouped = t.Grouped || it.Kind == Group || it.Naming != nil || it.Kind.IsAttribute() && seen[it.Name]
		seen[it.Name] = seen[it.Name] || it.Kind.IsAttribute()
		if it.Kind == Fixed && !t.Grouped {
			it.Kind = Baked
		}
		if it.Kind == Attribute || it.Kind.IsDirective() {
			t.Bound = InsertInOrder(t.Bound, it, func(it *Item) *Item { return it })
		}
	}
	if needsSlot && names(" input select textarea ").has(t.Name) {
		optional.Controls.Store(true)
	}
	if t.hasShiftingDefaults() {
		optional.Defaults.Store(true)
	}
	return needsSlot
}

// hasShiftingDefaults reports whether a page needs defaults.js of package script to keep the element as a fresh one is.
func (t *Tag) hasShiftingDefaults() bool {
	switch t.Name {
	case "select":
		return !slices.ContainsFunc(t.Items, func(it Item) bool { return it.Kind == Control && it.From })
	case "audio", "video", "source", "track":
		return true
	case "input", "details":
		return t.Grouped || slices.ContainsFunc(t.Items, func(it Item) bool {
			return it.Kind == Attribute && names(" type name form checked multiple min max step ").has(it.Name)
		})
	}
	return false
}

// withoutBound drops the attributes that a form binding takes over.
func withoutBound(items []Item) []Item {
	i := slices.IndexFunc(items, func(it Item) bool { return it.Kind == Control && it.From })
	if i < 0 {
		return items
	}
	name := items[i].Name
	if slices.ContainsFunc(items, func(it Item) bool { return it.Name == "type" && lower(it.Decoded) == "radio" }) {
		name = "checked"
	}
	return slices.DeleteFunc(items, func(it Item) bool { return it.Kind.IsAttribute() && it.Name == name })
}
