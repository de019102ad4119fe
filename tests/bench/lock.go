//go:build !js

package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/google/pprof/profile"
)

// measureLock finds the time under the graph's lock in a CPU profile of the host, while a crowd keeps it busy.
func measureLock(host *child, c *crowd) error {
	const length = 5 * time.Second
	var data []byte
	var answered int
	err := inParallel(2, func(i int) (err error) {
		if i == 0 {
			data, err = host.get(fmt.Sprint("/debug/pprof/profile?seconds=", length.Seconds()))
		} else {
			answered, err = c.busy(length)
		}
		return err
	})
	p, parseErr := profile.ParseData(data)
	if err := errors.Join(err, parseErr); err != nil {
		return err
	}
	var all, held float64 // seconds
	for _, sample := range p.Sample {
		var stack []string
		for _, location := range sample.Location {
			for _, line := range location.Line {
				stack = append(stack, line.Function.Name)
			}
		}
		seconds := time.Duration(sample.Value[1]).Seconds()
		all += seconds
		if holdsLock(stack) {
			held += seconds
		}
	}
	r := newReport("The graph's lock, under that load", "held", "")
	r.add("% of the time", fixed(100*held/length.Seconds(), 1))
	r.add("% of the server's processor time", fixed(100*held/all, 1))
	r.add("µs for each click", fixed(1e6*held/float64(answered), 1))
	r.add("clicks a second that would hold it always", fixed(float64(answered)/held, 0))
	r.print()
	return nil
}

// holdsLock judges by the functions on a stack. All those of package compute run under the lock, except one that only
// lends an owner, and those that wait for it.
func holdsLock(stack []string) (holds bool) {
	for _, function := range stack {
		switch name, isCompute := strings.CutPrefix(function, module+"/compute."); {
		case name == "lock":
			return false
		case isCompute && name != "(*Watcher).Own":
			holds = true
		}
	}
	return holds
}
