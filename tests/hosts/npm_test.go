//go:build !js

package hosts

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
)

var install = sync.OnceValues(func() ([]byte, error) {
	if exec.Command("npm", "ls").Run() == nil {
		return nil, nil
	}
	return exec.Command("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund").CombinedOutput()
})

// tool returns the command of a package that package.json lists.
func tool(t *testing.T, name string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath("npm"); err != nil {
		t.Skip("needs npm (go run ./tests/run installs it)")
	}
	out, err := install()
	require.NoError(t, err, "%s", out)
	path, err := filepath.Abs(filepath.Join("node_modules", ".bin", name))
	require.NoError(t, err)
	return exec.CommandContext(t.Context(), path, args...)
}

// bundled returns a module and all that it imports as one script.
func bundled(t *testing.T, source string) string {
	t.Helper()
	esbuild := tool(t, "esbuild", "--bundle", "--loader=jsx", "--jsx=automatic", "--log-level=warning")
	esbuild.Stdin, esbuild.Stderr = strings.NewReader(source), t.Output()
	out, err := esbuild.Output()
	require.NoError(t, err)
	return string(out)
}

// recipe returns a block of code from the manual.
func recipe(t *testing.T, section, language string) string {
	t.Helper()
	text, err := os.ReadFile("../../docs/hosts.md")
	require.NoError(t, err)
	page, err := markdown.Parse(string(text))
	require.NoError(t, err)
	code, ok := page.Code(section, language)
	require.True(t, ok, "the manual has no %s block under #%s", language, section)
	return code
}
