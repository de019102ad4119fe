//go:build !js

package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A report turns the events of "go test -json" back into its usual output, and notes the tests that were skipped, of
// which go says nothing without -v.
type report struct {
	out     io.Writer
	verbose bool
	pending map[testID][]string // the output of tests that have not ended
	skips   []skip
}

// A testID has no test's name for the package as a whole.
type testID struct{ Package, Test string }

type event struct {
	testID
	Action, Output string
}

type skip struct {
	testID
	reason string
}

func (r *report) read(events io.Reader) {
	lines := bufio.NewReader(events)
	for {
		line, err := lines.ReadBytes('\n')
		var e event
		if json.Unmarshal(line, &e) == nil {
			r.take(e)
		} else {
			fmt.Fprintf(r.out, "%s", line)
		}
		if err != nil {
			return
		}
	}
}

func (r *report) take(e event) {
	switch e.Action {
	case "build-output":
		fmt.Fprint(r.out, e.Output)
	case "output":
		r.print(e)
	case "skip":
		if e.Test != "" {
			r.skips = append(r.skips, skip{e.testID, reasonIn(r.pending[e.testID])})
		}
		delete(r.pending, e.testID)
	case "pass":
		delete(r.pending, e.testID)
	case "fail":
		r.fail(e.testID)
	}
}

func (r *report) print(e event) {
	ofPackage := e.Test == "" || strings.HasPrefix(e.Test, "Benchmark")
	if r.verbose || ofPackage && e.Output != "PASS\n" {
		fmt.Fprint(r.out, e.Output)
	}
	if !ofPackage && !strings.HasPrefix(e.Output, "=== ") {
		r.pending[e.testID] = append(r.pending[e.testID], e.Output)
	}
}

// fail prints what a test said. For a package that is every test which a panic or a time-out kept from ending.
func (r *report) fail(failed testID) {
	for id, output := range r.pending {
		if id != failed && (failed.Test != "" || id.Package != failed.Package) {
			continue
		}
		if !r.verbose {
			fmt.Fprint(r.out, strings.Join(output, ""))
		}
		delete(r.pending, id)
	}
}

// reasonIn returns the last message that a skipped test logged, without its position.
func reasonIn(output []string) string {
	for _, line := range slices.Backward(output) {
		if _, position, ok := strings.Cut(line, ".go:"); ok {
			_, reason, _ := strings.Cut(position, ": ")
			return strings.TrimSpace(reason)
		}
	}
	return "no reason given"
}

// summary lists the skipped tests under their reasons.
func (r *report) summary() string {
	if len(r.skips) == 0 {
		return "no test was skipped"
	}
	skips := slices.Clone(r.skips)
	slices.SortStableFunc(skips, func(a, b skip) int { return strings.Compare(a.reason, b.reason) })
	var text strings.Builder
	text.WriteString("these tests were SKIPPED:")
	for i, s := range skips {
		if i == 0 || s.reason != skips[i-1].reason {
			fmt.Fprintf(&text, "\n  %s", s.reason)
		}
		fmt.Fprintf(&text, "\n      %s %s", s.Package, s.Test)
	}
	return text.String()
}
