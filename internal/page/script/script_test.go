package script

import (
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestOnlyLinesWithoutCodeAreComments(t *testing.T) {
	for line, want := range map[string]bool{
		"":                                    true,
		"// why":                              true,
		"/**":                                 true,
		"* @param {Node} node":                true,
		"*/":                                  true,
		"/** @type {number} */":               true,
		"/** @type {any} */ (node).data = 1;": false,
		"return; // why":                      false,
	} {
		assert.Equal(t, want, isComment(line), line)
	}
}

func ExampleJoin() {
	fmt.Print(Join(fstest.MapFS{
		"main.js":  {Data: []byte("import { greet } from \"./greet.js\";\n// Starts.\ngreet();\n")},
		"greet.js": {Data: []byte("export function greet() {}\n")},
	}))
	// Output:
	// function greet() {}
	// greet();
}
