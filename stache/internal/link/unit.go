// Package link turns source text into a [Unit]: a parsed template whose partial tags point at what they name.
//
// It takes the source and its [Settings], reads and parses each partial once, and gives either the unit or an [Error]
// for each mistake. Partials that data names are found later, through the unit.
package link

import (
	"errors"
	"fmt"
	"io/fs"
	"path"

	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Unit is a template with its partials. It may be used from any number of goroutines.
type Unit struct {
	Settings
	Body  *syntax.Body
	Start *syntax.Node // stands for the whole template in errors

	library library
}

// Compile links a template. The error joins an [*Error] for each mistake.
func Compile(source string, s Settings) (*Unit, error) {
	s.setDefaults()
	text, err := s.decode([]byte(source))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	return compile(&syntax.File{Name: s.Name, Dir: ".", Text: text}, s)
}

// CompileFS is like [Compile] for a file.
func CompileFS(files fs.FS, name string, s Settings) (*Unit, error) {
	s.setDefaults()
	text, err := s.read(files, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return compile(&syntax.File{Name: s.Name, Dir: path.Dir(name), Text: text}, s)
}

func compile(file *syntax.File, s Settings) (*Unit, error) {
	if s.Mode < ModeHTML || s.Mode > ModeClassic {
		return nil, errors.New("stache: there is no such mode")
	}
	u := &Unit{Settings: s, Start: &syntax.Node{Kind: syntax.Variable, Pos: syntax.Pos{File: file}}}
	u.library.Settings = &u.Settings
	var err error
	u.Body, err = u.Parse(file, syntax.Braces)
	// Markup is read only if the tags make sense, since one broken section would make all of it look wrong.
	if err == nil && s.Mode == ModeHTML {
		err = Join(new(markup.Planner).Plan(u.Body, markup.Whole).Errors)
	}
	if err != nil {
		return nil, err
	}
	return u, nil
}

// Parse parses and links more text, such as a lambda's, which can use the unit's partials.
func (u *Unit) Parse(file *syntax.File, d syntax.Delimiters) (*syntax.Body, error) {
	u.library.linking.Lock()
	defer u.library.linking.Unlock()
	parsed := new(parsedFile)
	u.library.parse(parsed, file, d)
	return parsed.body, parsed.err()
}

// Partial returns the partial that a tag at a place means by name, or nil if there is none.
func (u *Unit) Partial(name string, at syntax.Pos) (*syntax.Body, error) {
	return u.library.find(reference{at.File.Dir, name}, at)
}

// PartialNames returns the partials that a tag can name.
func (u *Unit) PartialNames(tag *syntax.Node) []string {
	names := u.library.names(tag.File.Dir)
	for d := tag.Visible; d != nil; d = d.Older {
		names = append(names, d.Node.Name)
	}
	return names
}
