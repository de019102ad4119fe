package markup_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/markup"
	"github.com/livestache/livestache/stache/internal/syntax"
)

func ExamplePlanner_Plan() {
	body, _ := syntax.Parse(&syntax.File{Text: `<p class="note">Hello, {{name}}!</p>`}, syntax.Braces, 100)
	plan := new(markup.Planner).Plan(body, markup.InDocument(""))
	fmt.Println(plan.Fragment.HTML)
	for i, slot := range plan.Slots {
		fmt.Println(i, slot.Piece.Node.Text)
	}
	// Output:
	// <p class="note">Hello, <!--stache-text:0-->!</p>
	// 0 {{name}}
}
