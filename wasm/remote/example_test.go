//go:build !js

package remote_test

import (
	"context"
	"fmt"
	"net/http"
	"net/url"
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
