//go:build !js

package remote_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/remote"
)

func site() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("POST /api/echo", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		w.Header().Set("X-Total", "3")
		w.WriteHeader(http.StatusCreated)
		fmt.Fprintf(w, `{"got":%s,"type":%q}`, body, r.Header.Get("Content-Type"))
	})
	mux.HandleFunc("DELETE /api/nothing", func(http.ResponseWriter, *http.Request) {})
	for path, text := range map[string]string{
		"/card.stache": "\ufeff<b>{{name}}</b>{{>foot}}", "/utf16.stache": "\xff\xfeh\x00i\x00", "/broken.stache": "\n{{#if a}}",
	} {
		mux.HandleFunc(path, func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, text) })
	}
	return mux
}

func TestBothNativeTransports(t *testing.T) {
	server := httptest.NewServer(site())
	defer server.Close()
	for _, transport := range []remote.Transport{remote.Send, remote.HandlerTransport(site())} {
		client := &remote.Client{Base: server.URL + "/api/", Transport: transport}
		var reply struct {
			Got  []int
			Type string
		}
		require.NoError(t, client.Do(t.Context(), "POST", "/echo", []int{1, 2}, &reply))
		require.NoError(t, client.Do(t.Context(), "DELETE", "/nothing", nil, &reply))
		assert.Equal(t, []int{1, 2}, reply.Got)
		assert.Equal(t, "application/json", reply.Type)

		err := client.Do(t.Context(), "GET", "/missing", nil, nil)
		assert.EqualError(t, err, "remote: GET "+server.URL+"/api/missing: status 404: 404 page not found")

		response, err := transport(t.Context(), &remote.Request{Method: "POST", URL: server.URL + "/api/echo"})
		require.NoError(t, err)
		assert.Equal(t, "3", response.Header["x-total"])
	}
}

func TestClientMistakes(t *testing.T) {
	var none *remote.Client
	assert.ErrorContains(t, none.Do(t.Context(), "GET", "/a", nil, nil), "set the client's Base or Transport")
	assert.ErrorContains(t, none.Do(t.Context(), "PUT", "/a", make(chan int), nil), "remote: PUT /a: ")
	for want, transport := range map[string]remote.Transport{
		"panic: oops":        func(context.Context, *remote.Request) (*remote.Response, error) { panic("oops") },
		"neither a response": func(context.Context, *remote.Request) (*remote.Response, error) { return nil, nil },
	} {
		assert.ErrorContains(t, (&remote.Client{Transport: transport}).Do(t.Context(), "GET", "/a", nil, nil), want)
	}
}

func TestTemplate(t *testing.T) {
	server := httptest.NewServer(site())
	defer server.Close()
	for path, want := range map[string]string{"/card.stache": "<b>Ada</b>!", "/utf16.stache": "hi"} {
		tpl, err := new(remote.Client).Template(t.Context(), server.URL+path, stache.WithPartials(map[string]string{"foot": "!"}))
		require.NoError(t, err)
		var out strings.Builder
		require.NoError(t, tpl.Execute(&out, map[string]any{"name": "Ada"}))
		assert.Equal(t, want, out.String())
	}
	_, err := new(remote.Client).Template(t.Context(), server.URL+"/broken.stache")
	assert.ErrorContains(t, err, "/broken.stache:2:")
	_, err = new(remote.Client).Template(t.Context(), server.URL+"/missing.stache")
	assert.ErrorContains(t, err, "status 404")
}
