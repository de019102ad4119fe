// Package bundle builds a Go program into the two files that a page needs: app.wasm, and app.js, which starts it.
//
// The page includes the script and nothing else:
//
//	<script src="app.js"></script>
//
// The script finds app.wasm beside itself, uses no eval and leaves no globals. It has the wasm_exec.js of the toolchain
// that built the binary, and refuses a binary from another build. It defines the program's custom elements at once, and
// keeps what is done to them until the program runs.
package bundle

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet"
	"github.com/livestache/livestache/wasm/internal/rewrite"
)

// Options says what to build.
type Options struct {
	Package string // as the go command takes it; "." if empty
	Dir     string // where the go command runs; the current directory if empty
	Test    bool   // build the package's tests, as go test -c does
	Plain   bool   // compile as go build does, which is quicker and gives a larger app.wasm
	Names   bool   // keep the names of functions, which a browser's profiler shows
}

// A Bundle is a built program.
type Bundle struct {
	Wasm   []byte // app.wasm
	Script []byte // app.js

	Types    []byte // app.d.ts, which declares the program's custom elements in TypeScript
	Manifest []byte // custom-elements.json

	Kept     string     // why no method could be left out of app.wasm, if none could
	Findings []vet.Note // mistakes in the program's templates

	compressed *compressed
}

// Build compiles a main package for the browser, stripped of symbols and of this machine's paths. If that fails, the
// error has the compiler's output.
func Build(ctx context.Context, opts Options) (*Bundle, error) {
	opts.Package = cmp.Or(opts.Package, ".")
	program, err := compile(ctx, opts)
	if err != nil {
		return nil, fmt.Errorf("building %s: %w", opts.Package, err)
	}
	wasmExec, err := readWasmExec(ctx, opts.Dir)
	if err != nil {
		return nil, fmt.Errorf("finding the toolchain's wasm_exec.js: %w", err)
	}
	hosts := outline.Of(program.report)
	script, id, err := makeScript(program, hosts, wasmExec)
	if err != nil {
		return nil, err
	}
	return &Bundle{
		Wasm: rewrite.AppendCustomSection(program.wasm, "livestache.build", id), Script: script,
		Types: hosts.TypeScript(), Manifest: hosts.Manifest(), Kept: program.plan.Kept, Findings: program.report.Findings,
	}, nil
}

// readWasmExec asks in dir, because a module can choose its own toolchain.
func readWasmExec(ctx context.Context, dir string) ([]byte, error) {
	root, err := runGo(ctx, dir, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}
