package loader

import (
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Two functions of one name would be no error in a classic script: the second would win.
func TestEveryModuleIsJoinedAndNoNameIsUsedTwice(t *testing.T) {
	declaration := regexp.MustCompile(`(?m)^(?:export )?((?:async function|function|class|const|let) (\w+))`)
	names, err := fs.Glob(modules, "*.js")
	require.NoError(t, err)
	script, declaredIn := Script(), map[string]string{}
	for _, name := range names {
		source, err := modules.ReadFile(name)
		require.NoError(t, err)
		found := declaration.FindAllStringSubmatch(string(source), -1)
		assert.NotEmpty(t, found, name)
		for _, match := range found {
			assert.Contains(t, script, match[1], "%s of %s is missing", match[1], name)
			assert.Empty(t, declaredIn[match[2]], "%s is also declared in %s", match[2], name)
			declaredIn[match[2]] = name
		}
	}
	assert.NotRegexp(t, `(?m)^(import|export|//|\*)`, script)
}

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

func ExampleScript() {
	fmt.Println(strings.Contains(Script(), "\nasync function start(buildID, wasmExec) {\n"))
	// Output: true
}
