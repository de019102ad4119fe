package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/livestache/livestache/cmd/stache/internal/templates"
)

var checkCommand = command{
	name:     "check",
	synopsis: "[flags] FILES",
	summary:  "report the mistakes in templates",
	help: `Check compiles each template with its partials, and prints every mistake as
file:line:column. It prints nothing if there is none. A folder stands for all
the templates under it (*.stache, or as -ext says), and is their root.`,
	define: func(flags *flag.FlagSet) action {
		settings := templateFlags(flags)
		return func(_ context.Context, _ streams, args []string) error {
			if len(args) == 0 {
				return usageError("no files to check")
			}
			return check(*settings, args)
		}
	},
}

func check(settings templates.Settings, paths []string) error {
	var files []templates.File
	var mistakes []error
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, templates.File{Path: path, Settings: settings})
			continue
		}
		found, err := templates.Find(path, settings)
		if err == nil && len(found) == 0 {
			err = fmt.Errorf("%s: no %s files in this folder; -ext names another extension",
				path, cmp.Or(settings.Extension, templates.DefaultExtension))
		}
		files, mistakes = append(files, found...), append(mistakes, err)
	}
	return errors.Join(append(mistakes, templates.Check(files)...)...)
}
