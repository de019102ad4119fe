package stache

import (
	"reflect"
	"slices"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A sink takes what a tag renders, in order.
type sink interface {
	body(*syntax.Body, frame)
	value(site, any)
}

// walk evaluates a tag once, into a sink.
func (s site) walk(to sink) {
	if n := s.node; n.Kind == syntax.Section && len(n.Else.Nodes) == 0 && n.Expr.Name != "default" {
		if v := s.field(n.Expr); v.Kind() == reflect.Bool && !v.Bool() {
			return
		}
	}
	switch o := s.choose(); {
	case o.loops:
		s.walkRows(o.value, to)
	case o.body != nil:
		s.walkPart(o.part, to)
	default:
		parts, value := s.spread(o.value)
		for _, p := range parts {
			s.walkPart(p, to)
		}
		if value != nil || parts == nil && s.node.Kind == syntax.Variable { // in a script, nil is null
			to.value(s, value)
		}
	}
}

// isBasic spares the usual values the questions that others need.
func isBasic(value any) bool {
	switch value.(type) {
	case string, int, float64, bool:
		return true
	}
	return false
}

func (s site) walkPart(p part, to sink) {
	if len(p.body.Nodes) > 0 {
		f := p.inside(p.bound)
		s.enter(p.body, f)
		to.body(p.body, f)
	}
}

func (s site) walkRows(collection any, to sink) {
	var r *fixedRow
	index, total := 0, 0
	each := func(key, item any) bool {
		if r == nil {
			r = new(fixedRow)
		}
		r.key, r.index, r.total = key, index, total
		f, captures := r.init(s, item, r), s.r.captures
		s.spend(stepsPerItem)
		s.enter(s.node.Body, f)
		if to.body(s.node.Body, f); s.r.captures != captures {
			r = nil
		}
		index++
		return true
	}
	if v := reflect.ValueOf(collection); v.Kind() == reflect.Slice {
		total = v.Len()
		s.check(scope.Each(collection, each))
	} else {
		entries := s.entries(collection)
		total = len(entries)
		for _, e := range entries {
			each(e.key, e.item)
		}
	}
	if total == 0 {
		s.walkPart(s.branch(false).part, to)
	}
}

// isMarkup reports whether a value renders as something other than text.
func isMarkup(value any) bool {
	switch value.(type) {
	case *Template, helpers.Content, rendered:
		return true
	}
	_, isHTML := trusted[helpers.HTML](value)
	return isHTML || asCallback(value) != nil
}

// spread returns the parts that a value stands for, if it is a template, content or a list with those. Otherwise it
// returns the value to print.
func (s site) spread(value any) ([]part, any) {
	if value == nil || isBasic(value) {
		return nil, value
	}
	switch v := value.(type) {
	case *Template:
		return s.embed(part{body: v.body, frame: frame{scope: s.scope, env: &v.env}})
	case *content:
		return s.embed(v.part)
	case helpers.Content:
		return nil, v.HTML()
	}
	if !scope.IsList(value) {
		return nil, value
	}
	var items []any
	for _, e := range s.entries(value) {
		item, err := scope.Resolve(e.item)
		s.check(err)
		items = append(items, item)
	}
	if _, isContent := value.([]helpers.Content); isContent || slices.ContainsFunc(items, isMarkup) {
		return s.spreadItems(items), nil
	} else if isFunc(value) { // an iterator may not go round twice
		return nil, items
	}
	return nil, value
}

func (s site) spreadItems(items []any) (parts []part) {
	s.descend("list", s.node.Text)
	for _, item := range items {
		var inner []part
		if isMarkup(item) {
			inner, item = s.spread(item)
		}
		if parts = append(parts, inner...); item != nil {
			parts = append(parts, part{body: &syntax.Body{Nodes: []*syntax.Node{s.constant(item)}}, frame: s.frame})
		}
	}
	return parts
}

// embed returns a part from anywhere as one that stands at s. A template in another mode comes as its result.
func (s site) embed(p part) ([]part, any) {
	s.descend("template", p.frame.env.template.name)
	p.frame.depth = s.depth
	switch p.frame.env.template.mode {
	case s.env.template.mode:
		return []part{p}, nil
	case ModeText:
		return nil, s.flatten(p, ModeText)
	default:
		return nil, helpers.HTML(s.markup(p))
	}
}

// constant returns a tag in the place of s that prints value.
func (s site) constant(value any) *syntax.Node {
	e := &syntax.Expr{Value: value}
	if s.node.Expr != nil {
		e.Name = s.node.Expr.Name // for errors
	}
	return &syntax.Node{Kind: syntax.Variable, Pos: s.node.Pos, Text: s.node.Text, Raw: s.node.Raw, Expr: e}
}
