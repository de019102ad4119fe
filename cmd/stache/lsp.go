package main

import (
	"context"
	"flag"

	"github.com/livestache/livestache/stache/vet/lsp"
)

var lspCommand = command{
	name:     "lsp",
	synopsis: "[-stdio]",
	summary:  "run a language server for templates",
	help: `Lsp speaks the Language Server Protocol on standard input and output. An editor
starts it for .stache and .go files, and gets vet's findings as you type,
completion, hover and go to definition.`,
	define: func(flags *flag.FlagSet) action {
		flags.Bool("stdio", true, "has no effect; some editors pass it")
		return func(ctx context.Context, std streams, args []string) error {
			if len(args) > 0 {
				return usageError("want no arguments")
			}
			return lsp.Serve(ctx, std.in, std.out)
		}
	},
}
