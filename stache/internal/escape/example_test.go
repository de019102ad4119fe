package escape_test

import (
	"fmt"

	"github.com/livestache/livestache/stache/internal/escape"
)

func ExampleAttribute() {
	href := escape.Attribute("a", "href")
	fmt.Println(href.Safe("/people?name=Ada"), href.Safe("javascript:run()"))
	// Output: true false
}

func ExampleScript() {
	var script escape.Script
	code := `greet('`
	script.Advance(code)
	code += script.Text("O'Neill") + `', `
	script.Advance(code)
	if script.InCode() {
		code += escape.Value(`{"times":2}`) + ")"
	}
	fmt.Println(code)
	// Output: greet('O\u0027Neill', {"times":2})
}

func ExampleStyle() {
	var style escape.Style
	css := "color: "
	style.Advance(css)
	fmt.Println(style.Text(css, "rgb(0, 0, 128)"))
	fmt.Println(style.Text(css, "red; position: fixed"))
	// Output:
	// rgb(0, 0, 128) true
	// stache-refused false
}
