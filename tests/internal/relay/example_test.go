package relay_test

import (
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/livestache/livestache/tests/internal/relay"
)

func Example() {
	site := httptest.NewServer(http.NotFoundHandler())
	defer site.Close()
	r, err := relay.Start(site.Listener.Addr().String())
	if err != nil {
		log.Panic(err)
	}
	defer r.Close()
	answers := func() bool {
		reply, err := http.Head(r.URL)
		return err == nil && reply.Body.Close() == nil
	}

	fmt.Println(answers(), r.Traffic().Connections)
	r.Set(relay.Link{Down: true})
	r.Cut()
	fmt.Println(answers())
	// Output:
	// true 1
	// false
}
