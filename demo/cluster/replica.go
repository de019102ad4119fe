//go:build !js

package main

import (
	"context"
	"embed"
	"errors"
	"net/http"
	"slices"
	"time"

	"github.com/livestache/livestache/demo/board"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/server/cluster"
	"github.com/livestache/livestache/stache"
)

//go:embed page.stache page.css
var files embed.FS

// The error's own text is for a log, and not for visitors.
var statusView = stache.MustCompile(`{{#if err}}<p class="problem" role="status">The store is out of reach, so the board may be behind.</p>{{/if}}`)

// A replica is what one machine would run.
type replica struct {
	site    *http.Server
	widgets *server.Handler
}

// A page is what page.stache shows.
type page struct {
	Number int
	Others []string
	Board  helpers.HTML
}

func newReplica(ctx context.Context, store *cluster.Store, number int, urls []string) (*replica, error) {
	view, err := stache.CompileFS(files, "page.stache")
	if err != nil {
		return nil, err
	}
	shared, err := cluster.Open(ctx, store, "team", board.New)
	if err != nil {
		return nil, err
	}
	room := &board.Room{Board: shared.Model, Update: shared.Update}
	widgets := server.New()
	widgets.Define("shared-board", board.View, room.Open)
	widgets.Define("store-status", statusView, func(*server.Session) (any, error) { return shared, nil })

	mux := http.NewServeMux()
	mux.Handle("/live/", widgets)
	mux.Handle("GET /page.css", http.FileServerFS(files))
	mux.HandleFunc("GET /board.css", board.ServeStyle)
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) {
		firstPaint, err := widgets.Render(r, "shared-board", nil)
		if err == nil {
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			err = view.Execute(w, page{number, slices.Concat(urls[:number-1], urls[number:]), firstPaint})
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	})
	return &replica{&http.Server{Handler: mux, ReadHeaderTimeout: 10 * time.Second}, widgets}, nil
}

// shutdown lets the updates that are under way finish, so it comes before the store is closed.
func (r *replica) shutdown(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	return errors.Join(r.site.Shutdown(ctx), r.widgets.Shutdown(ctx))
}
