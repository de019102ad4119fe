package nodelist_test

import (
	"fmt"

	"github.com/livestache/livestache/nodelist"
)

// The template {{#items}}<li></li>{{/items}}<hr> makes an anchor, node 1, and a rule, node 2.
func Example() {
	items := &nodelist.List{Anchor: 1}
	view := &nodelist.Run{Start: 1, End: 2, Leading: items}
	fmt.Println("the view runs from", view.First(), "to", view.End)

	items.Runs = append(items.Runs, &nodelist.Run{Start: 3, End: 3})
	fmt.Println("the view runs from", view.First(), "to", view.End)
	fmt.Println("a second item goes before", items.At(1))
	// Output:
	// the view runs from 1 to 2
	// the view runs from 3 to 2
	// a second item goes before 1
}
