package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// diagnose tells the client of each file whose findings have changed.
func (s *server) diagnose(ctx context.Context, notify func(method string, params any)) (err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	defer survive(&err)
	found, checked := map[string][]diagnostic{}, map[*module]bool{}
	for file := range s.open {
		m := s.moduleOf(file)
		if checked[m] {
			continue
		}
		checked[m] = true
		for _, note := range m.check(ctx, s.open, check.Checker{}).Findings {
			if s.moduleOf(note.At.File) == m {
				d := diagnostic{s.span(note.At, max(1, note.Length)), severityError, "stache", note.Message}
				found[note.At.File] = append(found[note.At.File], d)
			}
		}
		if m.failure != nil && m.failure.Error() != m.told {
			m.told = m.failure.Error()
			notify("window/showMessage", message{severityWarning, "stache cannot check names in templates: " + m.told})
		}
	}
	for file := range s.published {
		if found[file] == nil {
			notify("textDocument/publishDiagnostics", diagnostics{s.uriOf(file), []diagnostic{}})
		}
	}
	for file, list := range found {
		// An editor moves its marks as the text is edited, so those of an open file are always set again.
		if _, isOpen := s.open[file]; isOpen || !slices.Equal(list, s.published[file]) {
			notify("textDocument/publishDiagnostics", diagnostics{s.uriOf(file), list})
		}
	}
	s.published = found
	return nil
}

// completionKinds gives the protocol's number for each kind of name.
var completionKinds = [...]int{
	check.Field: 5, check.Method: 2, check.Variable: 6, check.Helper: 3, check.Keyword: 14, check.Partial: 17, check.Modifier: 20,
}

func (s *server) complete(ctx context.Context, file string, p params) any {
	m, cursor := s.moduleOf(file), s.place(file, p.Position)
	before := s.line(file, cursor.Line)[:cursor.Column-1]
	items, offered := []completion{}, map[string]bool{}
	for _, c := range m.check(ctx, s.open, check.Checker{Cursor: cursor}).Candidates {
		if offered[c.Name] {
			continue
		}
		offered[c.Name] = true
		start, typed := cursor, typedPart(before, c.Kind)
		start.Column -= len(typed)
		items = append(items, completion{
			Label: c.Name, Kind: completionKinds[c.Kind], Detail: c.Type, Documentation: m.project.Comment(c.Object),
			SortText: fmt.Sprintf("%04d", len(items)), // the nearest context comes first
			TextEdit: textEdit{s.span(start, len(typed)), c.Name},
		})
	}
	return items
}

// typedPart returns the start of a name of some kind, which the text before the cursor ends with.
func typedPart(before string, kind check.Kind) string {
	delimiters := names.Separators + "{'~><"
	if kind != check.Partial {
		delimiters += "./#^&*"
	}
	return before[strings.LastIndexAny(before, delimiters)+1:]
}

// referencesAt returns what the name at a place means, for each model that its template is rendered with.
func (s *server) referencesAt(ctx context.Context, at source.Position) []check.Reference {
	all := s.moduleOf(at.File).check(ctx, s.open, check.Checker{Editing: true}).References
	return slices.DeleteFunc(all, func(r check.Reference) bool {
		return r.At.File != at.File || r.At.Line != at.Line || at.Column < r.At.Column || at.Column > r.At.Column+len(r.Name)
	})
}

var kindNames = [...]string{check.Field: "field", check.Method: "method", check.Variable: "variable", check.Helper: "helper", check.Partial: "partial"}

func (s *server) hover(ctx context.Context, file string, p params) any {
	references := s.referencesAt(ctx, s.place(file, p.Position))
	if len(references) == 0 {
		return nil
	}
	var parts []string
	for _, r := range references {
		name := r.Name
		if r.Object != nil && r.Kind != check.Helper {
			name = r.Object.Name()
		}
		heading := strings.TrimSpace(kindNames[r.Kind] + " " + name + " " + r.Type)
		part := strings.TrimSpace("```go\n" + heading + "\n```\n\n" + s.moduleOf(file).project.Comment(r.Object))
		if !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return hover{markup{"markdown", strings.Join(parts, "\n\n---\n\n")}, s.span(references[0].At, len(references[0].Name))}
}

func (s *server) define(ctx context.Context, file string, p params) any {
	places := []location{}
	for _, r := range s.referencesAt(ctx, s.place(file, p.Position)) {
		at, length := r.Declared, 0
		if r.Object != nil {
			at, length = s.moduleOf(file).project.Locate(r.Object), len(r.Object.Name())
		}
		if place := (location{s.uriOf(at.File), s.span(at, length)}); at.File != "" && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	return places
}
