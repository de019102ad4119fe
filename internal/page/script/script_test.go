package script

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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

func TestTheScriptHasTheSameFeatures(t *testing.T) {
	source, err := modules.ReadFile("features.js")
	require.NoError(t, err)
	var inScript []string
	for _, row := range regexp.MustCompile(`(\w+): true,`).FindAllSubmatch(source, -1) {
		inScript = append(inScript, string(row[1]))
	}
	assert.Equal(t, featureNames, inScript)
	assert.Equal(t, All, Features(1<<len(featureNames)-1))
}

func TestWhatOnlyAnUnusedFeatureReachesIsLeftOut(t *testing.T) {
	for body, isKept := range map[string]bool{
		"if (uses.api) extra();":               false,
		"if (uses.api && page?.ready) extra()": false,
		"const x = uses.api && extra();":       false,
		"return uses.api ? extra() : 0;":       false,
		"page.extra();":                        false,
		"if (uses.styles && page) extra();":    true,
		"if (uses.api && page || 1) extra();":  true,
		"return [...extra()];":                 true,
		"return `${extra()}`;":                 true,
	} {
		source := "const table = {\n  a: 1,\n};\nfunction extra() {\n  return table;\n}\nfunction start(page) {\n  " + body + "\n}\n"
		joined := Join(fstest.MapFS{"main.js": {Data: []byte(source)}}, Styles)
		assert.Equal(t, isKept, strings.Contains(joined, "let table"), body)
	}
}

func ExampleJoin() {
	fmt.Print(Join(fstest.MapFS{
		"main.js":  {Data: []byte("import { greet } from \"./greet.js\";\n// Starts.\nexport const start = () => greet();\n")},
		"greet.js": {Data: []byte("export function greet() {}\nexport function unused() {}\n")},
	}, All))
	// Output:
	// function greet() {}
	// let start = () => greet();
}
