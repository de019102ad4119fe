//go:build !js

package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/profiler"
	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/wasm/bundle"
)

// profileTable samples the timed click of each chosen operation, once a round. It prints where the time went, and writes
// the profiles, joined, for Chrome's developer tools.
func profileTable(ctx context.Context, s settings) error {
	built, err := bundle.Build(ctx, bundle.Options{Package: tableProgram, Names: true})
	if err != nil {
		return err
	}
	lab, err := openLab(ctx, map[string]http.Handler{ours: built})
	if err != nil {
		return err
	}
	defer lab.close()

	joined := new(profiler.Profile)
	for _, operation := range s.operations {
		err := lab.visit(ours, func(tab context.Context, _ float64) error {
			for round, warmUps := 0, s.warmUps; round < s.rounds; round, warmUps = round+1, 0 {
				profile, err := profileOperation(tab, operation, warmUps)
				if err != nil {
					return err
				}
				join(joined, profile)
			}
			return nil
		})
		if err != nil {
			return fmt.Errorf("%s: %w", operation, err)
		}
	}
	printProfile(joined, s)
	data, err := json.Marshal(joined)
	if err != nil {
		return err
	}
	fmt.Printf("\nLoad %s in the Performance panel of Chrome's developer tools.\n", s.output)
	return os.WriteFile(s.output, data, 0o644)
}

func profileOperation(tab context.Context, operation string, warmUps int) (*profiler.Profile, error) {
	if _, err := await[chromedp.Void](tab, "driver.prepare(%q, %d)", operation, warmUps); err != nil {
		return nil, err
	}
	if _, err := chromedp.Call(tab, profiler.Enable, cdp.Empty{}); err != nil {
		return nil, err
	}
	const microseconds = 100
	if _, err := chromedp.Call(tab, profiler.SetSamplingInterval, profiler.SetSamplingIntervalParams{Interval: microseconds}); err != nil {
		return nil, err
	}
	if _, err := chromedp.Call(tab, profiler.Start, cdp.Empty{}); err != nil {
		return nil, err
	}
	if _, err := await[timing](tab, "driver.click()"); err != nil {
		return nil, err
	}
	result, err := chromedp.Call(tab, profiler.Stop, cdp.Empty{})
	if err != nil {
		return nil, err
	}
	_, err = await[chromedp.Void](tab, "driver.check(%q)", operation)
	return result.Profile, err
}

// join adds next's samples at the end of p, and its call tree under p's root. Node ids count from 1, the root.
func join(p, next *profiler.Profile) {
	if len(p.Nodes) == 0 {
		*p = *next
		return
	}
	offset := slices.MaxFunc(p.Nodes, func(a, b *profiler.ProfileNode) int { return cmp.Compare(a.ID, b.ID) }).ID
	shift := func(id int64) int64 {
		if id == 1 {
			return id
		}
		return id + offset
	}
	for _, node := range next.Nodes {
		node.ID, node.Children = shift(node.ID), mapped(node.Children, shift)
	}
	p.Nodes[0].Children = append(p.Nodes[0].Children, next.Nodes[0].Children...)
	p.Nodes = append(p.Nodes, next.Nodes[1:]...)
	p.Samples = append(p.Samples, mapped(next.Samples, shift)...)
	p.TimeDeltas = append(p.TimeDeltas, next.TimeDeltas...)
	p.EndTime += next.EndTime - next.StartTime
}

// functionTimes returns the microseconds spent in each function itself, and with all that it called.
func functionTimes(p *profiler.Profile) (own, total map[string]int64) {
	names, parents := map[int64]string{}, map[int64]int64{}
	for _, node := range p.Nodes {
		names[node.ID] = cmp.Or(strings.TrimPrefix(node.CallFrame.FunctionName, symbolName(module+"/")), "(anonymous)")
		for _, child := range node.Children {
			parents[child] = node.ID
		}
	}
	own, total = map[string]int64{}, map[string]int64{}
	for i := 1; i < len(p.Samples); i++ {
		id, lasted := p.Samples[i-1], p.TimeDeltas[i]
		own[names[id]] += lasted
		counted := map[string]bool{} // a recursive function counts once
		for ; parents[id] != 0; id = parents[id] {
			if !counted[names[id]] {
				counted[names[id]] = true
				total[names[id]] += lasted
			}
		}
	}
	return own, total
}

func printProfile(p *profiler.Profile, s settings) {
	const shown, longestName = 40, 100
	own, total := functionTimes(p)
	perRound := func(microseconds int64) string { return fixed(float64(microseconds)/1000/float64(s.rounds), 2) }
	list := func(order string, times map[string]int64) {
		r := newReport(fmt.Sprintf("%s: ms per round, by %s time", strings.Join(s.operations, ", "), order), "function", "own", "total")
		names := largestFirst(times)
		for _, name := range names[:min(shown, len(names))] {
			r.add(name[:min(longestName, len(name))], perRound(own[name]), perRound(total[name]))
		}
		r.print()
	}
	list("own", own)
	list("total", total)
}

func largestFirst[N cmp.Ordered](amounts map[string]N) []string {
	return slices.SortedFunc(maps.Keys(amounts), func(a, b string) int {
		return cmp.Or(cmp.Compare(amounts[b], amounts[a]), cmp.Compare(a, b))
	})
}
