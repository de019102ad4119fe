package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Use is a place where Go code compiles a template, or joins one with its model.
type Use struct {
	At       source.Position  // of the model, or else of the call
	Template *source.Template // nil if it cannot be found
	Err      error            // why the program will not find it either
	Model    model.Value
	Kind     UseKind
	Host     *Host // of a call that defines an element or mounts in the page
}

// A UseKind says what becomes of a template.
type UseKind uint8

// The kinds of use.
const (
	Compiled  UseKind = iota // nothing yet
	Written                  // as text, where handlers never run
	Shown                    // in a document
	InBrowser                // the same, by a call that does nothing elsewhere
)

// A Helper is a call that registers one.
type Helper struct {
	Name      string // "" if it cannot be known
	Registry  string // as in [source.Template], or [AnyRegistry]
	Signature *types.Signature
	At        source.Position
	Function  types.Object // if it is a named one
}

// Is reports whether h and other come from one registration, perhaps as two platforms see it.
func (h Helper) Is(other Helper) bool { return h.At == other.At && h.Name == other.Name }

// Find returns the uses of templates and the helpers in all files.
func (p *Program) Find() (uses []Use, helpers []Helper) {
	p.buildIndex()
	for c := range p.root.Preorder((*ast.CallExpr)(nil), (*ast.CompositeLit)(nil)) {
		if literal, ok := c.Node().(*ast.CompositeLit); ok {
			if model.Is(p.Info.TypeOf(literal), "wasm/route", "Route") {
				p.eachTrace(func(t *trace) { uses = append(uses, t.route(literal)...) })
			}
			continue
		}
		call := c.Node().(*ast.CallExpr)
		function, ok := typeutil.Callee(p.Info, call).(*types.Func)
		if !ok || function.Pkg() == nil || !model.IsLibrary(function.Pkg().Path()) || p.isInLibrary(c) {
			continue
		}
		p.eachTrace(func(t *trace) {
			host := t.host(call, function)
			for _, use := range t.uses(call, function) {
				use.Host = host
				uses = append(uses, use)
			}
			helpers = append(helpers, t.helpers(call, function)...)
		})
	}
	return uses, append(helpers, p.formats()...)
}

// isInLibrary reports whether code is livestache's own, which passes on what its callers give it.
func (p *Program) isInLibrary(c inspector.Cursor) bool {
	for file := range c.Enclosing((*ast.File)(nil)) {
		for _, pkg := range p.Packages {
			if model.IsLibrary(pkg.Path()) && pkg.Scope().Innermost(file.Node().(*ast.File).Name.Pos()) != nil {
				return true
			}
		}
	}
	return false
}

func isTemplate(t types.Type) bool { return model.Is(t, "stache", "Template") }

// uses recognises a join by its shape: a function of livestache that takes a template, and after it a model or a
// function that makes one.
func (t *trace) uses(call *ast.CallExpr, function *types.Func) []Use {
	signature, args := function.Signature(), t.arguments(ref{expr: call})
	if results := signature.Results(); results.Len() > 0 && isTemplate(results.At(0).Type()) {
		use := Use{At: t.Position(call.Pos())}
		use.Template, use.Err = t.template(ref{expr: call})
		return []Use{use}
	}
	var template ref
	if signature.Recv() != nil && isTemplate(signature.Recv().Type()) {
		template = t.receiverOf(ref{expr: call.Fun})
	}
	for i, arg := range args[:min(len(args), signature.Params().Len())] {
		param := signature.Params().At(i).Type()
		factory, _ := param.Underlying().(*types.Signature)
		switch {
		case isTemplate(param):
			template = arg
		case template.expr == nil:
		case model.IsAny(param):
			return t.join(template, []ref{arg}, kindOf(function))
		case factory != nil && factory.Results().Len() > 0 && model.IsAny(factory.Results().At(0).Type()):
			return t.join(template, t.made(arg), kindOf(function))
		}
	}
	return nil
}

