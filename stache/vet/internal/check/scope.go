package check

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
)

// A level is one of a chain of scopes.
type level struct {
	parent    *level
	context   *model.Value // nil if it only adds variables
	variables []variable
	isSwitch  bool
	vague     bool // it stands for any number of levels, of which nothing is known
}

// A variable is a name that the template itself gives.
type variable struct {
	name  string
	place model.Place
	own   bool       // it is the view's own state, or not known
	at    syntax.Pos // of its tag, if it has one
}

func (l *level) push(context model.Value, variables ...variable) *level {
	return &level{parent: l, context: &context, variables: variables}
}

func (l *level) with(variables ...variable) *level { return &level{parent: l, variables: variables} }

func (l *level) pushVague() *level { return &level{parent: l, context: new(model.Value), vague: true} }

func (l *level) nearestContext() *level {
	for l != nil && l.context == nil {
		l = l.parent
	}
	return l
}

// inSwitch says whether a case would find its switch.
func (l *level) inSwitch() model.Presence {
	for ; l != nil; l = l.parent {
		if l.isSwitch {
			return model.Present
		} else if l.vague {
			return model.Maybe
		}
	}
	return model.Absent
}

// start returns the level at which a path begins, or nil if that is outside the root.
func (l *level) start(p names.Path) *level {
	for p.Root && l.parent != nil {
		l = l.parent
	}
	for i := 0; i < p.Up && l != nil && !p.Root; i++ {
		if l = l.nearestContext(); !l.vague {
			l = l.parent
		}
	}
	return l
}

// A target is where a path leads, or where it fails.
type target struct {
	model.Place
	presence model.Presence
	variable *variable // if the path is just that

	key     string // the last that was looked for
	at      syntax.Pos
	from    *level      // where it was searched from, or nil if it came after a dot
	holder  model.Value // what it was looked for on
	partial bool        // it is not the whole path
}

// find follows the path of an expression. With actions it also finds the methods of observables.
func (s site) find(e *syntax.Expr, actions bool) target {
	from, text := s.scope, e.Name
	if e.Receiver != nil {
		receiver := s.eval(e.Receiver)
		from, text = &level{context: &receiver}, "./"+text
	}
	p, _ := names.SplitPath(text) // the parser has seen it
	t := target{presence: model.Present, key: e.Name, at: syntax.Pos{File: s.node.File, Offset: e.Offset}}
	if from = from.start(p); from == nil {
		t.presence = model.Absent
		return t
	}
	t.Value = *from.nearestContext().context
	t.at.Offset += len(e.Name) - len(strings.Join(p.Keys, "."))
	for i, key := range p.Keys {
		isLast := i == len(p.Keys)-1
		next := target{key: key, at: t.at, holder: t.Called(), partial: key != e.Name}
		if i > 0 {
			next.at.Offset += len(t.key) + 1
		}
		if i == 0 && !p.Local {
			next.from, next.holder = from, t.Value
			s.search(&next)
		} else {
			next.Place, next.presence = s.table.Follow(next.holder, key, actions && isLast)
		}
		if s.offer(next, actions && isLast) || next.presence == model.Absent {
			return next
		}
		s.visit(next)
		if t = next; !t.Known() && !isLast {
			s.skip(t.at, "the type of %q is not known", key)
			return target{presence: model.Maybe, key: key, at: t.at}
		}
	}
	return t
}

// search looks for a first name from a level outwards.
func (s site) search(t *target) {
	name, isReserved := t.key, names.VariableOf(t.key).Reserved()
	if isReserved {
		name = string(names.VariableOf(name))
	}
	for l := t.from; l != nil; l = l.parent {
		if i := slices.IndexFunc(l.variables, func(v variable) bool { return v.name == name }); i >= 0 {
			t.Place, t.presence, t.variable = l.variables[i].place, model.Present, &l.variables[i]
			return
		}
		if l.vague {
			t.presence = model.Maybe
		} else if l.context != nil && !isReserved {
			t.Place, t.presence = s.table.Get(*l.context, name)
		}
		if t.presence == model.Maybe { // if it is not there, it is something else further out
			t.Place = model.Place{}
		}
		if t.presence != model.Absent {
			return
		}
	}
	if name == names.Length && t.holder.Resolve().HasLength() {
		t.Value, t.presence = model.Int, model.Present
	}
}

// visit takes note of a name that is, or may be, there.
func (s site) visit(t target) {
	s.refer(t)
	s.reading.add(t)
	if _, _, isList := t.Holder.List(); t.presence == model.Maybe && !isList {
		s.skip(t.at, "%q may be in a value whose names are not known", t.key)
	}
	if t.IsOfCopy() {
		s.report(t.at, len(t.key), "%q cannot be read: %s holds observables, so it must be given by pointer", t.key, t.Holder)
	}
}
