package widgets_test

import (
	"fmt"

	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func Example() {
	type account struct{ Name, Balance observe.Value[string] }

	d := widgets.NewDefinition("bank-account", stache.MustCompile(`{{name}}: {{balance}}`))
	widgets.Restrict(d, "name")
	if err := d.Finish(); err != nil {
		fmt.Println(err)
	}
	w, _ := d.Adopt(nil, new(account))
	fmt.Println(w.IsPublic("name"), w.IsPublic("balance"))
	// Output: true false
}
