package check

import (
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Kind says what a name stands for.
type Kind uint8

// The kinds of name.
const (
	Field Kind = iota
	Method
	Variable
	Helper
	Keyword
	Partial
	Modifier
)

// A Meaning is what a name stands for.
type Meaning struct {
	Name     string
	Kind     Kind
	Type     string
	Object   types.Object    // its declaration in Go, if it has one
	Declared source.Position // otherwise where it is declared, if anywhere
}

// A Reference is a name in a template.
type Reference struct {
	At source.Position
	Meaning
}

// A Candidate is a name that could stand at a place.
type Candidate struct {
	Meaning
	needsArguments bool
}

// cursor is put into the text where names are asked for. It is a letter to the parser, and in nobody's model.
const cursor = "\ue000"

// withCursor marks a place in text, and finishes the tag or attribute that is being typed there.
func withCursor(text string, offset int) string {
	before, after := text[:offset], text[offset:]
	line, _, _ := strings.Cut(after, "\n")
	line, _, _ = strings.Cut(line, "{{")
	open, closer := before[strings.LastIndex(before, "{{")+1:], "}}"
	if !strings.HasPrefix(open, "{") || strings.Contains(open, "}}") {
		open, closer = before[strings.LastIndex(before, `="`)+1:], `">`
		if !strings.HasPrefix(open, `"`) || strings.Count(open, `"`) > 1 {
			return before + cursor + after
		}
	}
	rest, _, isClosed := strings.Cut(line, closer[:1])
	if isClosed {
		closer = ""
	} else {
		rest = ""
	}
	unclosed := strings.Count(open+rest, "(") - strings.Count(open+rest, ")")
	return before + cursor + rest + strings.Repeat(")", max(0, unclosed)) + closer + after[len(rest):]
}

// offer gives the candidates for a name, if the cursor is in it.
func (s site) offer(t target, isCalled bool) bool {
	if !strings.Contains(t.key, cursor) {
		return false
	}
	s.Candidates = append(s.Candidates, s.candidates(t, isCalled || t.from != nil)...)
	return true
}

// candidates returns the names that could stand in the place of t.
func (s site) candidates(t target, actions bool) (found []Candidate) {
	add := func(m Meaning, needsArguments bool) { found = append(found, Candidate{m, needsArguments}) }
	for l := t.from; l != nil; l = l.parent {
		for _, v := range l.variables {
			add(s.meaningOf(target{key: v.name, Place: v.place, variable: &v}), false)
		}
	}
	for _, holder := range t.holders() {
		for _, m := range s.table.Members(holder, actions && t.from == nil) {
			add(s.meaningOf(target{key: m.Name(), Place: model.Place{Value: model.Of(m.Object.Type()), Member: m}}), false)
		}
		for _, key := range slices.Sorted(maps.Keys(holder.Entries)) {
			add(Meaning{Name: key, Type: holder.Entries[key].String()}, false)
		}
		if _, presence := s.table.Follow(holder, names.Length, false); presence == model.Present && t.from == nil {
			add(Meaning{Name: names.Length, Type: "int"}, false)
		}
	}
	if t.from == nil || t.partial {
		return found
	}
	for _, h := range s.Helpers {
		if h.Name != "" && s.sees(h) {
			add(meaningOfHelper(h.Name, function{Helper: h}), h.Registry == flow.FormatRegistry)
		}
	}
	for _, name := range names.Builtins {
		add(meaningOfHelper(string(name), function{builtin: name}), true)
	}
	for _, name := range names.Comparisons {
		add(meaningOfHelper(string(name), function{}), true)
	}
	for _, keyword := range names.Keywords {
		add(Meaning{Name: string(keyword), Kind: Keyword}, true)
	}
	return found
}

// modifiers are those of an event that have names.
var modifiers = strings.Fields(`prevent stop once self capture passive window outside debounce alt ctrl meta shift
	enter esc space tab backspace delete insert home end pageup pagedown up down left right`)

var inModifier = regexp.MustCompile(`\son:[^\s="'<>]*[^\s="'<>\\]\.\w*$`)

// offerModifiers gives the candidates if the text before the cursor ends in a modifier. The planner would refuse half of one.
func (r *run) offerModifiers(before string) {
	if inModifier.MatchString(before) {
		for _, name := range modifiers {
			r.Candidates = append(r.Candidates, Candidate{Meaning: Meaning{Name: name, Kind: Modifier}})
		}
	}
}

func (s site) offerPartials() {
	for _, name := range s.unit.PartialNames(s.node) {
		s.Candidates = append(s.Candidates, Candidate{Meaning: Meaning{Name: name, Kind: Partial}})
	}
}

func (s site) meaningOf(t target) Meaning {
	m := Meaning{Name: t.key, Type: t.String()}
	switch {
	case t.variable != nil:
		m.Kind = Variable
		if t.variable.at.File != nil {
			m.Declared = s.position(t.variable.at)
		}
	case t.IsMethod():
		m.Kind, m.Object = Method, t.Member.Object
	case t.Member != nil:
		m.Object = t.Member.Object
	}
	return m
}

func meaningOfHelper(name string, f function) Meaning {
	m := Meaning{Name: name, Kind: Helper, Object: f.Function, Declared: f.At}
	if f.Signature != nil {
		m.Type = model.TypeString(f.Signature)
	}
	return m
}

func (s site) addReference(at syntax.Pos, m Meaning) {
	if s.Editing {
		s.References = append(s.References, Reference{s.position(at), m})
	}
}

func (s site) refer(t target) {
	if s.Editing && (t.presence == model.Present || t.Known()) {
		s.addReference(t.at, s.meaningOf(t))
	}
}

func (s site) referToHelper(e *syntax.Expr, f function) {
	s.addReference(s.posOf(e), meaningOfHelper(e.Name, f))
}

func (s site) referToPartial(at syntax.Pos, body *syntax.Body) {
	if len(body.Nodes) > 0 {
		s.addReference(at, Meaning{Name: s.node.Name, Kind: Partial, Declared: s.position(body.Nodes[0].Pos)})
	}
}
