//go:build !js

package main

import (
	"context"
	"net/http"

	"github.com/livestache/livestache/wasm/bundle"
)

// openProbe returns a lab whose one page runs the probe program.
func openProbe(ctx context.Context) (*lab, error) {
	built, err := bundle.Build(ctx, bundle.Options{Package: module + "/tests/bench/probe"})
	if err != nil {
		return nil, err
	}
	return openLab(ctx, map[string]http.Handler{"probe": built})
}

// askProbe takes one measurement in a tab that shows the probe.
func askProbe[T any](tab context.Context, name string, size int) (T, error) {
	return await[T](tab, "driver.probe(%q, %d)", name, size)
}
