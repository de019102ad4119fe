package link

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A library finds, parses and links the partials of one template, each once.
type library struct {
	*Settings
	linking sync.Mutex
	parsed  map[string]*parsedFile // by path from the root
	found   sync.Map               // reference to *syntax.Body, so that renders seldom lock
}

// A reference is a partial's name, and the folder of the file that uses it.
type reference struct{ dir, name string }

type parsedFile struct {
	body     *syntax.Body
	defined  *syntax.Defined // the inline partials that it gives to whoever includes it
	includes []*parsedFile
	mistakes []syntax.Error
}

// err returns the mistakes in f and in all that it includes.
func (f *parsedFile) err() error { return Join(f.appendMistakes(nil, map[*parsedFile]bool{})) }

func (f *parsedFile) appendMistakes(mistakes []syntax.Error, seen map[*parsedFile]bool) []syntax.Error {
	if seen[f] {
		return mistakes
	}
	seen[f] = true
	mistakes = append(mistakes, f.mistakes...)
	for _, included := range f.includes {
		mistakes = included.appendMistakes(mistakes, seen)
	}
	return mistakes
}

// find returns a partial that is named while rendering, or nil.
func (l *library) find(ref reference, at syntax.Pos) (*syntax.Body, error) {
	if body, ok := l.found.Load(ref); ok {
		return body.(*syntax.Body), nil
	}
	l.linking.Lock()
	defer l.linking.Unlock()
	f, err := l.load(ref)
	if err != nil {
		return nil, ErrorAt(at, err)
	}
	if f == nil {
		return nil, nil
	}
	if err := f.err(); err != nil {
		return nil, err
	}
	if path.Clean(ref.name) == ref.name { // data could spell one name in endless ways
		l.found.Store(ref, f.body)
	}
	return f.body, nil
}

// load returns a partial, or nil if there is none.
func (l *library) load(ref reference) (*parsedFile, error) {
	name := path.Join(ref.dir, ref.name)
	if strings.HasPrefix(ref.name, "/") {
		name = path.Clean(strings.TrimLeft(ref.name, "/"))
	}
	source, inMap := l.Partials[name]
	if exact, ok := l.Partials[ref.name]; ok && !inMap { // other engines know no folders
		name, source, inMap = ref.name, exact, true
	}
	if f := l.parsed[name]; f != nil {
		return f, nil
	}
	file := &syntax.File{Name: name, Dir: path.Dir(name)}
	var err error
	switch {
	case inMap:
		file.Text, err = l.decode([]byte(source))
	case l.Files == nil:
		return nil, nil // it may be a path in the data
	case name == ".." || strings.HasPrefix(name, "../"):
		err = errors.New("it is outside the root")
	case !fs.ValidPath(name) || strings.ContainsAny(name, "\x00\\"):
		return nil, nil
	default:
		file.Name += l.Extension
		file.Text, err = l.read(l.Files, file.Name)
	}
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("partial %q: %w", ref.name, err)
	}
	if l.parsed == nil {
		l.parsed = map[string]*parsedFile{}
	}
	f := new(parsedFile)
	l.parsed[name] = f
	l.parse(f, file, syntax.Braces)
	return f, nil
}

func (l *library) parse(f *parsedFile, file *syntax.File, d syntax.Delimiters) {
	f.body, f.mistakes = syntax.Parse(file, d, l.Limits.Nesting)
	l.link(f, f.body)
}

// link points each partial tag in body at what it names.
func (l *library) link(f *parsedFile, body *syntax.Body) {
	if body == nil {
		return
	}
	for _, n := range body.Nodes {
		if n.Kind == syntax.Definition {
			f.defined = &syntax.Defined{Node: n, Older: f.defined}
		}
		n.Visible = f.defined
		if n.Kind == syntax.Partial {
			l.link(f, &syntax.Body{Nodes: n.Overrides})
			l.linkPartial(f, n)
		}
		first, second := n.Body, n.Else
		if n.Inverted { // in the order of the source
			first, second = second, first
		}
		l.link(f, first)
		l.link(f, second)
	}
}

func (l *library) linkPartial(f *parsedFile, n *syntax.Node) {
	n.Target = f.defined.Find(n.Name)
	n.Inline = n.Target != nil
	if n.Inline {
		return
	}
	if n.Expr != nil {
		optional.NeedAll()
		return
	}
	included, err := l.load(reference{n.File.Dir, n.Name})
	switch {
	case err != nil:
		f.mistakes = append(f.mistakes, syntax.Error{Pos: n.Pos, Err: err})
	case included != nil:
		n.Target = included.body
		f.includes = append(f.includes, included)
		f.defined = included.defined.Before(f.defined)
	default:
		n.InData, _ = scope.ParsePath(n.Name) // not every name is a path
		optional.NeedAll()
	}
}

// names returns the partials that a file in dir can name.
func (l *library) names(dir string) []string {
	names := lean.Sort(slices.Collect(maps.Keys(l.Partials)))
	if l.Files == nil {
		return names
	}
	for _, file := range lean.Sort(filesUnder(l.Files, ".")) {
		if name, ok := strings.CutSuffix(file, l.Extension); ok {
			names = append(names, strings.TrimPrefix(name, dir+"/"), "/"+name)
		}
	}
	return names
}

// filesUnder leaves out what is unreadable, which a hint can do without. Unlike [fs.WalkDir], it links no sort.
func filesUnder(files fs.FS, dir string) (found []string) {
	var entries []fs.DirEntry
	if lister, ok := files.(fs.ReadDirFS); ok {
		entries, _ = lister.ReadDir(dir)
	} else if folder, err := files.Open(dir); err == nil {
		if lister, ok := folder.(fs.ReadDirFile); ok {
			entries, _ = lister.ReadDir(-1)
		}
		_ = folder.Close()
	}
	for _, entry := range entries {
		if name := path.Join(dir, entry.Name()); entry.IsDir() {
			found = append(found, filesUnder(files, name)...)
		} else {
			found = append(found, name)
		}
	}
	return found
}
