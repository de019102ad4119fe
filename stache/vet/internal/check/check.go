// Package check walks templates as the renderer does, with types in place of values, and says what would go wrong.
//
// It takes the uses of templates that package flow found, and gives a [Result]. Tags are checked on the tree, each branch
// in its own scope. Bindings are found by handing that tree to the planner, one branch at a time.
package check

import (
	"fmt"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Note is something to say about a place.
type Note struct {
	At      source.Position
	Length  int // in bytes, if it is about one word
	Message string
}

// A Result is what the checks have found.
type Result struct {
	Findings  []Note
	Unchecked []Note
	// Some findings might go away once more of the module is known: the packages that import these, or those that
	// declare the types which comments name.
	LacksHelpers bool
	LacksTypes   []string

	Files      map[string]bool // that hold a template or partial which was checked
	References []Reference     // if [Checker.Editing] is set
	Candidates []Candidate     // for the name at [Checker.Cursor]
}

// A Checker checks the templates of one program.
type Checker struct {
	Program *flow.Program
	Helpers []flow.Helper
	// MoreHelpers says that packages which are out of sight may register helpers too.
	MoreHelpers bool
	// Linked, if set, reports whether some program has both the Go file that uses a template and one that registers a helper.
	Linked func(user, registrar string) bool

	// Editing asks for references, and Cursor for the names that could be typed at a place.
	Editing bool
	Cursor  source.Position

	Result
	table model.Table
}

// Check checks each template once for each type that it is rendered with.
func (c *Checker) Check(uses []flow.Use) {
	joined, live, done := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, use := range uses {
		if use.Template != nil && use.Kind != flow.Compiled {
			key := identity(use.Template)
			joined[key], live[key] = joined[key] || use.Model.Known(), live[key] || use.Kind != flow.Written
		}
	}
	for _, use := range uses {
		use.Model = c.byPointer(use)
		c.checkOptions(use)
		if use.Template == nil {
			c.noteMissing(use)
			continue
		}
		key := identity(use.Template)
		isTested := use.Kind == flow.Compiled && use.At.InTest() // it may be wrong on purpose
		if !use.Model.Known() && (joined[key] || isTested) {
			continue
		}
		r := run{Checker: c, Template: use.Template, bindings: strictly, user: use.At.File}
		if use.Kind == flow.Written && live[key] {
			r.bindings = never // the document has a model of its own
		} else if use.Kind == flow.Written || use.Kind == flow.Compiled && !live[key] {
			r.bindings = leniently
		}
		if job := fmt.Sprint(key, signature(use.Model), r.bindings, r.user); !done[job] {
			done[job] = true
			r.check(use.Model)
		}
	}
}

// CheckFile checks a template that no Go code is seen to compile, with partials from its folder.
func (c *Checker) CheckFile(file string, text source.Text) {
	tpl := &source.Template{
		Text: text, Dir: ".", Folder: &source.Folder{Dir: filepath.Dir(file)}, Extension: filepath.Ext(file),
		Registry: flow.AnyRegistry, MorePartials: true, OtherMode: true,
	}
	(&run{Checker: c, Template: tpl, bindings: strictly}).check(model.Value{})
}

func identity(tpl *source.Template) string {
	flat := *tpl
	flat.Folder = nil
	return fmt.Sprint(flat, tpl.Folder)
}

func signature(v model.Value) string {
	if !v.Known() {
		return ""
	}
	text := fmt.Append(nil, types.TypeString(v.Type, nil), v.Addressable)
	if named, ok := v.Deref().Type.(*types.Named); ok { // two functions may each have a type of one name
		text = fmt.Append(text, named.Obj().Pos())
	}
	for _, key := range slices.Sorted(maps.Keys(v.Entries)) {
		text = fmt.Appendf(text, "{%q %s}", key, signature(v.Entries[key]))
	}
	return string(text)
}

// byPointer reports a model whose observables would be copied. It returns the model as it should have been given.
func (c *Checker) byPointer(use flow.Use) model.Value {
	if m := use.Model; m.HoldsObservables() {
		c.Findings = append(c.Findings, Note{At: use.At, Message: fmt.Sprintf(
			"the model is passed by value, but %s holds observables, which must not be copied; pass a pointer to it", m)})
		return model.Of(types.NewPointer(m.Type))
	}
	return use.Model
}

func (c *Checker) noteMissing(use flow.Use) {
	switch {
	case use.Err != nil && !use.At.InTest():
		c.Findings = append(c.Findings, Note{At: use.At, Message: use.Err.Error()})
	case use.Kind == flow.Compiled:
		c.Unchecked = append(c.Unchecked, Note{At: use.At, Message: "the text of this template is not known"})
	default:
		c.Unchecked = append(c.Unchecked, Note{At: use.At, Message: "the template for this model is not known"})
	}
}

var modelComment = regexp.MustCompile(`\{\{~?!\s*model:\s*\*?([^\s}~]+)\s*~?\}\}`)

// ModelName returns the type that a comment in a template names as its model, or "".
func ModelName(text string) string {
	if match := modelComment.FindStringSubmatch(text); match != nil {
		return match[1]
	}
	return ""
}

// Tidy sorts notes, and keeps one for each place.
func Tidy(notes []Note) []Note {
	slices.SortStableFunc(notes, func(a, b Note) int { return a.At.Compare(b.At) })
	return slices.CompactFunc(notes, func(a, b Note) bool { return a.At == b.At })
}
