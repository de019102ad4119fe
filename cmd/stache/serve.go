package main

import (
	"context"
	"flag"
	"fmt"
	"net"

	"github.com/livestache/livestache/cmd/stache/internal/devserver"
)

const defaultAddress = "127.0.0.1:8080"

var serveCommand = command{
	name:     "serve",
	synopsis: "[-addr ADDR] [-proxy [/PATH=]URL] [PKG]",
	summary:  "run a program in the browser, and reload it on save",
	help: `Serve builds the main package PKG (default ".") and serves app.js, app.wasm and
the files of the package's folder, on loopback only. Without an index.html it
serves a page that has <div id="app"> and shows each custom element.

When a file is saved, it rebuilds and reloads the page. Compile errors, vet's
findings, names that are missing at run time and panics show in the page.`,
	define: func(flags *flag.FlagSet) action {
		address := flags.String("addr", "", "listen on the loopback address `ADDR` (default "+defaultAddress+", or a free port if that is taken)")
		var backends []devserver.Backend
		flags.Func("proxy", "pass to the backend at `URL` all that is no file or route, or with /PATH= all under PATH; may be repeated", func(text string) error {
			backend, err := devserver.ParseBackend(text)
			backends = append(backends, backend)
			return err
		})
		return func(ctx context.Context, std streams, args []string) error {
			pkg, err := packageArgument(args)
			if err != nil {
				return err
			}
			listener, err := listen(*address)
			if err != nil {
				return err
			}
			defer listener.Close()
			ctx, stop := interruptible(ctx)
			defer stop()
			return devserver.Serve(ctx, listener, pkg, backends, std.out)
		}
	},
}

func listen(address string) (net.Listener, error) {
	if address == "" {
		if listener, err := net.Listen("tcp", defaultAddress); err == nil {
			return listener, nil
		}
		address = ":0"
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, usageError(fmt.Sprintf("-addr %s: want HOST:PORT or :PORT", address))
	}
	if host == "" {
		host = "127.0.0.1"
	}
	if !devserver.IsLoopback(host) {
		return nil, usageError(fmt.Sprintf("-addr %s: not a loopback address, and serve would hand out the package's source", address))
	}
	return net.Listen("tcp", net.JoinHostPort(host, port))
}
