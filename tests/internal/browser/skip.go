//go:build !js

package browser

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/chrome"
)

var announceOnce sync.Once

// Require skips the test if there is no Chrome. [NewTab] does so too; call
// Require where slow set-up has to come before the first tab.
func Require(t testing.TB) {
	t.Helper()
	_, err := chrome.Find()
	if errors.Is(err, chrome.ErrNotFound) && os.Getenv(chrome.RequiredSetting) == "" {
		announceOnce.Do(func() { announceSkip(err) })
		t.Skipf("needs a browser: %v", err)
	}
	require.NoError(t, err)
}

// announceSkip tells the user that tests are being skipped. Without -v,
// "go test ./..." discards all that a passing package prints, so the notice
// has to go around it.
func announceSkip(cause error) {
	if testing.Verbose() {
		return
	}
	out, err := os.OpenFile(userOutput(), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return
	}
	defer out.Close()
	suite := strings.TrimSuffix(filepath.Base(os.Args[0]), ".test")
	fmt.Fprintf(out, "skip\tthe browser tests of %s: %v (go run ./tests/run sets one up)\n", suite, cause)
}

// userOutput names the go command's standard error where the system exposes
// it, and else the terminal.
func userOutput() string {
	const terminal = "/dev/tty"
	parent := fmt.Sprintf("/proc/%d/", os.Getppid())
	if name, _ := os.ReadFile(parent + "comm"); string(name) != "go\n" {
		return terminal
	}
	stdout, _ := os.Stat(parent + "fd/1")
	stderr, err := os.Stat(parent + "fd/2")
	// In a file that takes both streams, go's next line would overwrite ours.
	if err != nil || stderr.Mode().IsRegular() && os.SameFile(stdout, stderr) {
		return terminal
	}
	return parent + "fd/2"
}
