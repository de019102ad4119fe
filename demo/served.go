//go:build !js

package main

import (
	"github.com/livestache/livestache/demo/board"
	"github.com/livestache/livestache/demo/gallery"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache/widget"
)

// newServedWidgets defines the board, and the same widgets of the gallery that app/main.go defines for the browser.
func newServedWidgets() *server.Handler {
	h := server.New()
	h.Define("demo-counter", gallery.CounterView, fresh[gallery.Counter], widget.WithPublic("count"))
	h.Define("demo-list", gallery.ListView, fresh[gallery.List], widget.WithPublic("items"))
	h.Define("demo-rating", gallery.RatingView, fresh[gallery.Rating], gallery.AsFormControl)
	h.Define("demo-bases", gallery.BasesView, fresh[gallery.Bases], widget.WithPublic("number"))
	h.Define("demo-badge", gallery.BadgeView, fresh[gallery.Badge], widget.WithPublic("name"))
	h.Define("demo-clock", gallery.ClockView, fresh[gallery.Clock])

	shared := board.New()
	h.Define("shared-board", board.View, (&board.Room{Board: shared, Update: shared.Update}).Open)
	return h
}

func fresh[T any](*server.Session) (any, error) { return new(T), nil }
