package check

import (
	"go/types"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A frame is what a tag is checked in.
type frame struct {
	scope    *level
	env      *env
	included *inclusion
	renewed  bool // a section around it may render it afresh
}

// A site is a tag that is being checked.
type site struct {
	*run
	frame
	node    *syntax.Node
	rigour  rigour
	reading *reading
}

// A branch is a body as it is reached by one way through the template.
type branch struct {
	body     *syntax.Body
	frame    int                        // in run.frames
	branches map[*syntax.Node][]*branch // of its tags
	scanned  bool                       // its markup has been read
}

func (r *run) walk(body *syntax.Body, f frame) *branch {
	b := &branch{body: body, frame: len(r.frames), branches: map[*syntax.Node][]*branch{}}
	r.frames = append(r.frames, f)
	for _, n := range body.Nodes {
		r.tags++
		if r.tags == maxTags {
			r.skip(n.Pos, "with its partials, the template has more than %d tags", maxTags)
		} else if r.tags < maxTags && n.Kind != syntax.Text {
			s := site{run: r, frame: f, node: n, reading: new(reading)}
			b.branches[n] = s.tag()
			r.plain.show(s)
		}
	}
	return b
}

// tag checks a tag, and returns what it may render.
func (s site) tag() []*branch {
	switch s.node.Kind {
	case syntax.Variable:
		s.checkPrintable(s.eval(s.node.Expr))
	case syntax.Section:
		return s.section()
	case syntax.Partial:
		return s.partial()
	case syntax.Block:
		return s.block()
	case syntax.Text, syntax.Definition:
	}
	return nil
}

func (s site) checkPrintable(v model.Value) {
	if _, _, isList := v.List(); v.Signature() != nil && !isList && !v.IsLambda() && !v.IsCallback() {
		e := s.node.Expr
		s.reportAt(e, "%s is a %s, which needs arguments or gives no value", e.Name, v)
	}
}

func (s site) reportAt(e *syntax.Expr, format string, args ...any) {
	if s.rigour != never {
		s.report(s.posOf(e), len(e.Name), format, args...)
	}
}

// needsType notes that an expression is used in a way that only its type could justify, if that is not known.
func (s site) needsType(e *syntax.Expr, v model.Value) {
	if !v.Exact() && e.Kind != syntax.Literal {
		s.skip(s.posOf(e), "the type of %q is not known", e.Name)
	}
}

func (s site) posOf(e *syntax.Expr) syntax.Pos {
	return syntax.Pos{File: s.node.File, Offset: e.Offset}
}

// branches walks the body of a section in one scope, and its else part in another.
func (s site) branches(body, otherwise *level) []*branch {
	f := s.frame
	f.renewed = f.renewed || s.reading.changes
	f.scope = body
	first := s.walk(s.node.Body, f)
	f.scope = otherwise
	return []*branch{first, s.walk(s.node.Else, f)}
}

func (s site) inside(body *level) []*branch { return s.branches(body, s.scope) }

func (s site) section() []*branch {
	e := s.node.Expr
	if s.usesOperators(e) {
		return s.inside(s.scope.pushVague())
	}
	switch s.keyword(e) {
	case names.If, names.Unless:
		s.operand()
		return s.inside(s.scope)
	case names.With:
		if len(e.Args) == 0 {
			return s.let()
		}
		return s.inside(s.scope.push(s.operand()))
	case names.Each, names.For:
		return s.each(s.operand())
	case names.Switch:
		s.operand()
		return s.inside(&level{parent: s.scope, isSwitch: true})
	case names.Case:
		if s.scope.inSwitch() == model.Absent {
			s.reportAt(e, "case needs a switch around it")
		}
		s.evalAll(e.Args)
		s.reading.changes = true
		return s.inside(s.scope)
	case names.Let:
		return s.let()
	}
	if e.Name == names.Default && e.Kind == syntax.Lookup && s.scope.inSwitch() == model.Present {
		s.reading.changes = true
		return s.inside(s.scope)
	}
	return s.sectionOf(s.evalTag(e))
}

// sectionOf walks a section that no keyword steers.
func (s site) sectionOf(v model.Value, by giver) []*branch {
	switch _, _, isList := v.List(); {
	case by == helperWithOptions && !v.Has(types.IsBoolean):
		return s.branches(s.scope.pushVague(), s.scope.pushVague())
	case by != data && v.Has(types.IsBoolean) && v.Type == model.Bool.Type:
		return s.inside(s.scope)
	case v.IsLambda():
		return nil
	case !v.Exact(), by != data && v.Has(types.IsString|types.IsNumeric):
		return s.inside(s.scope.pushVague())
	case isList:
		return s.each(v)
	case !s.node.Inverted:
		s.checkPrintable(v)
	}
	return s.inside(s.scope.push(v))
}

func (s site) operand() model.Value {
	e := s.node.Expr
	if len(e.Args) != 1 {
		s.reportAt(e, "%s takes one argument, not %d%s", e.Name, len(e.Args), foreignLoop(e))
		return model.Value{}
	}
	return s.eval(e.Args[0])
}

func (s site) each(collection model.Value) []*branch {
	n := s.node
	key, item, ok := collection.Each()
	if len(n.Expr.Args) == 1 {
		s.needsType(n.Expr.Args[0], collection)
	}
	if !ok {
		s.reportAt(n.Expr.Args[0], "%s needs a list, a map or a struct, not %s", n.Expr.Name, collection)
	}
	var variables []variable
	for i, alias := range n.Aliases {
		place := model.Place{Value: []model.Value{item, key}[i]}
		variables = append(variables, variable{name: alias, place: place, at: n.Pos})
	}
	for _, name := range names.RowVariables {
		value := model.Int
		switch name {
		case names.RowKey:
			value = key
		case names.RowFirst, names.RowLast:
			value = model.Bool
		}
		variables = append(variables, variable{name: string(name), place: model.Place{Value: value}})
	}
	row := s.scope.push(item, variables...)
	if n.Aliases != nil && n.Keyword() == names.For {
		row.context = nil
	}
	s.checkRowKey(row)
	return s.inside(row)
}

func (s site) checkRowKey(row *level) {
	key := s.node.Expr.Option(names.KeyOption)
	if _, isHelper := s.helper(s.node.Expr); key == nil || isHelper {
		return
	}
	if name, isName := key.Value.(string); isName {
		if _, err := names.SplitPath(name); err != nil {
			s.reportAt(key, "%v", err)
			return
		}
		key = &syntax.Expr{Kind: syntax.Lookup, Name: name, Offset: key.Offset + len(`"`)}
	}
	s.scope, s.reading = row, new(reading)
	s.eval(key)
}

// let adds a level for each name=value argument, so that later ones see earlier ones.
func (s site) let() []*branch {
	if e := s.node.Expr; len(e.Args) > 0 || len(e.Hash) == 0 {
		s.reportAt(e, "%s takes name=value arguments", e.Name)
		return s.inside(s.scope.pushVague())
	}
	inner := s
	inner.reading = new(reading) // nothing is shown yet
	for _, pair := range s.node.Expr.Hash {
		v := variable{name: pair.Name, at: s.node.Pos}
		switch pair.Value.Kind {
		case syntax.Literal: // a binding may write anything there
			v.own = true
		case syntax.Lookup:
			t, value, _ := inner.lookup(pair.Value)
			v.place, v.own = t.Place, t.variable != nil && t.variable.own
			if t.presence == model.Absent || takesOnlyOptions(t.Resolve()) {
				v.place = model.Place{Value: value}
			}
		case syntax.Call:
			v.place.Value = inner.eval(pair.Value)
		}
		inner.scope = inner.scope.with(v)
	}
	return s.inside(inner.scope)
}
