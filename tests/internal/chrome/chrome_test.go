//go:build linux

package chrome_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/chrome"
)

func TestFind(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("PATH", dir)
	t.Setenv(chrome.PathSetting, "")
	install := func(name string) string {
		path := filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(path, nil, 0o755))
		return path
	}

	_, err := chrome.Find()
	require.ErrorIs(t, err, chrome.ErrNotFound)

	onPath := install("google-chrome")
	found, err := chrome.Find()
	require.NoError(t, err)
	assert.Equal(t, onPath, found)

	named := install("nightly")
	t.Setenv(chrome.PathSetting, named)
	found, err = chrome.Find()
	require.NoError(t, err)
	assert.Equal(t, named, found, "the setting wins over PATH")

	t.Setenv(chrome.PathSetting, filepath.Join(dir, "mistyped"))
	_, err = chrome.Find()
	require.ErrorContains(t, err, "mistyped")
	assert.NotErrorIs(t, err, chrome.ErrNotFound, "a mistyped setting must not skip the tests")
}
