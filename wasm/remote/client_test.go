//go:build !js

package remote_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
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

func TestRedirectsAndURLsAreTreatedAsInABrowser(t *testing.T) {
	mux := http.NewServeMux()
	mux.HandleFunc("/by/{status}/{to}", func(w http.ResponseWriter, r *http.Request) {
		status, _ := strconv.Atoi(r.PathValue("status"))
		http.Redirect(w, r, "/"+r.PathValue("to"), status)
	})
	mux.HandleFunc("/login", func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "<h1>Sign in</h1>") })
	mux.Handle("/loop", http.RedirectHandler("/loop", http.StatusFound))
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		w.Header().Set("X-Total", "3")
		fmt.Fprintf(w, `"%s %s %s"`, r.Method, r.RequestURI, body)
	})
	server := httptest.NewServer(mux)
	defer server.Close()
	for _, transport := range []remote.Transport{remote.Send, remote.HandlerTransport(mux)} {
		client := &remote.Client{Base: server.URL, Transport: transport}
		for request, want := range map[string]string{
			"PUT /by/301/x": "PUT /x 7", "DELETE /by/302/x": "DELETE /x 7", "POST /by/307/x": "POST /x 7", "post /by/303/x": "GET /x ",
			"POST /by/301/x": "", "POST /by/302/login": "", "POST /by/303/login": "", "POST /by/307/login": "", "PUT /by/302/login": "",
			"PUT /é%2Fx y?x=a b": "PUT /%C3%A9%2Fx%20y?x=a%20b 7",
		} {
			method, url, _ := strings.Cut(request, " ")
			var got string
			reply, err := client.Exchange(t.Context(), method, url, 7, &got)
			if want == "" {
				assert.ErrorIs(t, err, remote.ErrRedirected, request)
			} else if assert.NoError(t, err, request) {
				assert.Equal(t, []string{want, "3"}, []string{got, reply.Header["x-total"]})
			}
		}
		assert.ErrorContains(t, client.Do(t.Context(), "GET", "/loop", nil, nil), "more than 20 times")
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
