package syntax_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/syntax"
)

func ExampleParse() {
	file := &syntax.File{Text: "{{#each people}}\n{{name}\n{{/each}}\n{{/if}}"}
	_, errs := syntax.Parse(file, syntax.Braces, 100)
	for _, e := range errs {
		fmt.Printf("line %d: %v\n", e.Line(), e.Err)
	}
	// Output:
	// line 2: this tag is not closed: }} is missing
	// line 4: {{/if}} closes nothing
}

func ExampleParseExpr() {
	file := &syntax.File{Text: "move(item.id, by=2)"}
	call, _ := syntax.ParseExpr(file.Text, syntax.Pos{File: file}, 100)
	fmt.Println(call.Name, call.Args[0].Path, call.Option("by").Value)
	// Output: move item.id 2
}
