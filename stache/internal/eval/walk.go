package eval

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Sink takes what a tag renders, in order. It must pass a frame to [Renderer.Keep] to use it afterwards.
type Sink interface {
	Body(*syntax.Body, Frame)
	Value(Site, any)
}

// Walk evaluates the tag once, into a sink.
func (s Site) Walk(to Sink) {
	if n := s.Node; n.Kind == syntax.Section && n.Expr.Name != names.Default {
		if b := s.Basic(); b.Kind != reflect.Invalid {
			if b.Int != 0 || b.String != "" || len(n.Else.Nodes) > 0 {
				s.WalkPart(section{s}.with(b.Value()).Part, to)
			}
			return
		}
	}
	switch o := s.Choose(); {
	case o.Loops:
		s.walkRows(o.Value, to)
	case o.Body != nil:
		s.WalkPart(o.Part, to)
	default:
		parts, value := s.Spread(o.Value)
		for _, p := range parts {
			s.WalkPart(p, to)
		}
		s.walkValue(parts, value, to)
	}
}

// walkValue passes on what [Site.Spread] has left to print.
func (s Site) walkValue(parts []Part, value any, to Sink) {
	if value != nil || parts == nil && s.Node.Kind == syntax.Variable { // in a script, nil is null
		to.Value(s, value)
	}
}

// WalkPart passes a part that the tag renders to a sink.
func (s Site) WalkPart(p Part, to Sink) {
	if len(p.Body.Nodes) > 0 {
		f := p.Inside()
		s.Enter(p.Body, f)
		to.Body(p.Body, f)
	}
}

func (s Site) walkRows(collection any, to Sink) {
	var r *fixedRow
	var checkedKey *syntax.Expr // only a view needs keys, but strict mode finds the same mistakes everywhere
	if s.env.unit.Strict {
		checkedKey = s.KeyOption()
	}
	index, total := 0, 0
	each := func(key, item any) bool {
		if checkedKey != nil {
			s.EvalKey(checkedKey, Entry{key, item}, index, total)
		}
		if r == nil {
			r = new(fixedRow)
		}
		r.key, r.index, r.total = key, index, total
		f, captures := r.Init(s, item, r), s.R.captures
		s.Spend(stepsPerItem)
		s.Enter(s.Node.Body, f)
		to.Body(s.Node.Body, f)
		if s.R.captures != captures {
			r = nil
		}
		index++
		return true
	}
	if list, ok := collection.(observe.Sequence); ok {
		collection = list.Since(0).Items
	}
	if v := reflect.ValueOf(collection); v.Kind() == reflect.Slice {
		total = v.Len()
		s.Check(scope.Each(collection, each))
	} else {
		entries := s.Entries(collection)
		total = len(entries)
		for _, e := range entries {
			each(e.Key, e.Item)
		}
	}
	if total == 0 {
		s.WalkPart(s.Otherwise(), to)
	}
}

// Spread returns the parts that a value stands for, if it is a template, content or a list with those. Otherwise it
// returns the value to print.
func (s Site) Spread(value any) ([]Part, any) {
	switch v := value.(type) {
	case nil, string, int, float64, bool:
		return nil, value
	case *content:
		return s.embed(v.part)
	case helpers.Content:
		return nil, v.HTML()
	}
	if t := asTemplate(value); t != nil {
		return s.embed(plainPart(t.Unit().Body, Frame{scope: s.scope, env: &t.env}))
	}
	if !scope.IsList(value) {
		return nil, value
	}
	var items []any
	for _, e := range s.Entries(value) {
		item, err := scope.Resolve(e.Item)
		s.Check(err)
		items = append(items, item)
	}
	if _, isContent := value.([]helpers.Content); isContent || slices.ContainsFunc(items, IsMarkup) {
		return s.spreadItems(items), nil
	}
	if isFunc(value) { // an iterator may not go round twice
		return nil, items
	}
	return nil, value
}

func (s Site) spreadItems(items []any) (parts []Part) {
	s.descend("list", s.Node.Text)
	for _, item := range items {
		if IsMarkup(item) {
			var inner []Part
			inner, item = s.Spread(item)
			parts = append(parts, inner...)
		}
		if item != nil {
			parts = append(parts, plainPart(&syntax.Body{Nodes: []*syntax.Node{s.constant(item)}}, s.Frame))
		}
	}
	return parts
}

// embed returns a part from anywhere as one that stands at s. A template in another mode comes as its result.
func (s Site) embed(p Part) ([]Part, any) {
	s.descend("template", p.frame.env.unit.Name)
	p.frame.depth = s.depth
	switch p.Mode() {
	case s.Mode():
		return []Part{p}, nil
	case link.ModeText:
		return nil, s.env.printer.Text(s, p, link.ModeText)
	default:
		return nil, helpers.HTML(s.env.printer.Markup(s, p))
	}
}

// constant returns a tag in the place of s that prints value.
func (s Site) constant(value any) *syntax.Node {
	e := &syntax.Expr{Value: value}
	if s.Node.Expr != nil {
		e.Name = s.Node.Expr.Name // for errors
	}
	return &syntax.Node{Kind: syntax.Variable, Pos: s.Node.Pos, Text: s.Node.Text, Raw: s.Node.Raw, Expr: e}
}
