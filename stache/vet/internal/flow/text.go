package flow

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/livestache/livestache/stache/vet/internal/source"
)

// text returns the value of a string or of bytes.
func (t *trace) text(r ref) (source.Text, bool) {
	traced, ok := t.tracedText(t.origin(r))
	// A constant's source may be out of sight, or not be a string at all, as in string('x').
	if value, isConstant := t.constant(r, constant.String); isConstant && !ok {
		return source.Computed(constant.StringVal(value), t.Position(r.expr.Pos())), true
	}
	return traced, ok
}

func (t *trace) tracedText(r ref) (source.Text, bool) {
	if r.summary != nil {
		return r.summary.Text, r.summary.Text.Spans != nil
	}
	switch e := r.expr.(type) {
	case *ast.BasicLit:
		return source.Literal(e.Value, t.Position(e.Pos())), e.Kind == token.STRING
	case *ast.BinaryExpr:
		if left, ok := t.text(r.to(e.X)); ok && e.Op == token.ADD {
			right, ok := t.text(r.to(e.Y))
			return left.Plus(right), ok
		}
	case *ast.CallExpr:
		return t.textOfCall(r)
	}
	if object := t.objectOf(r.expr); len(t.embeds[object]) == 1 {
		pattern := filepath.Join(t.dirOf(object.Pos()), filepath.FromSlash(t.embeds[object][0]))
		if matches, _ := filepath.Glob(pattern); len(matches) == 1 {
			pattern = matches[0]
		}
		text, err := t.Overlay.Read(pattern)
		return text, err == nil
	}
	return source.Text{}, false
}

func (t *trace) textOfCall(r ref) (source.Text, bool) {
	name, args := t.callOf(r)
	var folder *source.Folder
	switch {
	case len(args) == 0:
		return source.Text{}, false
	case name == "path.Join" || name == "path/filepath.Join":
		parts, ok := t.texts(args)
		return source.Computed(path.Join(parts...), t.Position(r.expr.Pos())), ok
	case name == "fmt.Sprintf":
		parts, ok := t.texts(args)
		if !ok || strings.Count(parts[0], "%") != len(parts)-1 || strings.Count(parts[0], "%s") != len(parts)-1 {
			return source.Text{}, false
		}
		values := make([]any, len(parts)-1)
		for i, part := range parts[1:] {
			values[i] = part
		}
		return source.Computed(fmt.Sprintf(parts[0], values...), t.Position(r.expr.Pos())), true
	case name == "(embed.FS).ReadFile":
		folder = t.folder(t.receiverOf(r.to(r.expr.(*ast.CallExpr).Fun)))
	case name == "io/fs.ReadFile":
		folder = t.folder(args[0])
	case name != "os.ReadFile":
		return source.Text{}, false
	}
	file, ok := t.text(args[len(args)-1])
	if ok && name == "os.ReadFile" {
		folder = t.workingFolder(r, file.Value)
	}
	if !ok || folder == nil {
		return source.Text{}, false
	}
	text, err := t.read(folder, file.Value)
	return text, err == nil
}

func (t *trace) texts(args []ref) (values []string, ok bool) {
	for _, arg := range args {
		text, ok := t.text(arg)
		if !ok {
			return nil, false
		}
		values = append(values, text.Value)
	}
	return values, true
}

// folder returns the files of an fs.FS, or nil.
func (t *trace) folder(r ref) *source.Folder {
	r = t.origin(r)
	if r.summary != nil {
		return r.summary.Folder
	} else if object := t.objectOf(r.expr); t.embeds[object] != nil && isStruct(object.Type()) {
		return &source.Folder{Dir: t.dirOf(object.Pos()), Patterns: t.embeds[object]}
	}
	name, args := t.callOf(r)
	if len(args) == 0 || name != "io/fs.Sub" && name != "os.DirFS" {
		return nil
	}
	dir, ok := t.text(args[len(args)-1])
	if !ok {
		return nil
	}
	outer := t.workingFolder(r, dir.Value)
	if name == "io/fs.Sub" {
		outer = t.folder(args[0])
	}
	if outer == nil {
		return nil
	}
	return &source.Folder{Dir: outer.Dir, Patterns: outer.Patterns, Sub: path.Join(outer.Sub, dir.Value)}
}

// workingFolder guesses where a program runs that opens a relative path: in its package's folder, or its module's.
func (t *trace) workingFolder(at ref, name string) *source.Folder {
	for _, dir := range []string{t.dirOf(at.expr.Pos()), t.Module} {
		if _, err := os.Stat(filepath.Join(dir, name)); err == nil && dir != "" && !filepath.IsAbs(name) {
			return &source.Folder{Dir: dir}
		}
	}
	return nil
}
