package methods_test

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/livestache/livestache/internal/methods"
)

type separator string

func (s separator) Join(words ...string) string { return strings.Join(words, string(s)) }

func ExampleBind() {
	method := methods.Of(reflect.TypeFor[separator]())[0]
	join := methods.Bind(method)(reflect.ValueOf(separator("+"))).(func(...string) string)
	fmt.Println(method.Name, join("a", "b"))
	// Output: Join a+b
}
