//go:build !js

package main

import (
	"context"
	"embed"
	"errors"
	"io/fs"
	"net/http"
	"sync"

	"github.com/livestache/livestache/demo/board"
	"github.com/livestache/livestache/demo/contacts"
	"github.com/livestache/livestache/wasm/bundle"
)

// policy is all that a page must allow for livestache: no eval, and no inline script or style.
const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"

//go:embed static
var staticFiles embed.FS

// newSite builds the browser programs and returns the handler of the whole demo.
func newSite(ctx context.Context, plain bool) (http.Handler, error) {
	programs, err := build(ctx, plain, "app", "bench", "contacts/wasm")
	if err != nil {
		return nil, err
	}
	app, bench, contactsProgram := programs[0], programs[1], programs[2]
	static, err := fs.Sub(staticFiles, "static")
	if err != nil {
		return nil, err
	}

	widgets := newServedWidgets()
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServerFS(static))
	mux.Handle("/app.js", app)
	mux.Handle("/app.wasm", app)
	mux.Handle("/live/", widgets)
	mux.HandleFunc("/board.css", board.ServeStyle)
	mux.Handle("/bench/", bench)
	mux.Handle("/contacts/", contacts.Handler(contactsProgram))
	for _, p := range pages {
		handler, err := p.handler(widgets)
		if err != nil {
			return nil, err
		}
		mux.Handle(p.Path+"{$}", handler)
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		mux.ServeHTTP(w, r)
	}), nil
}

// build compiles the programs in some folders of the demo, side by side.
func build(ctx context.Context, plain bool, folders ...string) ([]*bundle.Bundle, error) {
	programs, errs := make([]*bundle.Bundle, len(folders)), make([]error, len(folders))
	var builds sync.WaitGroup
	for i, folder := range folders {
		builds.Go(func() {
			// An import path, unlike a relative one, means the same in every folder of the checkout.
			programs[i], errs[i] = bundle.Build(ctx, bundle.Options{Package: "github.com/livestache/livestache/demo/" + folder, Plain: plain})
		})
	}
	builds.Wait()
	return programs, errors.Join(errs...)
}
