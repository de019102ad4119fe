package stache

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/livestache/livestache/observe/charset"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A library finds, parses and links the partials of one template, each once.
type library struct {
	*settings
	linking sync.Mutex
	units   map[string]*unit // by path from the root
	found   sync.Map         // reference to *unit, so that renders seldom lock
}

// A reference is a partial's name, and the folder of the file that uses it.
type reference struct{ dir, name string }

// A unit is a parsed file.
type unit struct {
	body     *syntax.Body
	defined  *syntax.Defined // the inline partials that it gives to whoever includes it
	includes []*unit
	mistakes []syntax.Error
}

// compile parses and links a file that is not a partial.
func (l *library) compile(file *syntax.File, d syntax.Delimiters) (*syntax.Body, []syntax.Error) {
	l.linking.Lock()
	defer l.linking.Unlock()
	u := new(unit)
	l.parse(u, file, d)
	return u.body, u.allMistakes(map[*unit]bool{})
}

// find returns a partial that is named while rendering, or nil.
func (l *library) find(ref reference, at syntax.Pos) (*syntax.Body, error) {
	if u, ok := l.found.Load(ref); ok {
		return u.(*unit).body, nil
	}
	l.linking.Lock()
	defer l.linking.Unlock()
	u, err := l.load(ref)
	if err != nil {
		return nil, errorAt(at, err)
	} else if u == nil {
		return nil, nil
	} else if err := joined(u.allMistakes(map[*unit]bool{})); err != nil {
		return nil, err
	}
	if path.Clean(ref.name) == ref.name { // data could spell one name in endless ways
		l.found.Store(ref, u)
	}
	return u.body, nil
}

func (u *unit) allMistakes(seen map[*unit]bool) []syntax.Error {
	if seen[u] {
		return nil
	}
	seen[u] = true
	mistakes := slices.Clone(u.mistakes)
	for _, included := range u.includes {
		mistakes = append(mistakes, included.allMistakes(seen)...)
	}
	return mistakes
}

// load returns a partial, or nil if there is none.
func (l *library) load(ref reference) (*unit, error) {
	name := path.Join(ref.dir, ref.name)
	if strings.HasPrefix(ref.name, "/") {
		name = path.Clean(strings.TrimLeft(ref.name, "/"))
	}
	source, inMap := l.partials[name]
	if exact, ok := l.partials[ref.name]; ok && !inMap { // other engines know no folders
		name, source, inMap = ref.name, exact, true
	}
	if u := l.units[name]; u != nil {
		return u, nil
	}
	file := &syntax.File{Name: name, Dir: path.Dir(name)}
	var err error
	switch {
	case inMap:
		file.Text, err = l.decode([]byte(source))
	case name == ".." || strings.HasPrefix(name, "../"):
		if l.files == nil {
			return nil, nil // it may be a path in the data
		}
		err = errors.New("it is outside the root")
	case l.files == nil || !fs.ValidPath(name) || strings.ContainsAny(name, "\x00\\"):
		return nil, nil
	default:
		file.Name += l.extension
		if file.Text, err = l.read(l.files, file.Name); errors.Is(err, fs.ErrNotExist) {
			return nil, nil
		}
	}
	if err != nil {
		return nil, fmt.Errorf("partial %q: %w", ref.name, err)
	}
	if l.units == nil {
		l.units = map[string]*unit{}
	}
	u := new(unit)
	l.units[name] = u
	l.parse(u, file, syntax.Braces)
	return u, nil
}

func (l *library) parse(u *unit, file *syntax.File, d syntax.Delimiters) {
	u.body, u.mistakes = syntax.Parse(file, d, l.limits.Nesting)
	l.link(u, u.body)
}

// link points each partial tag in body at what it names.
func (l *library) link(u *unit, body *syntax.Body) {
	if body == nil {
		return
	}
	for _, n := range body.Nodes {
		if n.Kind == syntax.Definition {
			u.defined = &syntax.Defined{Node: n, Older: u.defined}
		}
		if n.Visible = u.defined; n.Kind == syntax.Partial {
			l.link(u, &syntax.Body{Nodes: n.Overrides})
			l.linkPartial(u, n)
		}
		if n.Inverted { // in the order of the source
			l.link(u, n.Else)
			l.link(u, n.Body)
		} else {
			l.link(u, n.Body)
			l.link(u, n.Else)
		}
	}
}

func (l *library) linkPartial(u *unit, n *syntax.Node) {
	n.Target = u.defined.Find(n.Name)
	if n.Inline = n.Target != nil; n.Inline || n.Expr != nil {
		return
	}
	included, err := l.load(reference{n.File.Dir, n.Name})
	switch {
	case err != nil:
		u.mistakes = append(u.mistakes, syntax.Error{Pos: n.Pos, Err: err})
	case included != nil:
		n.Target, u.includes = included.body, append(u.includes, included)
		u.defined = included.defined.Before(u.defined)
	default:
		n.InData, _ = scope.ParsePath(n.Name) // not every name is a path
	}
}

// names returns the partials that a file in dir can name.
func (l *library) names(dir string) []string {
	names := slices.Sorted(maps.Keys(l.partials))
	if l.files == nil {
		return names
	}
	_ = fs.WalkDir(l.files, ".", func(file string, _ fs.DirEntry, _ error) error { // a hint can do without what is unreadable
		if name, ok := strings.CutSuffix(file, l.extension); ok {
			names = append(names, strings.TrimPrefix(name, dir+"/"), "/"+name)
		}
		return nil
	})
	return names
}

// read returns the text of a file, with LF line endings.
func (s *settings) read(files fs.FS, name string) (string, error) {
	file, err := files.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, max(int64(s.limits.Size), int64(s.limits.Size)+1)))
	if err != nil {
		return "", err
	}
	text, err := s.decode(data)
	return escape.Newlines(text), err
}

func (s *settings) decode(data []byte) (string, error) {
	if len(data) > s.limits.Size {
		return "", fmt.Errorf("%w: it is larger than %d bytes", ErrLimit, s.limits.Size)
	}
	return charset.Decode(data)
}
