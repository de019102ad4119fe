package devserver

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/coder/websocket"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestProxy(t *testing.T) {
	backend := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Upgrade") == "" {
			body, _ := io.ReadAll(r.Body)
			fmt.Fprintf(w, "backend %s %s %s", r.Method, r.URL, body)
		} else if conn, err := websocket.Accept(w, r, nil); err == nil { // which checks the origin
			defer func() { _ = conn.CloseNow() }()
			conn.Write(r.Context(), websocket.MessageText, []byte("hello"))
		}
	}))
	defer backend.Close()
	dir := t.TempDir()
	write(t, dir, map[string]string{"index.html": "page", "site.css": "style"})
	s := newServer(dir)
	for _, text := range []string{backend.URL, "/auth=" + backend.URL + "/v2"} {
		b, err := ParseBackend(text)
		require.NoError(t, err)
		s.backends = append(s.backends, b)
	}
	front := httptest.NewServer(s.handler())
	defer front.Close()
	ask := func(method, path, accept, body string) string {
		request, err := http.NewRequestWithContext(t.Context(), method, front.URL+path, strings.NewReader(body))
		require.NoError(t, err)
		request.Header.Set("Accept", accept)
		response, err := front.Client().Do(request)
		require.NoError(t, err)
		defer response.Body.Close()
		text, err := io.ReadAll(response.Body)
		require.NoError(t, err)
		return string(text)
	}

	assert.Equal(t, "style", ask("GET", "/site.css", "*/*", ""))
	assert.Equal(t, "backend GET /api/rows?q=1 ", ask("GET", "/api/rows?q=1", "*/*", ""))
	assert.Equal(t, "backend PUT /site.css new", ask("PUT", "/site.css", "*/*", "new"))
	assert.Contains(t, ask("GET", "/authors/7", "text/html", ""), "page", "a route of the program's")
	assert.Equal(t, "backend GET /v2/auth/login ", ask("GET", "/auth/login", "text/html", ""))
	assert.Equal(t, "backend GET /v2/auth/app.js ", ask("GET", "/auth/app.js", "*/*", ""))

	conn, _, err := websocket.Dial(t.Context(), front.URL+"/socket", &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {front.URL}}})
	require.NoError(t, err)
	defer func() { _ = conn.CloseNow() }()
	_, greeting, err := conn.Read(t.Context())
	require.NoError(t, err)
	assert.Equal(t, "hello", string(greeting))

	backend.Close()
	assert.Contains(t, ask("GET", "/api/rows", "*/*", ""), "stache serve cannot reach "+backend.URL)
}
