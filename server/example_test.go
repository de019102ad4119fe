package server_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
)

type Counter struct{ Count observe.Value[int] }

func (c *Counter) Add(n int) { c.Count.Set(c.Count.Get() + n) }

var view = stache.MustCompile(`<button on:click="add(1)">Clicked {{count}} times</button>`)

func Example() {
	h := server.New()
	h.Define("click-counter", view, func(*server.Session) (any, error) { return new(Counter), nil })
	http.Handle("/live/", h)

	w := httptest.NewRecorder()
	http.DefaultServeMux.ServeHTTP(w, httptest.NewRequest(http.MethodGet, "/live/app.js", nil))
	fmt.Println(w.Code, w.Header().Get("Content-Type"))
	// Output: 200 text/javascript; charset=utf-8
}

func ExampleHandler_Render() {
	h, r := server.New(), httptest.NewRequest(http.MethodGet, "/", nil)
	h.Define("click-counter", view, func(*server.Session) (any, error) { return new(Counter), nil })

	markup, err := h.Render(r, "click-counter", map[string]string{"count": "3"})

	_, content, _ := strings.Cut(string(markup), ">")
	fmt.Println(content, err)
	// Output: <button>Clicked 3 times</button></click-counter> <nil>
}

func ExampleWithAuth() {
	users := map[string]string{"a token that the host's backend got from yours": "ada"}

	h := server.New(
		server.WithOrigins("https://shop.example"),
		server.WithAuth(func(r *http.Request, token string) (user string, err error) {
			if user = users[token]; user == "" {
				return "", errors.New("unknown token")
			}
			return user, nil
		}),
		server.WithRecheck(5*time.Minute),
	)

	h.Define("click-counter", view, func(*server.Session) (any, error) { return new(Counter), nil })
	_, err := h.Render(httptest.NewRequest(http.MethodGet, "/", nil), "click-counter", map[string]string{"data-token": "a guess"})
	fmt.Println(err)
	// Output: server: rendering <click-counter>: unknown token
}

func ExampleSession_Keep() {
	h := server.New(server.WithKey([]byte(os.Getenv("WIDGET_KEY"))))
	h.Define("click-counter", view, func(s *server.Session) (any, error) {
		c := new(Counter)
		s.Keep("count", &c.Count)
		return c, nil
	})
}

func ExampleHandler_Shutdown() {
	h := server.New()
	site := &http.Server{Addr: "localhost:8080", Handler: h}
	go func() { log.Print(site.ListenAndServe()) }()

	running, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	<-running.Done()
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	if err := errors.Join(site.Shutdown(ctx), h.Shutdown(ctx)); err != nil {
		log.Print(err)
	}
}
