package devserver

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func write(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	for name, text := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o644))
	}
}

// get calls the handler directly. The headers are pairs of name and value.
func get(s *server, host, path string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(http.MethodGet, path, nil)
	r.Host = host
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	s.handler().ServeHTTP(w, r)
	return w
}

func TestOnlyLoopbackHostsAreAnswered(t *testing.T) {
	s := newServer(t.TempDir())
	for _, host := range []string{"localhost", "LocalHost:8080", "127.0.0.1:8080", "[::1]:8080", "[::1]"} {
		assert.Equal(t, http.StatusOK, get(s, host, "/").Code, host)
	}
	for _, host := range []string{"", "site.example", "localhost.example:8080", "127.0.0.1.example"} {
		for _, path := range []string{"/", "/app.js", "/_stache/status"} {
			assert.Equal(t, http.StatusForbidden, get(s, host, path).Code, host+path)
		}
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, map[string]string{
		"outside.txt":          "private",
		"pkg/.env":             "private",
		"pkg/.git/config":      "private",
		"pkg/index.html":       "<p>home",
		"pkg/about/index.html": "<p>about",
		"pkg/css/site.css":     "p {}",
	})
	require.NoError(t, os.Symlink(filepath.Join(dir, "outside.txt"), filepath.Join(dir, "pkg", "link.txt")))
	s := newServer(filepath.Join(dir, "pkg"))

	for _, test := range []struct {
		path, accept string
		status       int
		body         string
	}{
		{"/", "", http.StatusOK, "</script><p>home"},
		{"/about/", "", http.StatusOK, "</script><p>about"},
		{"/about", "", http.StatusFound, `"/about/"`},
		{"/css/site.css", "", http.StatusOK, "p {}"},
		{"/contacts/7", "text/html", http.StatusOK, "<p>home"},
		{"/api/contacts", "*/*", http.StatusNotFound, "api/contacts"},
		{"/absent.html", "text/html", http.StatusNotFound, "absent.html"},
		{"/app.wasm", "", http.StatusServiceUnavailable, "not compiled"},
		{"/.env", "", http.StatusNotFound, ""},
		{"/.git/config", "", http.StatusNotFound, ""},
		{"/%2e%2e/outside.txt", "", http.StatusNotFound, ""},
		{"/link.txt", "", http.StatusNotFound, ""},
	} {
		got := get(s, "localhost", test.path, "Accept", test.accept)
		assert.Equal(t, test.status, got.Code, test.path)
		assert.Contains(t, got.Body.String(), test.body, test.path)
		assert.NotContains(t, got.Body.String(), "private", test.path)
	}
	assert.Equal(t, "<p>home", get(s, "localhost", "/", "Sec-Fetch-Dest", "empty").Body.String(), "a script gets HTML as it is")
}

func TestReloadScriptKeepsThePageValid(t *testing.T) {
	const script = `<script src="/_stache/reload.js" data-version="1"></script>`
	for page, want := range map[string]string{
		"":                            "@",
		"<header>x":                   "@<header>x",
		"\ufeff<!DOCTYPE html><p>":    "<!DOCTYPE html>@<p>",
		"\xff\xfe<\x00p\x00>\x00":     "@<p>",
		"<!doctype html><p>caf\xe9":   "<!doctype html>@<p>caf\xe9",
		"<!-- a > b --><!doctype a>x": "<!-- a > b --><!doctype a>@x",
		`<html title="a>b"><head><p>`: `<html title="a>b"><head>@<p>`,
	} {
		w := httptest.NewRecorder()
		servePage(w, []byte(page), "1")
		assert.Equal(t, want, strings.Replace(w.Body.String(), script, "@", 1))
	}
}
