//go:build !js

package command

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
	"github.com/livestache/livestache/tests/internal/repo"
)

// A module is the one that docs/getting-started.md makes, from that page's own commands and files.
type module struct {
	dir   string
	guide markdown.Page
}

var fillModuleCache sync.Once

func newModule(t *testing.T) module {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the guide's commands need a POSIX shell")
	}
	root := repo.Root(t)
	fillModuleCache.Do(func() {
		// If this fails, the cache may still have all that is needed.
		_ = exec.Command("go", "-C", root, "mod", "download").Run()
	})
	m := module{t.TempDir(), readPage(t, "getting-started.md")}
	require.NoError(t, os.Symlink(root, filepath.Join(m.dir, "livestache")), "standing in for git clone")
	m.shell(t, m.block(t, "create-a-module", "sh"))
	m.dir = filepath.Join(m.dir, "counter")
	for name, language := range map[string]string{"main.go": "go", "counter.stache": "stache", "index.html": "html"} {
		m.write(t, name, m.block(t, "write-the-widget", language))
	}
	// Tidy also wants what the tests of our dependencies import, which the cache may lack.
	m.shell(t, strings.Replace(m.block(t, "write-the-widget", "sh"), "go mod tidy", "go mod tidy -e", 1))
	return m
}

func readPage(t *testing.T, name string) markdown.Page {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(repo.Root(t), "docs", name))
	require.NoError(t, err)
	page, err := markdown.Parse(string(text))
	require.NoError(t, err)
	return page
}

func (m module) block(t *testing.T, section, language string) string {
	t.Helper()
	return blockOf(t, m.guide, section, language)
}

// blockOf returns the first code block in a language under a heading.
func blockOf(t *testing.T, page markdown.Page, section, language string) string {
	t.Helper()
	code, ok := page.Code(section, language)
	require.True(t, ok, "the manual has no %s block under #%s", language, section)
	return code
}

// command prepares a command that runs in the module, offline.
func (m module) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = m.dir
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOSUMDB=off", "GOWORK=off")
	return cmd
}

func (m module) shell(t *testing.T, script string) (output string) {
	t.Helper()
	out, err := m.command("sh", "-ec", script).CombinedOutput()
	require.NoError(t, err, "%s\n%s", script, out)
	return string(out)
}

func (m module) write(t *testing.T, name, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(filepath.Join(m.dir, name), []byte(text), 0o644))
}

// edit replaces text in a file, and saves as many editors do: by renaming a new file over it.
func (m module) edit(t *testing.T, name, from, to string) {
	t.Helper()
	path := filepath.Join(m.dir, name)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Contains(t, string(text), from)
	m.write(t, name+"~", strings.Replace(string(text), from, to, 1))
	require.NoError(t, os.Rename(path+"~", path))
}
