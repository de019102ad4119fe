package check

import (
	"errors"
	"fmt"
	"go/types"
	"path/filepath"
	"strings"

	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A rigour says which missing names are reported.
type rigour uint8

const (
	strictly  rigour = iota
	leniently        // only what is a slip from a name that exists, since the rest may be somebody else's
	never
)

// A run is the check of one template against one model.
type run struct {
	*Checker
	*source.Template
	bindings rigour // for what only a document evaluates
	user     string // the Go file that uses it, if any

	unit   *link.Unit
	texts  map[string]source.Text // by the name of a syntax.File
	tags   int                    // walked so far
	frames []frame                // by the number that pieces of markup carry
	typed  bool                   // the model is known
	plain  plainFields
}

// ownName is the name of the template's own file. No partial can have it.
const ownName = "/"

// maxTags bounds a run through partials that include each other many times over.
const maxTags = 200_000

func (r *run) check(data model.Value) {
	findings := len(r.Findings)
	body, err := r.parse()
	if !data.Known() {
		data = r.declaredModel()
	}
	r.typed = data.Known()
	if !r.typed {
		r.Unchecked = append(r.Unchecked, Note{At: r.Text.Position(0), Message: "the type of this template's model is not known; " +
			"name it with {{! model: example.com/shop.Cart }}"})
	}
	if body != nil {
		root := &level{context: &data, vague: !r.typed}
		tree := r.walk(body, frame{scope: root, env: new(env)})
		if r.Mode == link.ModeHTML {
			r.checkMarkup(tree)
		}
		r.reportPlainFields()
	}
	if err != nil { // what else was found may follow from these
		r.Findings = r.Findings[:findings]
		r.reportSyntax(err)
	}
}

// parse returns as much of the template as makes sense, and its mistakes.
func (r *run) parse() (*syntax.Body, error) {
	r.texts = map[string]source.Text{}
	settings := link.Settings{Extension: r.Extension, Partials: map[string]string{}, Mode: r.Mode}
	for name, text := range r.Partials {
		settings.Partials[name] = r.admit(name, text)
	}
	if r.Folder != nil {
		settings.Files = r.Folder.FS(func(name string) (string, error) {
			text, err := r.Program.Overlay.Read(r.Folder.Path(name))
			if err != nil {
				return "", err
			}
			return r.admit(name, text), nil
		})
	}
	var err error
	if r.unit, err = link.Compile("", settings); err != nil {
		return nil, nil // there is no such mode, as the program will hear
	}
	body, err := r.unit.Parse(&syntax.File{Name: ownName, Dir: r.Dir, Text: r.admit(ownName, r.Text)}, syntax.Braces)
	if err == nil && r.Mode == link.ModeHTML && !r.OtherMode {
		err = link.Join(new(markup.Planner).Plan(body, markup.Whole).Errors)
	}
	return body, err
}

// admit notes the text of a file of the template, and returns what to parse.
func (r *run) admit(name string, text source.Text) string {
	r.texts[name] = text
	if r.Files == nil {
		r.Files = map[string]bool{}
	}
	for _, span := range text.Spans {
		r.Files[span.Start.File] = true
	}
	if offset, ok := text.Offset(r.Cursor); ok {
		r.offerModifiers(text.Value[:offset])
		return withCursor(text.Value, offset)
	}
	return text.Value
}

// declaredModel returns the type that a comment names, if there is one.
func (r *run) declaredModel() model.Value {
	match := modelComment.FindStringSubmatchIndex(r.Text.Value)
	if match == nil {
		return model.Value{}
	}
	name, at := r.Text.Value[match[2]:match[3]], r.Text.Position(match[2])
	t := r.Program.Lookup(name, filepath.Dir(at.File))
	switch {
	case t == nil && r.Checker.MoreHelpers: // and more types
		return model.Value{}
	case t == nil:
		r.Findings = append(r.Findings, Note{at, len(name), "there is no type " + name})
		r.LacksTypes = append(r.LacksTypes, name)
		return model.Value{}
	}
	return model.Of(types.NewPointer(t))
}

func (r *run) position(at syntax.Pos) source.Position {
	return r.texts[at.File.Name].Position(at.Offset)
}

func (r *run) report(at syntax.Pos, length int, format string, args ...any) {
	r.Findings = append(r.Findings, Note{r.position(at), length, fmt.Sprintf(format, args...)})
}

func (r *run) skip(at syntax.Pos, format string, args ...any) {
	if r.typed { // or else the one note on the template says it all
		r.Unchecked = append(r.Unchecked, Note{At: r.position(at), Message: fmt.Sprintf(format, args...)})
	}
}

func (r *run) reportSyntax(err error) {
	all := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		all = joined.Unwrap()
	}
	for _, err := range all {
		mistake, ok := errors.AsType[*link.Error](err)
		if !ok {
			continue
		}
		text := r.texts[mistake.Name]
		offset := 0
		for range mistake.Line - 1 {
			offset += strings.IndexByte(text.Value[offset:], '\n') + 1
		}
		line := []rune(mistake.Source)
		offset += len(string(line[:min(mistake.Column-1, len(line))]))
		message := mistake.Err.Error() + syntaxHint(text.Value, min(offset, len(text.Value)))
		r.Findings = append(r.Findings, Note{At: text.Position(offset), Message: message})
	}
}
