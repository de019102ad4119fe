package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/andybalholm/brotli"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet"
	"github.com/livestache/livestache/wasm/bundle"
)

var buildCommand = command{
	name:     "build",
	synopsis: "[-o DIR] [-types] [PKG]",
	summary:  "compile a program to app.wasm and app.js",
	help: `Build compiles the main package PKG (default ".") for the browser. It writes
app.wasm and app.js, each with a gzip and a brotli copy, and prints their sizes.
It also prints vet's findings, which do not fail the build.
A page needs only <script src="app.js"></script>. For the page's own tools,
app.d.ts and custom-elements.json describe the program's custom elements.`,
	define: func(flags *flag.FlagSet) action {
		dir := flags.String("o", "dist", "write the files to `DIR`")
		typesOnly := flags.Bool("types", false, "write only app.d.ts and custom-elements.json; PKG may be a server")
		return func(ctx context.Context, std streams, args []string) error {
			pkg, err := packageArgument(args)
			if err != nil {
				return err
			}
			if *dir == "" {
				return usageError("-o needs a folder")
			}
			if *typesOnly {
				return describe(ctx, pkg, *dir)
			}
			return build(ctx, std, pkg, *dir)
		}
	},
}

// packageArgument returns the package that args name, as the go command wants it.
func packageArgument(args []string) (string, error) {
	switch {
	case len(args) == 0:
		return ".", nil
	case len(args) > 1:
		return "", usageError(fmt.Sprintf("want one package, got %d: %s", len(args), strings.Join(args, " ")))
	}
	return packagePattern(args[0]), nil
}

// packagePattern returns an argument as the go command wants it. To that, a bare "widget" is an import path; a user means
// the folder.
func packagePattern(arg string) string {
	dir := strings.TrimSuffix(arg, "/...")
	if info, err := os.Stat(dir); err == nil && info.IsDir() && filepath.IsLocal(dir) {
		return "./" + filepath.ToSlash(filepath.Clean(arg))
	}
	return arg
}

// interruptible returns a context that ends on Ctrl-C, so that a build can remove its temporary files.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	return signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
}

func build(ctx context.Context, std streams, pkg, dir string) error {
	ctx, stop := interruptible(ctx)
	program, err := bundle.Build(ctx, bundle.Options{Package: pkg})
	stop()
	if err != nil {
		return err
	}
	if program.Kept != "" {
		fmt.Fprintf(std.err, "app.wasm keeps all methods: %s\n", program.Kept)
	}
	for _, finding := range program.Findings {
		fmt.Fprintln(std.err, finding)
	}
	if err := writeBundle(std.out, program, dir); err != nil {
		return err
	}
	return writeTypes(program.Types, program.Manifest, dir)
}

// describe writes the types of the elements that a package defines, for the browser or on a server.
func describe(ctx context.Context, pkg, dir string) error {
	report, err := vet.Check(ctx, vet.Options{Packages: []string{pkg}})
	if err != nil {
		return err
	}
	program := outline.Of(report)
	if len(program.Elements) == 0 {
		return fmt.Errorf("%s has no call of Define that shows its element's name, options and model", pkg)
	}
	return writeTypes(program.TypeScript(), program.Manifest(), dir)
}

func writeTypes(types, manifest []byte, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return errors.Join(replaceFile(filepath.Join(dir, "app.d.ts"), types), replaceFile(filepath.Join(dir, "custom-elements.json"), manifest))
}

// brotliQuality is the last level before the ones that take ten times as long.
const brotliQuality = 9

// An asset is a file of a bundle, with its compressed copies.
type asset struct {
	name                string
	plain, gzip, brotli []byte
}

func newAsset(name string, data []byte) asset {
	var gzipped, brotlied bytes.Buffer
	// The levels are valid and a buffer takes every write, so nothing here fails.
	gz, _ := gzip.NewWriterLevel(&gzipped, gzip.BestCompression)
	for _, w := range []io.WriteCloser{gz, brotli.NewWriterLevel(&brotlied, brotliQuality)} {
		_, _ = w.Write(data)
		_ = w.Close()
	}
	return asset{name, data, gzipped.Bytes(), brotlied.Bytes()}
}

func writeBundle(report io.Writer, program *bundle.Bundle, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	table := tabwriter.NewWriter(report, 0, 0, 3, ' ', 0)
	// Compressing comes first, to keep short the time in which the two files do not match.
	for _, a := range []asset{newAsset("app.wasm", program.Wasm), newAsset("app.js", program.Script)} {
		path := filepath.Join(dir, a.name)
		err := errors.Join(replaceFile(path, a.plain), replaceFile(path+".gz", a.gzip), replaceFile(path+".br", a.brotli))
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\tgzip %s\tbrotli %s\n", path, size(a.plain), size(a.gzip), size(a.brotli))
	}
	return table.Flush()
}

// replaceFile writes a file so that a server never reads half of it.
func replaceFile(path string, data []byte) error {
	temporary := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, data, 0o666); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

func size(data []byte) string {
	return fmt.Sprintf("%6.1f KB", float64(len(data))/1024)
}
