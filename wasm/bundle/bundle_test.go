package bundle_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/wasm/bundle"
)

func TestBuild(t *testing.T) {
	built, err := bundle.Build(t.Context(), bundle.Options{Dir: "testdata/hello"})
	require.NoError(t, err)

	t.Run("the script has the binary's id", func(t *testing.T) {
		_, id, found := bytes.Cut(built.Wasm, []byte("livestache.build"))
		require.True(t, found)
		assert.Regexp(t, `^[0-9a-f]{16}$`, string(id))
		assert.True(t, bytes.Contains(built.Script, []byte(`"`+string(id)+`"`)))
	})
	t.Run("the script has the toolchain's wasm_exec.js", func(t *testing.T) {
		root, err := exec.Command("go", "env", "GOROOT").Output()
		require.NoError(t, err)
		wasmExec, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
		require.NoError(t, err)
		imports := regexp.MustCompile(`"(runtime|syscall/js)\.\w+"`).FindAllString(string(wasmExec), -1)
		assert.NotEmpty(t, imports)
		for _, name := range imports {
			isImported := bytes.Contains(built.Wasm, []byte(strings.Trim(name, `"`)))
			assert.Equal(t, isImported, bytes.Contains(built.Script, []byte(name)), name)
		}
		assert.Contains(t, string(built.Script), `"runtime.wasmExit"`)
		assert.Contains(t, string(built.Script), "The Go Authors")
	})
	t.Run("the binary has no local path", func(t *testing.T) {
		here, err := os.Getwd()
		require.NoError(t, err)
		assert.False(t, bytes.Contains(built.Wasm, []byte(here)))
	})
	t.Run("the same source gives the same files", func(t *testing.T) {
		again, err := bundle.Build(t.Context(), bundle.Options{Package: "./testdata/hello"})
		require.NoError(t, err)
		assert.True(t, bytes.Equal(built.Wasm, again.Wasm) && bytes.Equal(built.Script, again.Script))
	})
}

func TestBuildSaysWhatIsWrong(t *testing.T) {
	for want, opts := range map[string]bundle.Options{
		"main.go:3:15: undefined: missing":  {Package: "./testdata/broken"},
		"it is not a main package":          {Package: "./testdata/library"},
		"it has no tests for GOOS=js":       {Package: "./testdata/library", Test: true},
		"directory not found":               {Package: "./testdata/absent"},
		"that is not the name of a package": {Package: "-n"},
	} {
		_, err := bundle.Build(t.Context(), opts)
		assert.ErrorContains(t, err, "building "+opts.Package)
		assert.ErrorContains(t, err, want)
	}
}

func TestBuildEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := bundle.Build(ctx, bundle.Options{Package: "./testdata/hello"})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestServeHTTP(t *testing.T) {
	get := func(b *bundle.Bundle, path, cached string) *httptest.ResponseRecorder {
		request, reply := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
		request.Header.Set("If-None-Match", cached)
		b.ServeHTTP(reply, request)
		return reply
	}
	first := &bundle.Bundle{Wasm: []byte("binary 1"), Script: []byte("script 1")}
	second := &bundle.Bundle{Wasm: []byte("binary 2"), Script: []byte("script 2")}
	for path, want := range map[string][2]string{
		"/app.js":                {"script 1", "text/javascript; charset=utf-8"},
		"/deep/app.wasm?build=1": {"binary 1", "application/wasm"},
	} {
		reply := get(first, path, "")
		assert.Equal(t, want, [2]string{reply.Body.String(), reply.Header().Get("Content-Type")})
		assert.Equal(t, http.StatusNotModified, get(first, path, reply.Header().Get("ETag")).Code)
		assert.Equal(t, http.StatusOK, get(second, path, reply.Header().Get("ETag")).Code)
	}
	assert.Equal(t, http.StatusNotFound, get(first, "/other.js", "").Code)
}

func TestServeHTTPCompresses(t *testing.T) {
	b := &bundle.Bundle{Wasm: bytes.Repeat([]byte("binary "), 1000), Script: []byte("script")}
	tags := map[bool]string{}
	for offer, want := range map[string]bool{
		"gzip, deflate, br": true, "br;q=1, GZIP ;q=0.5": true, "*": true, "": false, "br": false, "*, gzip;q=0": false,
	} {
		request, reply := httptest.NewRequest(http.MethodGet, "/app.wasm", nil), httptest.NewRecorder()
		request.Header.Set("Accept-Encoding", offer)
		b.ServeHTTP(reply, request)
		require.Equal(t, want, reply.Header().Get("Content-Encoding") == "gzip", offer)
		assert.Equal(t, "Accept-Encoding", reply.Header().Get("Vary"))
		tags[want] = reply.Header().Get("ETag")

		body := reply.Body.Bytes()
		if want {
			unzipped, err := gzip.NewReader(reply.Body)
			require.NoError(t, err)
			body, err = io.ReadAll(unzipped)
			require.NoError(t, err)
		}
		assert.Equal(t, b.Wasm, body, offer)
	}
	assert.NotEqual(t, tags[true], tags[false])
}
