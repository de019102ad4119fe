package inside_test

import (
	"fmt"

	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func ExampleBasic() {
	path, _ := scope.ParsePath("city")
	var address struct{ City observe.Value[string] }
	address.City.Set("Oslo")
	fmt.Println(inside.ReadBasic(path, scope.New(&address)).String)
	fmt.Println(inside.ReadBasic(path, scope.New(map[string]any{"city": []string{"Oslo"}})).Kind)
	// Output:
	// Oslo
	// invalid
}
