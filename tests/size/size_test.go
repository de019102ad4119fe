//go:build !js

// Package size_test keeps the download of a one-counter custom element within its budget.
package size_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/wasm/bundle"
)

const counter = "github.com/livestache/livestache/tests/size/counter"

func TestCounterFitsItsBudget(t *testing.T) {
	const budget, scriptBudget = 1350 * 1000, 14_000

	built, err := bundle.Build(t.Context(), bundle.Options{Package: counter})
	require.NoError(t, err)

	size := gzippedSize(t, built.Wasm)
	t.Logf("app.wasm is %d bytes gzipped", size)
	assert.LessOrEqual(t, size, budget, "`go -C tests/bench run . size` shows which packages the bytes belong to")
	size = gzippedSize(t, built.Script)
	t.Logf("app.js is %d bytes gzipped", size)
	assert.LessOrEqual(t, size, scriptBudget, "app.js")
}

func TestCounterLinksNoLargePackage(t *testing.T) {
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", counter)
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	list.Stderr = t.Output()
	out, err := list.Output()
	require.NoError(t, err)

	linked := strings.Fields(string(out))
	require.Contains(t, linked, "syscall/js", "this must be the browser's build")
	for _, large := range []string{"net/http", "text/template", "regexp", "golang.org/x/net/html", "encoding/json"} {
		assert.NotContains(t, linked, large)
	}
}

func gzippedSize(t *testing.T, data []byte) int {
	t.Helper()
	var out bytes.Buffer
	w, err := gzip.NewWriterLevel(&out, gzip.DefaultCompression)
	require.NoError(t, err)
	_, err = w.Write(data)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.Len()
}
