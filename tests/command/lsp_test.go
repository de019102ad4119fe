//go:build !js

package command

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// TestLanguageServerInNeovim sets Neovim up as the manual says, and has testdata/editor.lua type and ask.
func TestLanguageServerInNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("needs Neovim on the PATH (go run ./tests/run installs it)")
	}
	script, err := filepath.Abs("testdata/editor.lua")
	require.NoError(t, err)
	m := newModule(t)
	require.NoError(t, os.CopyFS(filepath.Join(m.dir, "café shop"), os.DirFS("testdata/shop")))
	require.NoError(t, os.Rename(filepath.Join(m.dir, "café shop", "shop.go"), filepath.Join(m.dir, "shop.go")))
	m.write(t, "init.lua", blockOf(t, readPage(t, "checking.md"), "neovim", "lua"))
	m.shell(t, "go tool stache help") // so that no wait in the editor includes a compile

	editor := m.command("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "lua dofile(vim.env.SCRIPT)", "-c", "cquit")
	editor.Env = append(editor.Env, "SCRIPT="+script, "XDG_STATE_HOME="+m.dir, "XDG_DATA_HOME="+m.dir, "NVIM_LOG_FILE="+os.DevNull)
	out, err := editor.CombinedOutput()
	require.NoError(t, err, "%s", out)
}
