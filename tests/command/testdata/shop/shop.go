package main

import (
	"io"
	"os"
	"strings"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

type Shop struct {
	// Größe is the size of an order.
	Größe observe.Value[int]
	Items observe.List[*Item]
}

type Item struct {
	Title string // as the customer sees it
}

// Order sends the order.
func (s *Shop) Order() {}

func show(w io.Writer) {
	helpers.RegisterSimple("shout", strings.ToUpper)
	view, _ := stache.CompileFS(os.DirFS("café shop"), "shop.stache")
	view.Execute(w, new(Shop))
	stache.MustCompile("😀\t{{titel}}").Execute(w, Item{})
}
