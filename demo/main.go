//go:build !js

// Command demo builds the demo's browser programs, serves them and prints the URL. It runs anywhere in the checkout.
//
//	go run ./demo [-addr host:port] [-plain]
//
// The folders beside this file are the code to copy from. Each widget is a model and a template that need no browser,
// with tests that mount them in memory; app and bench are the programs that put them on a page.
package main

import (
	"context"
	"flag"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"
)

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "the `address` to listen on; port 0 picks a free one")
	plain := flag.Bool("plain", false, "build the browser programs as stache serve does, and not as stache build does")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := serve(context.Background(), *addr, *plain); err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

func serve(ctx context.Context, addr string, plain bool) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with -addr)", err)
	}
	defer listener.Close()

	fmt.Fprintln(os.Stderr, "Building the browser programs…")
	site, err := newSite(ctx, plain)
	if err != nil {
		return err
	}
	fmt.Printf("Serving the demo at http://%s/\n", listener.Addr())
	server := &http.Server{Handler: site, ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
