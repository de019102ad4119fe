// Package repo finds the checkout that the tests run in.
package repo

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// Module is the path of the project's root module.
const Module = "github.com/livestache/livestache"

// Root returns the checkout's top folder.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	require.NoError(t, err)
	for {
		// The nearest go.mod will not do, since tests/bench has its own.
		if _, err := os.Stat(filepath.Join(dir, "tests", "internal", "repo")); err == nil {
			return dir
		}
		require.NotEqual(t, dir, filepath.Dir(dir), "the working directory is outside the checkout")
		dir = filepath.Dir(dir)
	}
}
