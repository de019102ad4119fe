//go:build !js

// Command bench measures livestache beside its peers, interleaved, and prints ratios of medians.
//
//	go -C tests/bench run . [flags] [comparison ...]
//
// It needs Chrome, Node and npm, and installs the JavaScript peers when they are first wanted. It is a module of its own
// so that users of livestache do not depend on the Go peers.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/pprof"
	"slices"
	"strings"
)

const module = "github.com/livestache/livestache"

// settings are the command's flags.
type settings struct {
	rounds     int
	warmUps    int
	peers      []string
	operations []string
	output     string
	cpuProfile string
}

type command struct {
	name, about string
	run         func(context.Context, settings) error
}

var comparisons = []command{
	{"table", "the keyed table in Chrome, and time to interactive", compareTables},
	{"execute", "Execute of 1,000 rows, on one core and on two", compareExecute},
	{"graph", "propagation through graphs of computes", compareGraphs},
	{"size", "the download of one counter, and its bytes by package", compareSizes},
	{"heap", "Go heap per row of the keyed table in wasm, and what allocates it", measureHeap},
	{"scale", "ten times the work, natively and in wasm", measureScaling},
	{"click", "a counter's first answered click over a mobile link", compareFirstClicks},
	{"update", "a served widget's bytes and server time per update", compareUpdates},
	{"load", "a server with thousands of sessions, on loopback", measureLoad},
}

var commands = append(slices.Clip(comparisons),
	command{"profile", "a CPU profile of livestache's table, for the operations of -ops; runs only when named", profileTable})

func main() {
	var s settings
	flag.IntVar(&s.rounds, "rounds", 7, "how many samples each median is taken from")
	flag.IntVar(&s.warmUps, "warmups", 5, "how often a table operation runs before it is timed")
	flag.StringVar(&s.output, "o", "bench.cpuprofile", "the `file` that profile writes, for Chrome's developer tools")
	flag.StringVar(&s.cpuProfile, "cpuprofile", "", "a `file` for a CPU profile of the native work, for go tool pprof")
	flag.Func("peers", "comma-separated `names` of the peers to run (default all): "+strings.Join(peerNames(), ", "),
		listOf(&s.peers, peerNames()))
	flag.Func("ops", "comma-separated `names` of table operations (default all): "+strings.Join(operations, ", "),
		listOf(&s.operations, operations))
	flag.Usage = usage
	flag.Parse()

	if err := run(s, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	fmt.Fprint(os.Stderr, "usage: go -C tests/bench run . [flags] [comparison ...]\n\nComparisons (default all):\n")
	for _, c := range commands {
		fmt.Fprintf(os.Stderr, "  %-8s %s\n", c.name, c.about)
	}
	fmt.Fprint(os.Stderr, "\nFlags:\n")
	flag.PrintDefaults()
}

// listOf returns the parser of a flag that lists some of known.
func listOf(list *[]string, known []string) func(string) error {
	return func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			if !slices.Contains(known, name) {
				return fmt.Errorf("%q is not one of %s", name, strings.Join(known, ", "))
			}
			*list = append(*list, name)
		}
		return nil
	}
}

func peerNames() []string {
	var names []string
	for _, t := range tablePeers {
		names = append(names, t.name)
	}
	return append(names, handWrittenGo, htmlTemplate, goMustache, alienSignals, inWasm, datastarPeer)
}

// wants reports whether a contender is to be measured.
func (s settings) wants(name string) bool {
	return name == ours || s.peers == nil || slices.Contains(s.peers, name)
}

func run(s settings, names []string) error {
	if s.rounds < 1 {
		return errors.New("-rounds must be at least 1")
	}
	if s.operations == nil {
		s.operations = operations
	}
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if s.cpuProfile != "" {
		file, err := os.Create(s.cpuProfile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}

	fmt.Printf("%s %s/%s, %d cores, medians of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), s.rounds)
	for _, c := range chosen {
		if err := c.run(ctx, s); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	return nil
}

func choose(names []string) ([]command, error) {
	if len(names) == 0 {
		return comparisons, nil
	}
	var chosen []command
	for _, name := range names {
		i := slices.IndexFunc(commands, func(c command) bool { return c.name == name })
		if i < 0 {
			return nil, fmt.Errorf("%q is not a comparison: flags go first, and -h lists both", name)
		}
		chosen = append(chosen, commands[i])
	}
	return chosen, nil
}
