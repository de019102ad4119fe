package main

import (
	"context"
	"embed"
	"io"
	"io/fs"
	"os"
	"sync"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/hydrate"
	"github.com/livestache/livestache/stache/vet/testdata/joins/lib"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/route"
)

type (
	A struct{ A int }
	B struct{ B int }
)

var w io.Writer

//go:embed pages/*.stache
var files embed.FS

func main() {
	wasm.Define("a-b", lib.Embedded, lib.NewModel)
	wasm.Mount("#a", stache.MustCompile(lib.Text), lib.NewModel())
	hydrate.Render(lib.View(), new(lib.Counter))
	stache.MustCompile(`{{own a}}`, stache.WithHelpers(lib.Registry)).Content(A{})
	stache.MustCompile(`{{own a}}`).Content(A{})    // want [own] is not a helper
	lib.Render(w, stache.MustCompile(`{{b}}`), A{}) // only-check want [b}}] in main.A

	partials := map[string]string{"row": `{{inMap}}`} // want [inMap] in main.A
	stache.MustCompile(`{{>row}}`, stache.WithPartials(partials)).Execute(w, A{})
	stache.MustCompile(`{{other}} {{x.b}}`).Execute(w, map[string]any{"x": A{}}) // want [b}}] in main.A

	var data any
	stache.MustCompile(`{{! model: A }}{{named}}`).Execute(w, data)  // want [named] in main.A
	stache.MustCompile(`{{! model: lib.Cuonter }}`).Execute(w, data) // want [lib.Cuonter] there is no type
	stache.MustCompile(`{{unknown}}`).Execute(w, data)
	stache.MustCompile(os.Args[1]).Execute(w, A{})
}

func pairsStayTogether() {
	view := stache.MustCompile(`{{a}} {{early}}`) // want [early] in main.A
	view.Execute(w, A{})
	view = stache.MustCompile(`{{b}} {{late}}`) // want [late] in main.B
	view.Execute(w, B{})

	for _, c := range []struct {
		text string
		data any
	}{
		{`{{a}}`, A{}},
		{`{{b}} {{inTable}}`, B{}}, // want [inTable] in main.B
	} {
		stache.MustCompile(c.text).Execute(w, c.data)
	}

	render(`{{a}}`, A{})
	render(`{{b}} {{wrapped}}`, &B{}) // want [wrapped] in main.B

	first.view.Execute(w, A{})
	second.view.Execute(w, B{})
	pages["a"].Execute(w, A{})
	pages["b"].Execute(w, B{})
	dispatch("a", A{})
	dispatch("b", B{})
}

func render[T any](text string, data T) { stache.MustCompile(text).Execute(w, data) }

func fresh[T any](*server.Session) (any, error) { return new(T), nil }

func latter[T, U any]() any { return new(U) }

func define[T any](tag, text string) { wasm.Define(tag, stache.MustCompile(text), latter[int, T]) }

func modelsFromTypeArguments(h *server.Handler) {
	h.Define("x-a", stache.MustCompile(`{{a}} {{served}}`), fresh[A]) // want [served] in main.A
	h.Define("x-b", stache.MustCompile(`{{b}}`), fresh[B])
	define[A]("x-c", `{{a}}`)
	define[B]("x-d", `{{b}} {{generic}}`) // want [generic] in main.B
}

type Rating struct{ Stars observe.Value[int] }

func namesInOptions(h *server.Handler) {
	h.Define("x-e", stache.MustCompile(`{{stars}}`), fresh[Rating], widget.WithPublic("stars", "clear"), // want [clear] is not defined in main.Rating
		widget.WithFormValue("strs")) // want [strs] did you mean "stars"
}

type page struct{ view *stache.Template }

func newPage(text string) *page { return &page{stache.MustCompile(text)} }

var (
	first, second = newPage(`{{a}}`), newPage(`{{b}} {{inField}}`) // want [inField] in main.B
	viewA, viewB  = stache.MustCompile(`{{a}}`), stache.MustCompile(`{{b}}`)
	pages         = map[string]*stache.Template{"a": viewA, "b": viewB}
)

// The code does not show which of these goes with which.

func dispatch(name string, data any) {
	switch name {
	case "a":
		viewA.Execute(w, data)
	case "b":
		viewB.Execute(w, data)
	}
}

func (p *page) show(other *page) { other.view.Execute(w, A{}) }

func either(isA bool) {
	view, data := viewB, any(B{})
	if isA {
		view = viewA
	}
	if isA {
		data = A{}
	}
	view.Execute(w, data)
}

type site struct{ home *stache.Template }

func (s *site) start() {
	pages, _ := fs.Sub(files, "pages")
	s.home, _ = stache.CompileFS(pages, "a.stache")
}

func (s *site) serve() { s.home.Execute(w, A{}) }

func lazy(name string) func(context.Context) (*stache.Template, error) {
	compile := sync.OnceValues(func() (*stache.Template, error) { return stache.CompileFS(files, "pages/"+name+".stache") })
	return func(context.Context) (*stache.Template, error) { return compile() }
}

var routes = []route.Route{
	{Load: lazy("b"), Model: func(*route.Page) any { return B{} }},
	{Template: stache.MustCompile(`{{outlet}} {{outlte}}`)}, // want [outlte] in route.Page
}
