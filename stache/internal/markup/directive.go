package markup

import (
	"slices"
	"strings"

	words "github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// maxDirectiveNesting bounds the expression in a directive.
const maxDirectiveNesting = 100

// directive turns an attribute such as on:click or value:bind into what it asks for, and reports whether it did.
func (s *scanner) directive(it *Item, c Context) bool {
	if s.plain {
		return false
	}
	if event, ok := strings.CutPrefix(it.Label, "on:"); ok {
		if s.expression(it) {
			s.event(it, event)
		}
		return true
	}
	if name := readBinding(it); name != "" {
		if s.expression(it) {
			s.property(it, c, name)
		}
		return true
	}
	kind, name, ok := strings.Cut(it.Label, ":")
	if !ok || kind != "transition" || !it.IsStatic() || it.Decoded != "" { // with a value it is some other tool's
		return false
	}
	s.transition(it, name)
	return true
}

// readBinding fills in the direction and events of a label such as value:bind.sl-change, and returns the property. For
// any other label it returns "".
func readBinding(it *Item) (property string) {
	for _, direction := range [...]string{":bind", ":to", ":from"} {
		name, events, namesEvents := strings.Cut(it.Label, direction+".")
		found := namesEvents && direction != ":from"
		if !found {
			name, found = strings.CutSuffix(it.Label, direction)
		} else if name != "" {
			it.Events = words.SplitEvent(events)
		}
		if found && name != "" {
			it.From, it.To = direction != ":to", direction != ":from"
			return name
		}
	}
	return ""
}

// expression parses the value of a directive, and reports whether it could.
func (s *scanner) expression(it *Item) bool {
	hasTags := !it.IsStatic()
	it.Kind, it.Expr = Blank, new(syntax.Expr)
	if hasTags || strings.Trim(it.Decoded, spaces) == "" {
		s.fail(it.Pos.Errorf(`%s needs an expression without braces, as in %s="name"`, it.Label, it.Label))
		return false
	}
	e, errors := syntax.ParseExpr(it.Decoded, it.Value[0].pos(), maxDirectiveNesting)
	it.evaluate(e)
	if errors != nil {
		s.fail(errors...)
	}
	return errors == nil
}

func (it *Item) evaluate(e *syntax.Expr) {
	it.Expr, it.Node = e, &syntax.Node{Kind: syntax.Variable, Pos: it.Pos, Text: it.Source, Expr: e}
}

func (s *scanner) event(it *Item, event string) {
	trigger, err := live.ParseTrigger(event)
	switch {
	case err != nil:
		s.fail(syntax.Error{Pos: it.Pos, Err: err})
	case it.Expr.Path == nil:
		s.fail(it.Pos.Errorf("%s needs a function to call, not %s", it.Label, it.Decoded))
	case it.Expr.Kind == syntax.Lookup:
		it.Expr.Kind, it.Expr.Parens = syntax.Call, true
	}
	it.Kind, it.Trigger = Event, trigger
}

func (s *scanner) property(it *Item, c Context, name string) {
	isControl := name == "value" && names(" input textarea select ").has(c.element) || name == "checked" && c.element == "input"
	switch {
	case it.To && it.Expr.Kind != syntax.Lookup:
		s.fail(it.Pos.Errorf("%s needs a name to write to, not %s", it.Label, it.Decoded))
	case slices.Contains(it.Events, ""):
		s.fail(it.Pos.Errorf("%s needs the name of an event after each dot, as in %s:bind.change", it.Label, name))
	case isControl:
		it.Kind, it.Name = Control, name
	case !it.To && isBoolean(c.element, lower(name)) && name != "muted" && !strings.Contains(c.element, "-"):
		// The property would set the attribute, so the server must too.
		it.Kind, it.Source, it.Quote, it.Value = Attribute, "", '"', []Piece{{Node: it.Node, Frame: it.Piece.Frame}}
		c.Name(it, name)
	default:
		it.Kind, it.Name = Property, name
	}
}

// transition makes transition:NAME a binding of the property by which documents learn of it.
func (s *scanner) transition(it *Item, name string) {
	if name == "" || strings.ContainsAny(name, `."'`) {
		s.fail(it.Pos.Errorf("%s needs the start of a class name after the colon", it.Label))
	}
	optional.Transitions.Store(true)
	it.Kind, it.Name, it.From = Property, words.TransitionProperty, true
	it.evaluate(&syntax.Expr{Kind: syntax.Literal, Value: map[string]any{"name": name}})
}
