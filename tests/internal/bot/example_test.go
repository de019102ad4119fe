//go:build !js

package bot_test

import (
	"context"
	"fmt"
	"log"
	"net/http/httptest"

	"github.com/livestache/livestache/demo/gallery"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/internal/bot"
)

func Example() {
	h := server.New()
	h.Define("a-counter", stache.MustCompile(`<button on:click="add(2)">{{count}}</button>`),
		func(*server.Session) (any, error) { return new(gallery.Counter), nil })
	listening := httptest.NewServer(h)
	defer listening.Close()

	site, err := bot.Find(listening.URL + "/")
	if err != nil {
		log.Panic(err)
	}
	page, err := site.Dial(context.Background())
	if err != nil {
		log.Panic(err)
	}
	defer page.Leave()
	counter, err := page.Open("a-counter", bot.Opening{})
	if err != nil {
		log.Panic(err)
	}
	fmt.Println(counter.Click(0), counter.Text())
	// Output: <nil> 2
}
