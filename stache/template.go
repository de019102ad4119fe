package stache

import (
	"errors"
	"fmt"
	"io/fs"
	"path"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Template is a compiled template. As a value in the data of another, it renders in the current context.
type Template struct {
	settings
	library library
	body    *syntax.Body
	start   *syntax.Node // stands for the whole template in errors
	env     env          // of its own tags
}

// Compile compiles a template and the partials that it names. The error joins an [*Error] for each mistake.
func Compile(source string, options ...Option) (*Template, error) {
	s := newSettings("template", ".stache", options)
	text, err := s.decode([]byte(source))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	return compile(&syntax.File{Name: s.name, Dir: ".", Text: text}, s)
}

// MustCompile is like [Compile], but panics with the error.
func MustCompile(source string, options ...Option) *Template {
	t, err := Compile(source, options...)
	if err != nil {
		panic(err)
	}
	return t
}

// CompileFS is like [Compile] for a file, whose name includes its extension. Partials come from the same files, as with
// [WithPartialsFS]. Files may be in UTF-8 or UTF-16, with any line endings.
func CompileFS(files fs.FS, name string, options ...Option) (*Template, error) {
	s := newSettings(name, path.Ext(name), append([]Option{WithPartialsFS(files)}, options...))
	text, err := s.read(files, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return compile(&syntax.File{Name: s.name, Dir: path.Dir(name), Text: text}, s)
}

func compile(file *syntax.File, s settings) (*Template, error) {
	if s.mode < ModeHTML || s.mode > ModeClassic {
		return nil, errors.New("stache: there is no such mode")
	}
	t := &Template{settings: s, start: &syntax.Node{Kind: syntax.Variable, Pos: syntax.Pos{File: file}}}
	t.env.template, t.library.settings = t, &t.settings
	body, mistakes := t.library.compile(file, syntax.Braces)
	// Markup is read only if the tags make sense, since one broken section would make all of it look wrong.
	if len(mistakes) == 0 && s.mode == ModeHTML {
		mistakes = new(markup.Planner).Plan(body, markup.Whole).Errors
	}
	if t.body = body; len(mistakes) > 0 {
		return nil, joined(mistakes)
	}
	return t, nil
}

// Content returns the template with its own data, for a helper to return or a model to hold.
func (t *Template) Content(data any) helpers.Content {
	return &content{part: part{body: t.body, frame: frame{env: &t.env}, level: rootLevel, bound: data}, node: t.start}
}

// site returns where rendering begins.
func (t *Template) site(r *renderer, data any) site {
	return site{r, t.start, frame{scope: scope.New(data), env: &t.env}}
}
