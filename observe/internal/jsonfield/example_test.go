package jsonfield_test

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/observe/internal/jsonfield"
)

func ExampleOf() {
	type record struct{ ID int }
	type user struct {
		record
		Name     string `json:"name,omitempty"`
		OnChange func()
	}
	for _, f := range jsonfield.Of(reflect.TypeFor[user]()) {
		fmt.Println(f.Name, f.Index, f.OmitEmpty)
	}
	// Output:
	// ID [0 0] false
	// name [1] true
}
