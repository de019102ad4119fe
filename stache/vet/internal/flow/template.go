package flow

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

const (
	stachePackage  = model.Module + "/stache."
	helpersPackage = model.Module + "/helpers."
)

// isLibraryName reports whether a function's full name is in livestache, whose source is not followed.
func isLibraryName(name string) bool {
	name = strings.TrimLeft(name, "(*")
	slash := strings.LastIndexByte(name, '/') + 1
	last, _, _ := strings.Cut(name[slash:], ".")
	return model.IsLibrary(name[:slash] + last)
}

// callOf returns the name and arguments of the call that r is, if it is one.
func (t *trace) callOf(r ref) (name string, args []ref) {
	if call, ok := r.expr.(*ast.CallExpr); ok && r.result == 0 {
		return t.calleeName(call), t.arguments(r)
	}
	return "", nil
}

// template returns what r was compiled from, or nil. The error is for a file that the program will not find.
func (t *trace) template(r ref) (*source.Template, error) {
	r = t.origin(r)
	if r.summary != nil {
		return r.summary.Template, nil
	}
	tpl := &source.Template{Dir: ".", Extension: ".stache"}
	var ok bool
	switch name, args := t.callOf(r); {
	case (name == stachePackage+"Compile" || name == stachePackage+"MustCompile") && len(args) > 0:
		tpl.Text, ok = t.text(args[0])
		t.applyOptions(tpl, r, args[1:])
	case name == stachePackage+"CompileFS" && len(args) > 1:
		tpl.Folder = t.folder(args[0])
		file, known := t.text(args[1])
		if tpl.Folder == nil || !known {
			return nil, nil
		}
		var err error
		if tpl.Text, err = t.read(tpl.Folder, file.Value); err != nil {
			return nil, err
		}
		tpl.Dir, tpl.Extension, ok = path.Dir(file.Value), path.Ext(file.Value), true
		t.applyOptions(tpl, r, args[2:])
	}
	if !ok {
		return nil, nil
	}
	return tpl, nil
}

func (t *trace) read(folder *source.Folder, name string) (source.Text, error) {
	text, err := t.Overlay.Read(folder.Path(name))
	switch {
	case os.IsNotExist(err):
		err = fmt.Errorf("there is no file %s", name)
	case err == nil && !folder.Has(name):
		err = fmt.Errorf("%s is not among the embedded files", name)
	case err != nil:
		err = fmt.Errorf("%s: %w", name, err)
	}
	return text, err
}

func (t *trace) applyOptions(tpl *source.Template, call ref, options []ref) {
	for _, option := range t.spread(call, options) {
		name, args := t.callOf(t.origin(option))
		if name, ok := strings.CutPrefix(name, stachePackage); !ok {
			tpl.MorePartials, tpl.MoreHelpers, tpl.OtherMode = true, true, true
		} else if len(args) == 1 {
			t.applyOption(tpl, name, args[0])
		}
	}
}

func (t *trace) applyOption(tpl *source.Template, name string, arg ref) {
	switch name {
	case "WithPartials":
		entries, all := t.entries(arg)
		partials := map[string]source.Text{}
		maps.Copy(partials, tpl.Partials)
		for _, name := range slices.Sorted(maps.Keys(entries)) {
			text, ok := t.text(entries[name])
			if ok {
				partials[name] = text
			}
			all = all && ok
		}
		tpl.Partials, tpl.MorePartials = partials, tpl.MorePartials || !all
	case "WithPartialsFS":
		tpl.Folder = t.folder(arg)
		tpl.MorePartials = tpl.MorePartials || tpl.Folder == nil
	case "WithExtension":
		extension, ok := t.text(arg)
		tpl.Extension, tpl.MorePartials = extension.Value, tpl.MorePartials || !ok
	case "WithHelpers":
		tpl.Registry = t.registry(arg)
		tpl.MoreHelpers = tpl.MoreHelpers || tpl.Registry == AnyRegistry
	case "WithMode":
		mode, ok := t.constant(arg, constant.Int)
		tpl.OtherMode = !ok
		if ok {
			n, _ := constant.Int64Val(mode)
			tpl.Mode = link.Mode(n)
		}
	}
}

func (t *trace) constant(r ref, kind constant.Kind) (constant.Value, bool) {
	for ok := true; ok; r, ok = t.step(r) {
		if value := t.Info.Types[r.expr].Value; value != nil {
			return value, value.Kind() == kind
		}
	}
	return nil, false
}

// AnyRegistry stands for a registry of helpers that cannot be told from others.
const AnyRegistry = "?"

// registry returns the identity of a registry of helpers.
func (t *trace) registry(r ref) string {
	r = t.origin(r)
	if r.summary != nil {
		return cmp.Or(r.summary.Registry, AnyRegistry)
	}
	name, _ := t.callOf(r)
	call, isCall := r.expr.(*ast.CallExpr)
	_, isLiteral := r.expr.(*ast.CompositeLit)
	switch variable, _ := t.objectOf(r.expr).(*types.Var); {
	case isLiteral, name == helpersPackage+"NewRegistry", isCall && t.Info.Types[call.Fun].IsBuiltin():
		return t.Position(r.expr.Pos()).String()
	case variable != nil && isStruct(variable.Type()):
		return t.Identity(variable)
	}
	return AnyRegistry
}
