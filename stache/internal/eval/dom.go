package eval

import (
	"reflect"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// Owner returns the address of what holds the last name of an expression, or nil if that has none.
func (s Site) Owner(e *syntax.Expr) (owner any) {
	compute.Untracked(func() {
		if e.Receiver != nil {
			return
		}
		if v := reflect.ValueOf(inside.Holder(e.Path, s.scope)); v.Kind() == reflect.Pointer || v.Kind() == reflect.Map {
			owner = v.UnsafePointer()
		}
	})
	return owner
}

// withDOMValues returns e with a value in place of each path that leads from %event or %element into the DOM. They are
// read first, since a page across a network cannot be asked inside a batch.
func (c *eventCall) withDOMValues(e *syntax.Expr) *syntax.Expr {
	if e.Kind == syntax.Lookup && e.Receiver == nil {
		if value := c.readDOM(e.Name); value != nil {
			return &syntax.Expr{Kind: syntax.Literal, Name: e.Name, Value: value}
		}
	}
	if len(e.Args)+len(e.Hash) == 0 {
		return e
	}
	call := *e
	call.Args, call.Hash = slices.Clone(e.Args), slices.Clone(e.Hash)
	for i, arg := range e.Args {
		call.Args[i] = c.withDOMValues(arg)
	}
	for i, pair := range e.Hash {
		call.Hash[i].Value = c.withDOMValues(pair.Value)
	}
	return &call
}

// readDOM returns the value of a path such as %event.target.value, or nil if it names no part of the DOM.
func (c *eventCall) readDOM(path string) any {
	root, rest, _ := strings.Cut(path, ".")
	switch variable := names.VariableOf(root); {
	case rest == "":
		return nil
	case variable == names.Element && !hasMember(live.Element{}, rest):
		return c.readElement(rest)
	case variable != names.Event || hasMember(c.event, rest):
		return nil
	}
	if property, ok := strings.CutPrefix(rest, "currentTarget."); ok {
		return c.readElement(property)
	}
	if property, ok := strings.CutPrefix(rest, "target."); ok && c.carries(property) != nil {
		return c.carries(property)
	}
	return c.event.Property(rest)
}

func (c *eventCall) readElement(property string) any {
	if c.isTarget && c.carries(property) != nil {
		return c.carries(property)
	}
	return c.element().Property(property)
}

// carries returns a property of the event's target as it was when the event fired, or nil if the event does not say.
func (c *eventCall) carries(property string) any {
	switch {
	case property == "value" && (c.event.Value != "" || c.isTarget):
		return c.event.Value
	case property == "checked" && (c.event.Value != "" || c.isTarget):
		return c.event.Checked
	}
	return nil
}

// hasMember reports whether a path starts at a field or method of a Go value.
func hasMember(value any, path string) bool {
	name, _, _ := strings.Cut(path, ".")
	member, err := scope.ParsePath("./" + name)
	if err != nil {
		return false
	}
	_, found, _ := member.Find(scope.New(value))
	return found
}
