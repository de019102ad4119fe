package mirror_test

import (
	"fmt"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/server/internal/mirror"
)

func Example() {
	const fieldset, button = 1, 3 // a copy's first node, and its first marker
	var tree mirror.Tree
	tree.Clone(mirror.ShapeOf(&live.Fragment{HTML: `<fieldset><button ` + live.ElementMarker + `="0"></button></fieldset>`, Markers: 1}), fieldset)
	fmt.Println(mirror.IsDisabled(tree.Node(button)))

	tree.SetAttribute(fieldset, "disabled", "")
	fmt.Println(mirror.IsDisabled(tree.Node(button)), tree.Markup(tree.Node(fieldset), nil))
	// Output:
	// false
	// true <fieldset disabled=""><button></button></fieldset>
}
