package vet

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A packageFact is what the analysis of a package leaves for those that import it. Drivers store it with gob, so it
// names types and does not hold them.
type packageFact struct {
	Summaries map[string]*summary // by factKey
	Helpers   []helper
}

func (*packageFact) AFact() {}

func (f *packageFact) String() string {
	return fmt.Sprintf("%d values, %d helpers", len(f.Summaries), len(f.Helpers))
}

func (f *packageFact) add(other *packageFact) {
	maps.Copy(f.Summaries, other.Summaries)
	for _, h := range other.Helpers {
		if !slices.ContainsFunc(f.Helpers, func(known helper) bool { return known.At == h.At && known.Name == h.Name }) {
			f.Helpers = append(f.Helpers, h)
		}
	}
}

func factKey(object types.Object) string {
	if function, ok := object.(*types.Func); ok {
		return function.FullName()
	} else if object.Pkg() == nil {
		return ""
	}
	return object.Pkg().Path() + "." + object.Name()
}

func factOf(p *flow.Program, helpers []flow.Helper) *packageFact {
	fact := &packageFact{Summaries: map[string]*summary{}}
	for _, h := range helpers {
		encoded := helper{Name: h.Name, Registry: h.Registry, At: h.At}
		if h.Signature != nil {
			encoded.Signature = nameOf(h.Signature)
		}
		fact.Helpers = append(fact.Helpers, encoded)
	}
	note := func(name *ast.Ident, isMethod bool) {
		object := p.Info.Defs[name]
		if object == nil || !name.IsExported() {
			return
		}
		s := p.Summarize(name)
		if isMethod {
			if effects := p.Effects(object); len(effects.Assigns) > 0 {
				s = cmp.Or(s, new(flow.Summary))
				s.Effects = &effects
			}
		}
		if s != nil {
			fact.Summaries[factKey(object)] = encode(s)
		}
	}
	for _, file := range p.Files {
		for _, decl := range file.Decls {
			switch decl := decl.(type) {
			case *ast.FuncDecl:
				note(decl.Name, decl.Recv != nil)
			case *ast.GenDecl:
				for _, spec := range decl.Specs {
					if values, ok := spec.(*ast.ValueSpec); ok {
						for _, name := range values.Names {
							note(name, false)
						}
					}
				}
			}
		}
	}
	return fact
}

// A summary is a [flow.Summary] as it is stored.
type summary struct {
	Template *source.Template
	Text     source.Text
	Folder   *source.Folder
	Registry string
	Effects  *flow.Effects
	Model    *typeName
	Result   *summary
}

func encode(s *flow.Summary) *summary {
	if s == nil {
		return nil
	}
	return &summary{s.Template, s.Text, s.Folder, s.Registry, s.Effects, nameOf(s.Model.Type), encode(s.Result)}
}

func (s *summary) decode(visible map[string]*types.Package) *flow.Summary {
	if s == nil {
		return nil
	}
	return &flow.Summary{
		Template: s.Template, Text: s.Text, Folder: s.Folder, Registry: s.Registry, Effects: s.Effects,
		Model: model.Of(s.Model.resolve(visible)), Result: s.Result.decode(visible),
	}
}

// A helper is a [flow.Helper] as it is stored.
type helper struct {
	Name, Registry string
	At             source.Position
	Signature      *typeName
}

func (h helper) decode(visible map[string]*types.Package) flow.Helper {
	signature, _ := h.Signature.resolve(visible).(*types.Signature)
	return flow.Helper{Name: h.Name, Registry: h.Registry, At: h.At, Signature: signature}
}

// A typeName describes a type, as far as that is simple. Whatever is left out comes back as any, of which vet says nothing.
type typeName struct {
	Form          typeForm
	Package, Name string
	Parts         []typeName // the element, the type arguments, or the parameters and then the results
	Params        int
	Variadic      bool
}

type typeForm uint8

const (
	unknownType typeForm = iota
	namedType
	pointerType
	sliceType
	functionType
)

func nameOf(t types.Type) *typeName {
	n := new(typeName)
	var parts []types.Type
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		n.Form, n.Name = namedType, t.Name()
	case *types.Named:
		if pkg := t.Obj().Pkg(); pkg == nil {
			n.Form, n.Name = namedType, t.Obj().Name()
		} else if t.Obj().Parent() == pkg.Scope() {
			n.Form, n.Package, n.Name, parts = namedType, pkg.Path(), t.Obj().Name(), slices.Collect(t.TypeArgs().Types())
		}
	case *types.Pointer:
		n.Form, parts = pointerType, []types.Type{t.Elem()}
	case *types.Slice:
		n.Form, parts = sliceType, []types.Type{t.Elem()}
	case *types.Signature:
		n.Form, n.Params, n.Variadic = functionType, t.Params().Len(), t.Variadic()
		for _, v := range slices.AppendSeq(slices.Collect(t.Params().Variables()), t.Results().Variables()) {
			parts = append(parts, v.Type())
		}
	}
	for _, part := range parts {
		n.Parts = append(n.Parts, *nameOf(part))
	}
	return n
}

var anyType = types.Universe.Lookup("any").Type()

func (n *typeName) resolve(visible map[string]*types.Package) types.Type {
	if n == nil {
		return anyType
	}
	var parts []types.Type
	var variables []*types.Var
	for _, part := range n.Parts {
		parts = append(parts, part.resolve(visible))
		variables = append(variables, types.NewParam(token.NoPos, nil, "", parts[len(parts)-1]))
	}
	switch {
	case n.Form == pointerType && parts[0] != anyType:
		return types.NewPointer(parts[0])
	case n.Form == sliceType:
		return types.NewSlice(parts[0])
	case n.Form == functionType:
		return types.NewSignatureType(nil, nil, nil, types.NewTuple(variables[:n.Params]...), types.NewTuple(variables[n.Params:]...), n.Variadic)
	case n.Form != namedType || n.Package != "" && visible[n.Package] == nil:
		return anyType
	}
	scope := types.Universe
	if n.Package != "" {
		scope = visible[n.Package].Scope()
	}
	if object, ok := scope.Lookup(n.Name).(*types.TypeName); ok && parts == nil {
		return object.Type()
	} else if ok {
		if instance, err := types.Instantiate(nil, object.Type(), parts, false); err == nil {
			return instance
		}
	}
	return anyType
}
