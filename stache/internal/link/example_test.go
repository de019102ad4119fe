package link_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/link"
)

func ExampleCompile() {
	unit, _ := link.Compile("{{>item}}", link.Settings{Partials: map[string]string{"item": "<li>"}})
	fmt.Println(unit.Body.Nodes[0].Target.Nodes[0].Text)

	_, err := link.Compile("<p>{{#a}}</p>", link.Settings{Name: "page"})
	fmt.Println(err)
	// Output:
	// <li>
	// page:1:4: {{#a}} is never closed
	// <p>{{#a}}</p>
	//    ^
}

func ExampleSuggestion() {
	fmt.Println("cuont is not defined" + link.Suggestion("cuont", []string{"add", "count"}))
	// Output: cuont is not defined; did you mean "count"?
}
