package flow

import (
	"go/ast"
	"go/constant"
	"go/types"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/livestache/livestache/stache/vet/internal/model"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A Host is where in a page a template is shown.
type Host struct {
	Known     bool // the code shows all of the following
	IsElement bool
	Name      string // of the element; or else the selector

	// The options of an element.
	Restricted bool
	Public     []string
	FormValue  string
	Names      []source.Text // all of those, with their places
}

const widgetPackage = model.Module + "/stache/widget."

// host returns what a call of Define or Mount says of the page, or nil for any other call.
func (t *trace) host(call *ast.CallExpr, function *types.Func) *Host {
	pkg, args := function.Pkg().Name(), t.arguments(ref{expr: call})
	h := &Host{IsElement: function.Name() == "Define", Restricted: pkg == "server"}
	if pkg != "wasm" && pkg != "server" || !h.IsElement && function.Name() != "Mount" || len(args) < 3 {
		return nil
	}
	name, ok := t.text(args[0])
	h.Name, h.Known = name.Value, ok
	for _, option := range t.spread(ref{expr: call}, args[3:]) {
		h.Known = t.applyWidgetOption(h, t.origin(option)) && h.Known
	}
	return h
}

func (t *trace) applyWidgetOption(h *Host, option ref) (known bool) {
	name, args := t.callOf(option)
	switch name {
	case widgetPackage + "WithPublic":
		names, ok := t.names(h, t.spread(option, args))
		h.Restricted, h.Public = true, append(h.Public, names...)
		return ok
	case widgetPackage + "WithFormValue":
		names, ok := t.names(h, args)
		h.FormValue = strings.Join(names, "")
		return ok
	}
	return strings.HasPrefix(name, widgetPackage)
}

// names returns the names that an option is given, and notes their places.
func (t *trace) names(h *Host, args []ref) ([]string, bool) {
	for _, arg := range args {
		if name, ok := t.text(arg); ok {
			h.Names = append(h.Names, name)
		}
	}
	return t.texts(args)
}

// spread returns the variadic arguments of a call one by one, also where they are a slice's literal and "...".
func (t *trace) spread(call ref, args []ref) []ref {
	if !call.expr.(*ast.CallExpr).Ellipsis.IsValid() || len(args) == 0 {
		return args
	}
	list := t.origin(args[0])
	if gathered, ok := t.gathered(list); ok {
		return gathered
	}
	literal, ok := list.expr.(*ast.CompositeLit)
	if !ok {
		return args
	}
	args = nil
	for _, element := range literal.Elts {
		args = append(args, list.to(element))
	}
	return args
}

// An Event is one that a model dispatches.
type Event struct {
	Name   string
	Detail types.Type
}

// Events returns those that the methods of a type dispatch under a name that is constant.
func (p *Program) Events(of types.Type) (events []Event) {
	for selection := range types.NewMethodSet(types.NewPointer(of)).Methods() {
		decl := p.functions[origin(selection.Obj())]
		if decl == nil || decl.Body == nil {
			continue
		}
		for n := range ast.Preorder(decl.Body) {
			call, ok := n.(*ast.CallExpr)
			if !ok || len(call.Args) != 2 || !isDispatch(typeutil.Callee(p.Info, call)) {
				continue
			}
			if name := p.Info.Types[call.Args[0]].Value; name != nil {
				events = append(events, Event{constant.StringVal(name), p.Info.TypeOf(call.Args[1])})
			}
		}
	}
	return events
}

func isDispatch(callee types.Object) bool {
	method, ok := callee.(*types.Func)
	return ok && method.Name() == "Dispatch" && method.Signature().Recv() != nil && model.Is(method.Signature().Recv().Type(), "live", "Element")
}
