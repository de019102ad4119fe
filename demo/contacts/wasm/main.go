// The browser's half of the contacts demo. It makes the services, and hands them to package app.
package main

import (
	"context"
	"log/slog"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/demo/contacts/app"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/console"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
	"github.com/livestache/livestache/wasm/storage"
)

func main() {
	level := new(slog.LevelVar)
	log := slog.New(console.NewHandler(&slog.HandlerOptions{Level: level}))
	compute.OnError(func(err error) { log.Error(err.Error()) })
	if err := start(log, level); err != nil {
		log.Error("cannot start", "err", err)
		return
	}
	wasm.Run()
}

func start(log *slog.Logger, level *slog.LevelVar) error {
	// What differs between environments comes from the page, so one build serves them all.
	host, err := wasm.Host("#contacts")
	if err != nil {
		return err
	}
	base, _ := host.Attribute("data-api")
	levelName, _ := host.Attribute("data-log-level")
	if err := level.UnmarshalText([]byte(levelName)); err != nil {
		return err
	}

	api := &remote.Client{Base: base, Timeout: 10 * time.Second, Cache: new(remote.Cache)}
	storage.Persist(storage.Local(), "contacts.replies", api.Cache)
	router := route.New(route.ModeHistory)
	contacts := app.New(context.Background(), router, api, log)
	if err := router.Start(); err != nil {
		return err
	}
	if _, err := wasm.Mount("#contacts", app.View, contacts); err != nil {
		return err
	}
	// The server knows of no drafts, so they come in once its markup has been adopted. What was typed during the
	// download reaches the model after this, and so wins over them.
	contacts.KeepDrafts(storage.Local())
	router.Use(focusOnArrival(host))
	log.Info("started", "api", base)
	return nil
}

// focusOnArrival puts the keyboard at the start of each new page, where a page load would.
func focusOnArrival(host live.Element) route.Middleware {
	return func(_ context.Context, from, to route.Location, next func() error) error {
		err := next()
		if err == nil && to.Path != from.Path {
			_, err = host.Call("focus", map[string]any{"preventScroll": true})
		}
		return err
	}
}
