// Package scripttest checks a transport's JavaScript.
package scripttest

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/page/script"
)

var declaration = regexp.MustCompile(`(?m)^(?:export )?((?:async function|function|class|const|let) (\w+))`)

// CheckNames checks that all that a transport declares is used, and that no name is declared twice among those and the
// shared ones. Two functions of one name would be no error in a classic script: the second would win.
func CheckNames(t *testing.T, transport, shared fs.FS) {
	t.Helper()
	joined, declaredIn := script.Join(transport, script.All), map[string]string{}
	for i, modules := range []fs.FS{transport, shared} {
		names, err := fs.Glob(modules, "*.js")
		require.NoError(t, err)
		require.NotEmpty(t, names)
		for _, name := range names {
			source, err := fs.ReadFile(modules, name)
			require.NoError(t, err)
			found := declaration.FindAllStringSubmatch(string(source), -1)
			assert.NotEmpty(t, found, name)
			for _, match := range found {
				if isOwn := i == 0; isOwn {
					assert.Contains(t, joined, strings.Replace(match[1], "const ", "let ", 1), "%s of %s is missing", match[1], name)
				}
				assert.Empty(t, declaredIn[match[2]], "%s of %s is declared elsewhere too", match[2], name)
				declaredIn[match[2]] = name
			}
		}
	}
	assert.NotRegexp(t, `(?m)^(import|export|//|\*)`, joined)
}
