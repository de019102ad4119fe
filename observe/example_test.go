package observe_test

import (
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

func Example() {
	var cart struct {
		Owner observe.Value[string]
		Items observe.List[string]
	}
	cart.Owner.Set("Ada")
	stop := compute.Effect(func() { fmt.Println(cart.Owner.Get(), cart.Items.Slice()) })
	defer stop()

	cart.Items.Append("tea", "milk")
	cart.Owner.Set("Grace")
	// Output:
	// Ada []
	// Ada [tea milk]
	// Grace [tea milk]
}

func ExampleList_Subscribe() {
	list := observe.NewList("a", "b", "c")
	stop := list.Subscribe(func(s observe.Splice[string]) { fmt.Println(s.Index, s.Removed, s.Added) })
	defer stop()

	list.Splice(1, 1, "x", "y")
	// Output: 1 [b] [x y]
}

func ExampleMap() {
	var settings observe.Map
	stop := compute.Effect(func() { fmt.Println("theme:", settings.Get("theme")) })
	defer stop()

	settings.Set("language", "en")
	settings.Set("theme", "dark")
	// Output:
	// theme: <nil>
	// theme: dark
}

func ExampleFromJSON() {
	data, _ := observe.FromJSON([]byte(`{"name": "Ada", "scores": [3, 5]}`))
	user := data.(*observe.Map)
	fmt.Println(user.Keys(), user.Get("scores").(*observe.List[any]).At(1))

	_, err := observe.FromJSON([]byte(`{"name": Ada}`))
	fmt.Println(err)
	// Output:
	// [name scores] 5
	// observe: invalid JSON: line 1, column 10: expected a value, found 'A'
}

func ExampleToJSON() {
	var post struct {
		Title  observe.Value[string] `json:"title"`
		Tags   observe.List[string]  `json:"tags,omitempty"`
		OnSave func()
	}
	post.Title.Set("</script>")
	data, _ := observe.ToJSON(&post)
	fmt.Println(string(data))
	// Output: {"title":"\u003c/script\u003e"}
}

func ExampleDecodeJSON() {
	var player struct {
		Name   observe.Value[string]
		Scores observe.List[int]
	}
	stop := compute.Effect(func() { fmt.Printf("%q %v\n", player.Name.Get(), player.Scores.Slice()) })
	defer stop()

	_ = observe.DecodeJSON([]byte(`{"name": "Ada", "scores": [3, 5]}`), &player)
	fmt.Println(observe.DecodeJSON([]byte(`{"name": "Bob", "scores": [true]}`), &player))
	// Output:
	// "" []
	// "Ada" [3 5]
	// observe: decoding JSON: line 1, column 28: scores[0]: cannot store the JSON boolean in a Go int
}
