//go:build !js

package remote_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"os"
	"testing/fstest"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/storage"
)

var api = http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
	fmt.Fprintf(w, `["green %[1]s", "black %[1]s"]`, r.FormValue("q"))
})

func ExampleNew() {
	ctx := context.Background()
	client := &remote.Client{Transport: remote.HandlerTransport(api)} // in a page, nil will do

	search := observe.NewValue("tea")
	results := remote.New[[]string](ctx, client, func() string {
		return "/search?q=" + url.QueryEscape(search.Get())
	})

	fmt.Println(results.Wait(ctx), results.Value.Get())
	search.Set("olives")
	fmt.Println(results.Wait(ctx), results.Value.Get())
	// Output:
	// <nil> [green tea black tea]
	// <nil> [green olives black olives]
}

func ExampleCache() {
	ctx, store := context.Background(), new(storage.Memory)
	for range 2 { // as if the page were reloaded
		client := &remote.Client{Cache: &remote.Cache{MaxAge: time.Minute}}
		item := storage.Persist(store, "replies", client.Cache)
		client.Transport = func(ctx context.Context, r *remote.Request) (*remote.Response, error) {
			fmt.Println(r.Method, r.URL)
			return &remote.Response{Status: 200, Body: []byte("42")}, nil
		}

		answer := remote.New[int](ctx, client, func() string { return "/answer" })
		fmt.Println(answer.Wait(ctx), answer.Value.Get())
		item.Close()
	}
	// Output:
	// GET /answer
	// <nil> 42
	// <nil> 42
}

func ExampleResource_Save() {
	client := &remote.Client{Transport: func(_ context.Context, r *remote.Request) (*remote.Response, error) {
		fmt.Println(r.Method, r.URL, string(r.Body))
		return &remote.Response{Status: http.StatusNoContent}, nil
	}}
	motto := remote.New[string](context.Background(), client, func() string { return "/motto" })
	_ = motto.UnmarshalJSON([]byte(`{"url":"/motto","value":"More tea"}`)) // as hydration does

	fmt.Println(motto.Value.Get())
	fmt.Println(motto.Save("Less tea"), motto.Value.Get())
	// Output:
	// More tea
	// PUT /motto "Less tea"
	// <nil> Less tea
}

func ExampleClient_Do() {
	client := &remote.Client{Base: "/api", Transport: remote.HandlerTransport(http.NotFoundHandler())}
	err := client.Do(context.Background(), "DELETE", "/teas/7", nil, nil)
	if refusal, ok := errors.AsType[*remote.StatusError](err); ok {
		fmt.Println(refusal.Status)
	}
	fmt.Println(err)
	// Output:
	// 404
	// remote: DELETE /api/teas/7: status 404: 404 page not found
}

func ExampleClient_Template() {
	files := fstest.MapFS{"card.stache": {Data: []byte("<b>{{name}}</b>")}}
	client := &remote.Client{Transport: remote.HandlerTransport(http.FileServerFS(files))}

	card, err := client.Template(context.Background(), "/card.stache")
	if err != nil {
		fmt.Println(err)
		return
	}
	_ = card.Execute(os.Stdout, map[string]any{"name": "Ada"})
	// Output: <b>Ada</b>
}

// A transport that wraps another can add a header to every request.
func ExampleTransport() {
	send := remote.HandlerTransport(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { // in a page, remote.Send
		fmt.Println(r.Header.Get("Accept-Language"))
	}))
	client := &remote.Client{Transport: func(ctx context.Context, r *remote.Request) (*remote.Response, error) {
		r.Header["Accept-Language"] = "fr"
		return send(ctx, r)
	}}
	_ = client.Do(context.Background(), "GET", "/menu", nil, nil)
	// Output: fr
}
