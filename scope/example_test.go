package scope_test

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func ExamplePath_Field() {
	path, _ := scope.ParsePath("city")
	fmt.Println(path.Field(scope.New(struct{ City string }{"Oslo"})))
	fmt.Println(path.Field(scope.New(map[string]any{"city": "Oslo"})).IsValid())
	// Output:
	// Oslo
	// false
}

func Example() {
	type Item struct {
		Name string `json:"label"`
	}
	shop := scope.New(map[string]any{"currency": "EUR", "label": "Shop"})
	item := shop.Push(Item{"Tea"}, nil)
	for _, path := range []string{"label", "../label", "currency", "./currency"} {
		value, _ := item.Get(path)
		fmt.Println(path, value)
	}
	// Output:
	// label Tea
	// ../label Shop
	// currency EUR
	// ./currency <nil>
}

func ExampleScope_Set() {
	var order struct{ Qty observe.Value[int] }
	s := scope.New(&order)
	fmt.Println(s.Set("qty", "12"), order.Qty.Get())
	fmt.Println(s.Set("qty", "a dozen"), order.Qty.Get())
	// Output:
	// <nil> 12
	// cannot use "a dozen" as int 12
}

func ExampleEach() {
	_ = scope.Each(map[int]string{10: "ten", 9: "nine"}, func(key, item any) bool {
		fmt.Println(key, item)
		return true
	})
	// Output:
	// 9 nine
	// 10 ten
}

func ExampleConvert() {
	fmt.Println(scope.Convert([]any{1.0, "2"}, reflect.TypeFor[[]int]()))
	_, err := scope.Convert(300, reflect.TypeFor[uint8]())
	fmt.Println(err)
	// Output:
	// [1 2] <nil>
	// 300 does not fit in uint8
}