func kindOf(function *types.Func) UseKind {
	switch {
	case function.Name() == "Execute", function.Pkg().Name() == "hydrate":
		return Written
	case function.Pkg().Name() == "wasm":
		return InBrowser
	}
	return Shown
}

// made returns what a function may return first, or failing that the function, which is no model.
func (t *trace) made(factory ref) []ref {
	if results := t.results(factory, ref{}, 0); results != nil {
		return results
	}
	return []ref{{expr: factory.expr, summary: new(Summary)}}
}

func (t *trace) join(template ref, models []ref, kind UseKind) (uses []Use) {
	tpl, _ := t.template(template) // the call that compiles it reports a missing file
	for _, m := range models {
		value, at := t.model(m)
		if !at.IsValid() {
			at = template.expr.Pos()
		}
		uses = append(uses, Use{At: t.Position(at), Template: tpl, Model: value, Kind: kind})
	}
	return uses
}

// model returns what is known of a value at run time, and the expression that says so.
func (t *trace) model(r ref) (model.Value, token.Pos) {
	var start token.Pos
	if r.expr != nil {
		start = r.expr.Pos()
	}
	declared := model.Of(t.instantiate(r, t.typeOf(r)))
	for ok := true; ok; r, ok = t.step(r) {
		if r.summary != nil {
			return r.summary.Model, start
		}
		value := model.Of(t.instantiate(r, t.typeOf(r)))
		if value.Known() && !types.IsInterface(value.Type) {
			if m, isMap := value.Type.Underlying().(*types.Map); isMap && types.IsInterface(m.Elem()) {
				value.Entries = t.modelEntries(r)
			}
			return value, r.expr.Pos()
		}
	}
	return declared, start
}

func (t *trace) modelEntries(r ref) map[string]model.Value {
	entries, _ := t.entries(r)
	values := map[string]model.Value{}
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		values[key], _ = t.model(entries[key])
	}
	return values
}

func (t *trace) route(literal *ast.CompositeLit) []Use {
	fields := map[string]ref{}
	for field, value := range t.fieldsOf(literal) {
		fields[field.Name()] = ref{expr: value}
	}
	template := fields["Template"]
	if loaded := t.results(fields["Load"], ref{}, 0); len(loaded) == 1 {
		template = loaded[0]
	} else if template.expr == nil {
		return nil
	}
	models := []ref{{summary: new(Summary)}}
	field, _, _ := types.LookupFieldOrMethod(t.Info.TypeOf(literal), true, nil, "Model")
	isSetLater := slices.ContainsFunc(t.writes[field], write.isAssignment)
	if factory := fields["Model"]; factory.expr != nil && !t.Info.Types[factory.expr].IsNil() {
		models = t.made(factory)
	} else if !isSetLater {
		models[0].summary.Model = model.Of(field.Type().(*types.Signature).Params().At(0).Type())
	}
	if template.expr == nil {
		template.expr = literal
	}
	return t.join(template, models, Shown)
}

func (t *trace) helpers(call *ast.CallExpr, function *types.Func) []Helper {
	h := Helper{At: t.Position(call.Pos())}
	args := t.arguments(ref{expr: call})
	switch {
	case function.Pkg().Name() == "jsapi": // scripts in the page may register any
		return []Helper{h}
	case function.Pkg().Name() != "helpers" || function.Name() != "Register" && function.Name() != "RegisterSimple" || len(args) != 2:
		return nil
	case function.Signature().Recv() != nil:
		h.Registry = t.registry(t.receiverOf(ref{expr: call.Fun}))
	}
	if name, ok := t.text(args[0]); ok {
		h.Name = name.Value
	}
	if fn, _ := t.model(args[1]); fn.Known() {
		h.Signature, _ = fn.Type.Underlying().(*types.Signature)
	}
	if named, ok := t.objectOf(t.origin(args[1]).expr).(*types.Func); ok {
		h.Function = named
	}
	return []Helper{h}
}
