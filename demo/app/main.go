// Command app is the browser program of the demo's index, TodoMVC, form and bakery pages. It only defines custom
// elements; each page uses those that it needs.
package main

import (
	"github.com/livestache/livestache/demo/gallery"
	"github.com/livestache/livestache/demo/shop"
	"github.com/livestache/livestache/demo/signup"
	"github.com/livestache/livestache/demo/todomvc"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/wasm"
	"github.com/livestache/livestache/wasm/storage"
)

func main() {
	wasm.Define("demo-counter", gallery.CounterView, func() any { return new(gallery.Counter) })
	wasm.Define("demo-list", gallery.ListView, func() any { return new(gallery.List) })
	wasm.Define("demo-rating", gallery.RatingView, func() any { return new(gallery.Rating) }, gallery.AsFormControl)
	wasm.Define("demo-bases", gallery.BasesView, func() any { return new(gallery.Bases) })
	wasm.Define("demo-badge", gallery.BadgeView, func() any { return new(gallery.Badge) })
	wasm.Define("demo-clock", gallery.ClockView, func() any { return new(gallery.Clock) })

	wasm.Define("todo-app", todomvc.View, func() any { return todomvc.New(storage.Local()) })
	wasm.Define("signup-form", signup.View, func() any { return signup.NewForm() })

	wasm.Define("shop-product", shop.ProductView, func() any { return new(shop.Product) })
	wasm.Define("shop-basket", shop.BasketView, func() any { return new(shop.Basket) }, widget.WithShadow(shop.BasketStyle))

	wasm.Run()
}
