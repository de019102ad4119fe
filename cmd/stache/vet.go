package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/livestache/livestache/stache/vet"
)

var vetCommand = command{
	name:     "vet",
	synopsis: "[-v] [-tags LIST] [PACKAGES]",
	summary:  "check templates against their Go types",
	help: `Vet finds the templates of PACKAGES (default ".") and the types that they are
rendered with, in tests and in files for the browser too. It prints each mistake
as file:line:column: message, and exits with 1 if there is any.

The go command can run the same checks: go vet -vettool=$(go tool -n stache)`,
	define: func(flags *flag.FlagSet) action {
		verbose := flags.Bool("v", false, "also list what could not be checked, on standard error")
		tags := flags.String("tags", "", "the build tags to set, as a comma-separated `LIST`")
		return func(ctx context.Context, std streams, args []string) error {
			for i, arg := range args {
				args[i] = packagePattern(arg)
			}
			opts := vet.Options{Packages: args}
			if *tags != "" {
				opts.BuildFlags = []string{"-tags=" + *tags}
			}
			report, err := vet.Check(ctx, opts)
			for _, finding := range report.Findings {
				fmt.Fprintln(std.out, finding)
			}
			if *verbose {
				for _, note := range report.Unchecked {
					note.Message = "not checked: " + note.Message
					fmt.Fprintln(std.err, note)
				}
			}
			if err == nil && len(report.Findings) > 0 {
				return errReported
			}
			return err
		}
	},
}

// errReported ends a command that has already said why it failed.
var errReported = errors.New("failed")

// isFromGoVet reports whether a command line is one that go vet gives to its -vettool.
func isFromGoVet(args []string) bool {
	if len(args) == 0 || slices.ContainsFunc(commands, func(c command) bool { return c.name == args[0] }) {
		return false
	}
	return args[0] == "-V=full" || args[0] == "-flags" || strings.HasSuffix(args[len(args)-1], ".cfg")
}
