package eval_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A tracer is a sink that says what it is given.
type tracer struct{ r *eval.Renderer }

func (t tracer) Body(body *syntax.Body, f eval.Frame) {
	for _, n := range body.Nodes {
		eval.Site{R: t.r, Node: n, Frame: f}.Walk(t)
	}
}

func (t tracer) Value(s eval.Site, value any) { fmt.Println(s.Node.Text, "is", value) }

func ExampleSite_Walk() {
	unit, _ := link.Compile("{{#each teas}}{{@index}}{{.}}{{/each}}", link.Settings{})
	template := eval.NewTemplate(unit, nil)
	r := template.Renderer()
	site, whole := template.Start(&r, map[string]any{"teas": []string{"green"}})
	site.WalkPart(whole, tracer{&r})
	// Output:
	// {{@index}} is 0
	// {{.}} is green
}
