package main

import (
	"context"
	"flag"
	"io"
	"os"

	"github.com/livestache/livestache/cmd/stache/internal/templates"
	_ "github.com/livestache/livestache/helpers/format" // so that a template which uses them can be tried
	"github.com/livestache/livestache/observe"
)

var renderCommand = command{
	name:     "render",
	synopsis: "[flags] TEMPLATE [DATA.json|-]",
	summary:  "print a template filled with JSON data",
	help: `Render prints TEMPLATE filled with the JSON in DATA.json, or on standard input
for "-". Partials come from beside the template. On an error it prints no output.`,
	define: func(flags *flag.FlagSet) action {
		settings := templateFlags(flags)
		return func(_ context.Context, std streams, args []string) error {
			if len(args) == 0 || len(args) > 2 {
				return usageError("want a template and at most one data file")
			}
			if args[0] == "-" {
				return usageError("the template must be a file; only the data can come from standard input")
			}
			var data any
			if len(args) == 2 {
				var err error
				if data, err = readData(args[1], std.in); err != nil {
					return err
				}
			}
			return templates.File{Path: args[0], Settings: *settings}.Render(std.out, std.err, data)
		}
	},
}

func readData(path string, stdin io.Reader) (any, error) {
	var text []byte
	var err error
	if path == "-" {
		path = "standard input"
		text, err = io.ReadAll(stdin)
	} else {
		text, err = os.ReadFile(path)
	}
	if err != nil {
		return nil, templates.Locate(path, err)
	}
	data, err := observe.FromJSON(text)
	if err != nil {
		return nil, templates.Locate(path, err)
	}
	return data, nil
}
