//go:build !js

package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"strings"

	"github.com/livestache/livestache/wasm/bundle"
)

const (
	counterProgram = module + "/tests/size/counter"
	floorProgram   = module + "/tests/bench/testdata/floor"
)

func compareSizes(ctx context.Context, _ settings) error {
	floor, err := bundle.Build(ctx, bundle.Options{Package: floorProgram})
	if err != nil {
		return err
	}
	counter, err := bundle.Build(ctx, bundle.Options{Package: counterProgram})
	if err != nil {
		return err
	}
	r := newReport("Download, KB of 1,000 bytes (target: the counter is at most 1,350 gzipped)", "file", "plain", "gzipped", "to the floor")
	floorSize := gzipped(floor.Wasm)
	add := func(name string, data []byte) {
		size := gzipped(data)
		r.add(name, kilobytes(len(data)), kilobytes(size), fixed(float64(size)/float64(floorSize), 2))
	}
	add("floor: safejs and methods by name", floor.Wasm)
	add("one counter: app.wasm", counter.Wasm)
	add("one counter: app.js", counter.Script)
	r.print()
	return printPackageSizes(ctx)
}

func printPackageSizes(ctx context.Context) error {
	floor, err := packageBytes(ctx, floorProgram)
	if err != nil {
		return err
	}
	counter, err := packageBytes(ctx, counterProgram)
	if err != nil {
		return err
	}
	sizes := map[string]int{}
	for name, code := range counter {
		sizes[name] = gzipped(code)
	}
	r := newReport("The counter's code by package, KB, each gzipped alone", "package", "plain", "gzipped", "gzipped in the floor")
	var small, smallInFloor []byte
	for _, name := range largestFirst(sizes) {
		if sizes[name] < 2000 {
			small, smallInFloor = append(small, counter[name]...), append(smallInFloor, floor[name]...)
			continue
		}
		r.add(strings.TrimPrefix(name, module+"/"), kilobytes(len(counter[name])), kilobytes(sizes[name]), kilobytes(gzipped(floor[name])))
	}
	r.add("(smaller packages)", kilobytes(len(small)), kilobytes(gzipped(small)), kilobytes(gzipped(smallInFloor)))
	r.print()
	return nil
}

// packageBytes returns the code of a browser program by the package that it belongs to.
func packageBytes(ctx context.Context, program string) (map[string][]byte, error) {
	list, err := goForBrowser(ctx, "list", "-deps", program)
	if err != nil {
		return nil, err
	}
	built, err := bundle.Build(ctx, bundle.Options{Package: program, Names: true})
	if err != nil {
		return nil, err
	}
	wasm, err := readWasm(built.Wasm)
	if err != nil {
		return nil, err
	}
	packages := strings.Fields(string(list))
	code := map[string][]byte{"(data: types, line tables and strings)": wasm.data}
	for _, f := range wasm.functions {
		name := packageOf(f.name, packages)
		code[name] = append(code[name], f.code...)
	}
	return code, nil
}

func packageOf(function string, packages []string) string {
	for _, pkg := range packages {
		if strings.HasPrefix(function, symbolName(pkg)+".") {
			return pkg
		}
	}
	return "(main, and generated code)"
}

func gzipped(data []byte) int {
	// Neither the level nor a buffer can fail.
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestCompression)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Len()
}

func kilobytes(size int) string { return fixed(float64(size)/1000, 0) }
