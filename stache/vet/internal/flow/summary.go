package flow

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Summary is what other packages can know of a variable or function without its source.
type Summary struct {
	Template *source.Template
	Text     source.Text
	Folder   *source.Folder
	Registry string
	Model    model.Value
	Effects  *Effects // of a method
	Result   *Summary // the first of a function
}

// Summarize returns what is known of a package's own variable, constant or function whoever uses it, or nil.
func (p *Program) Summarize(name *ast.Ident) *Summary {
	p.buildIndex()
	t := &trace{Program: p, chosen: map[ast.Node]int{}}
	return t.summarize(ref{expr: name, frame: anywhere}, 2)
}

func (t *trace) summarize(r ref, depth int) *Summary {
	s := new(Summary)
	switch static := t.typeOf(r); {
	case static == nil:
		return nil
	case isTemplate(static):
		s.Template, _ = t.template(r)
	case model.Is(static, "helpers", "Registry"):
		s.Registry = t.registry(r)
	case t.folder(r) != nil:
		s.Folder = t.folder(r)
	case types.IsInterface(static):
		s.Model, _ = t.model(r)
	default:
		if text, ok := t.text(r); ok && strings.Contains(text.Value, "{{") {
			s.Text = text
		} else if results := t.results(r, ref{}, 0); len(results) == 1 && depth > 0 {
			s.Result = t.summarize(results[0], depth-1)
		} else if depth < 2 {
			s.Model, _ = t.model(r)
		}
	}
	if s.Template == nil && s.Text.Spans == nil && s.Folder == nil && s.Registry == "" && !s.Model.Known() && s.Result == nil {
		return nil
	}
	return s
}
