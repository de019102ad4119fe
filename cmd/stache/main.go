// Stache builds and serves livestache programs, and checks and renders templates.
//
// Usage:
//
//	stache build [-o DIR] [-types] [PKG]
//	stache serve [-addr ADDR] [-proxy [/PATH=]URL] [PKG]
//	stache vet [-v] [-tags LIST] [PACKAGES]
//	stache lsp
//	stache check [flags] FILES
//	stache render [flags] TEMPLATE [DATA.json|-]
//
// Run "stache help COMMAND" for what each does. In a module whose go.mod has
//
//	tool github.com/livestache/livestache/cmd/stache
//
// the command is "go tool stache".
//
// The exit status is 0 on success, 1 if the work failed, and 2 if the command
// line is wrong.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/livestache/livestache/stache/vet"
)

const (
	exitOK = iota
	exitFailed
	exitUsage
)

// A command is one of stache's subcommands.
type command struct {
	name     string
	synopsis string // the arguments
	summary  string // one line, for the list of commands
	help     string
	// define declares the flags, and returns what to do once they are parsed.
	define func(*flag.FlagSet) action
}

type action func(ctx context.Context, std streams, args []string) error

type streams struct {
	in       io.Reader
	out, err io.Writer
}

// A usageError is a mistake in the command line.
type usageError string

func (e usageError) Error() string { return string(e) }

var commands = []command{buildCommand, serveCommand, vetCommand, lspCommand, checkCommand, renderCommand}

func main() {
	if isFromGoVet(os.Args[1:]) {
		unitchecker.Main(vet.Analyzer)
	}
	os.Exit(run(context.Background(), streams{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:]))
}

// run carries out a command line and returns the exit status.
func run(ctx context.Context, std streams, args []string) int {
	if len(args) == 0 {
		printCommands(std.err)
		return exitUsage
	}
	switch args[0] {
	case "help", "-h", "-help", "--help":
		if len(args) == 1 {
			printCommands(std.out)
			return exitOK
		}
		args = []string{args[1], "-h"}
	}
	for _, c := range commands {
		if c.name == args[0] {
			return c.run(ctx, std, args[1:])
		}
	}
	fmt.Fprintf(std.err, "stache: unknown command %q\n\n", args[0])
	printCommands(std.err)
	return exitUsage
}

func printCommands(w io.Writer) {
	fmt.Fprint(w, "usage: stache COMMAND [flags] [arguments]\n\n")
	for _, c := range commands {
		fmt.Fprintf(w, "  %-8s%s\n", c.name, c.summary)
	}
	fmt.Fprint(w, "\nRun \"stache help COMMAND\" for its flags and arguments.\n")
}

func (c command) run(ctx context.Context, std streams, args []string) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := c.define(flags)

	args, err := parseInterspersed(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(std.out, "usage: stache %s %s\n\n%s\n\nFlags, before or after the arguments:\n", c.name, c.synopsis, c.help)
		flags.SetOutput(std.out)
		flags.PrintDefaults()
		return exitOK
	}
	if err != nil {
		err = usageError(err.Error())
	} else {
		err = act(ctx, std, args)
	}

	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(std.err, "stache %[1]s: %[2]v\nusage: stache %[1]s %[3]s\nRun \"stache help %[1]s\" for more.\n", c.name, err, c.synopsis)
		return exitUsage
	}
	if errors.Is(err, errReported) {
		return exitFailed
	} else if err != nil {
		// No prefix, so that editors can follow file:line:column.
		fmt.Fprintln(std.err, err)
		return exitFailed
	}
	return exitOK
}

// parseInterspersed parses flags wherever they stand, up to "--", and returns the other arguments.
func parseInterspersed(flags *flag.FlagSet, args []string) ([]string, error) {
	var positional []string
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		parsed := args[:len(args)-len(rest)]
		if len(rest) == 0 || len(parsed) > 0 && parsed[len(parsed)-1] == "--" {
			return append(positional, rest...), nil
		}
		positional, args = append(positional, rest[0]), rest[1:]
	}
}
