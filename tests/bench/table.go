//go:build !js

package main

import (
	"context"
	"fmt"
	"net/http"
	"os"
	"slices"

	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/wasm/bundle"
)

const tableProgram = module + "/demo/bench"

// The operations are defined in page/driver.js.
var operations = []string{"create", "replace", "update", "select", "swap", "remove", "append", "clear", "create10k"}

var tablePeers = []struct{ name, file string }{
	{"vanilla", "peers/vanilla.js"},
	{"solid", "peers/solid.jsx"},
	{"can", "peers/can.js"},
	{"ractive", "peers/ractive.js"},
}

// A timing is one sample of a table operation, in milliseconds.
type timing struct {
	Script      float64 `json:"script"` // from the click until the scripts are done
	Total       float64 `json:"total"`  // until layout is done too
	interactive float64
}

func compareTables(ctx context.Context, s settings) error {
	programs, err := buildTables(ctx, s)
	if err != nil {
		return err
	}
	lab, err := openLab(ctx, programs)
	if err != nil {
		return err
	}
	defer lab.close()

	names := slices.DeleteFunc(append([]string{ours}, peerNames()...), func(name string) bool { return programs[name] == nil })
	samples := make([][][]timing, len(names)) // by contender, operation and round
	for _, operation := range s.operations {
		fmt.Fprintln(os.Stderr, "timing:", operation)
		taken, err := interleave(ctx, s.rounds, names, func(name string) (timing, error) {
			return timeOperation(lab, name, operation, s.warmUps)
		})
		if err != nil {
			return err
		}
		for i := range names {
			samples[i] = append(samples[i], taken[i])
		}
	}

	medians := func(value func(timing) float64) [][]float64 {
		return mapped(samples, func(byOperation [][]timing) []float64 {
			return mapped(byOperation, func(rounds []timing) float64 { return medianOf(rounds, value) })
		})
	}
	printTimes("Keyed table, click to finished layout, ms (target: a mean within 1.10 of solid)",
		names, s.operations, medians(func(t timing) float64 { return t.Total }))
	printTimes("Keyed table, script alone, ms", names, s.operations, medians(func(t timing) float64 { return t.Script }))

	r := newReport("Time to interactive, from an empty cache over loopback", append([]string{""}, names...)...)
	r.add("ms", mapped(samples, func(byOperation [][]timing) string {
		return fixed(medianOf(slices.Concat(byOperation...), func(t timing) float64 { return t.interactive }), 0)
	})...)
	r.print()
	return nil
}

func buildTables(ctx context.Context, s settings) (map[string]http.Handler, error) {
	built, err := bundle.Build(ctx, bundle.Options{Package: tableProgram})
	if err != nil {
		return nil, err
	}
	programs := map[string]http.Handler{ours: built}
	for _, peer := range tablePeers {
		if !s.wants(peer.name) {
			continue
		}
		script, err := node(ctx, "peers/build.js", peer.file)
		if err != nil {
			return nil, err
		}
		programs[peer.name] = http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
			_, _ = w.Write(script) // a tab that has closed needs no answer
		})
	}
	return programs, nil
}

// timeOperation loads a table afresh, warms it up, times one operation and checks its result.
func timeOperation(lab *lab, name, operation string, warmUps int) (t timing, err error) {
	err = lab.visit(name, func(tab context.Context, interactive float64) error {
		if _, err := await[chromedp.Void](tab, "driver.prepare(%q, %d)", operation, warmUps); err != nil {
			return err
		}
		// One expression, so that nothing left for later can run before the check.
		t, err = await[timing](tab, "driver.click().then((times) => (driver.check(%q), times))", operation)
		t.interactive = interactive
		return err
	})
	if err != nil {
		return t, fmt.Errorf("%s, %s: %w", name, operation, err)
	}
	return t, nil
}

// printTimes prints medians, indexed by contender and then by operation.
func printTimes(title string, names, operations []string, medians [][]float64) {
	r := newReport(title, append([]string{"operation"}, names...)...)
	for i, operation := range operations {
		r.add(operation, mapped(medians, func(times []float64) string { return fixed(times[i], 1) })...)
	}
	for _, base := range []string{"vanilla", "solid"} {
		if i := slices.Index(names, base); i >= 0 {
			r.add("geometric mean, to "+base, mapped(medians, func(times []float64) string {
				return fixed(meanRatio(times, medians[i]), 2)
			})...)
		}
	}
	r.print()
}
