//go:build unix

package served

import (
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
	"github.com/livestache/livestache/tests/internal/repo"
)

func TestTheManualsServerRunsOutsideTheCheckout(t *testing.T) {
	t.Parallel()
	one, other := newTab(t), newTab(t)
	root, dir := repo.Root(t), t.TempDir()
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(root, name))
		require.NoError(t, err)
		return string(text)
	}
	manual, err := markdown.Parse(read("docs/server.md"))
	require.NoError(t, err)
	free, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, free.Close())
	address := free.Addr().String()
	require.Contains(t, manual.Blocks[0].Text, "localhost:8080")
	for name, text := range map[string]string{
		"main.go": strings.Replace(manual.Blocks[0].Text, "localhost:8080", address, 1),
		"go.sum":  read("go.sum"),
		// The project's own requirements are the ones that are in the module cache.
		"go.mod": strings.Replace(read("go.mod"), repo.Module, "example.com/counter", 1) +
			"require " + repo.Module + " v0.0.0\nreplace " + repo.Module + " => " + root + "\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644))
	}

	cmd := exec.Command("go", "run", ".")
	cmd.Dir, cmd.Stderr, cmd.SysProcAttr = dir, t.Output(), &syscall.SysProcAttr{Setpgid: true}
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		assert.NoError(t, syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL))
		_ = cmd.Wait() // it was killed
	})
	require.Eventually(t, func() bool {
		reply, err := http.Head("http://" + address)
		return err == nil && reply.Body.Close() == nil
	}, 5*time.Minute, 100*time.Millisecond)

	one.visit("http://" + address)
	other.visit("http://" + address)
	one.click("button")
	one.waitText("button", "4 here, 1 in all")
	other.waitText("button", "3 here, 1 in all")
}
