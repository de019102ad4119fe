package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/andybalholm/brotli"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/wasm/bundle"
)

func TestWriteBundle(t *testing.T) {
	enter(t, files{"dist/app.wasm.gz": "from an earlier build"})
	program := &bundle.Bundle{Wasm: bytes.Repeat([]byte("wasm"), 1024), Script: []byte("start()")}
	var report strings.Builder

	require.NoError(t, writeBundle(&report, program, "dist"))

	read := func(name string) *bytes.Buffer {
		data, err := os.ReadFile(filepath.Join("dist", name))
		require.NoError(t, err)
		return bytes.NewBuffer(data)
	}
	for name, want := range map[string][]byte{"app.wasm": program.Wasm, "app.js": program.Script} {
		gunzipped, err := gzip.NewReader(read(name + ".gz"))
		require.NoError(t, err)
		for _, r := range []io.Reader{read(name), gunzipped, brotli.NewReader(read(name + ".br"))} {
			got, err := io.ReadAll(r)
			require.NoError(t, err)
			assert.Equal(t, want, got, name)
		}
	}
	written, err := os.ReadDir("dist")
	require.NoError(t, err)
	assert.Len(t, written, 6)
	assert.Regexp(t, `app\.wasm +4\.0 KB +gzip +0\.\d KB +brotli +0\.\d KB\n`, report.String())
}

func TestTypesOfAServersWidgets(t *testing.T) {
	dir := t.TempDir()

	got := execute(t, "build -types -o "+dir+" ../../demo/cluster", "")

	require.Zero(t, got.status, got.stderr)
	for _, name := range []string{"app.d.ts", "custom-elements.json"} {
		text, err := os.ReadFile(filepath.Join(dir, name))
		require.NoError(t, err)
		assert.Contains(t, string(text), `"store-status"`)
		assert.NotContains(t, string(text), "draft", "what is not public")
	}
	assert.NoFileExists(t, filepath.Join(dir, "app.js"))
}

func TestFailedBuildWritesNothing(t *testing.T) {
	enter(t, files{"go.mod": "module example.com/m\n", "widget/main.go": "package main\n\nfunc main() { missing() }\n"})

	got := execute(t, "build widget -o out", "")

	assert.Equal(t, exitFailed, got.status)
	assert.Contains(t, got.stderr, "widget/main.go:3:15: undefined: missing")
	assert.NoDirExists(t, "out")
}
