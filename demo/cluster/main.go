//go:build !js

// Command cluster serves the demo's board from several replicas, which share it through NATS.
//
//	go run ./demo/cluster [-addr host:port,...] [-nats url [-copies n]]
//
// It starts one replica for each address. Without -nats it embeds a NATS server, whose data goes when the command ends.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/livestache/livestache/server/cluster"
)

type settings struct {
	addrs  string
	url    string
	copies int
}

func main() {
	var s settings
	flag.StringVar(&s.addrs, "addr", "127.0.0.1:8081,127.0.0.1:8082", "the `addresses` of the replicas; port 0 picks a free one")
	flag.StringVar(&s.url, "nats", "", "the `URL` of a NATS server with JetStream, in place of an embedded one")
	flag.IntVar(&s.copies, "copies", 1, "on how many `nodes` of that server a new board is kept")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, s, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "demo:", err)
		os.Exit(1)
	}
}

// run serves until ctx ends or a replica fails.
func run(ctx context.Context, s settings, out io.Writer) (err error) {
	var options []nats.Option
	if s.url == "" {
		embedded, stop, err := embedNATS()
		if err != nil {
			return err
		}
		defer stop()
		options = append(options, nats.InProcessServer(embedded))
	}

	var listeners []net.Listener
	var urls []string
	for addr := range strings.SplitSeq(s.addrs, ",") {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", addr)
		if err != nil {
			return fmt.Errorf("%w (choose other addresses with -addr)", err)
		}
		defer listener.Close()
		listeners, urls = append(listeners, listener), append(urls, fmt.Sprintf("http://%s/", listener.Addr()))
	}

	// The replicas have nothing in common but the store, as if they were on several machines.
	failed := make(chan error, len(listeners))
	for i, listener := range listeners {
		store, connectErr := cluster.Connect(ctx, s.url, jetstream.KeyValueConfig{Bucket: "boards", Replicas: s.copies}, options...)
		if connectErr != nil {
			return connectErr
		}
		defer store.Close()
		r, openErr := newReplica(ctx, store, i+1, urls)
		if openErr != nil {
			return openErr
		}
		defer func() { err = errors.Join(err, r.shutdown(context.WithoutCancel(ctx))) }()
		go func() { failed <- r.site.Serve(listener) }()
		fmt.Fprintf(out, "Replica %d is at %s\n", i+1, urls[i])
	}
	select {
	case <-ctx.Done():
		return nil
	case err := <-failed:
		return err
	}
}
