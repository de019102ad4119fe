package bundle

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/livestache/livestache/stache/vet"
	"github.com/livestache/livestache/wasm/internal/rewrite"
	"github.com/livestache/livestache/wasm/internal/shrink"
)

// A compiled is a binary, and what was learnt of its source.
type compiled struct {
	wasm   []byte
	plan   shrink.Plan
	report vet.Report
}

func compile(ctx context.Context, opts Options) (*compiled, error) {
	if strings.HasPrefix(opts.Package, "-") {
		return nil, errors.New("that is not the name of a package")
	}
	dir, err := os.MkdirTemp("", "livestache-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	run := func(args ...string) (string, error) { return runGo(ctx, opts.Dir, args...) }
	var plan shrink.Plan
	switch {
	case opts.Plain:
	case opts.Test:
		plan, err = shrink.Tests(run)
	default:
		plan, err = shrink.Program(run, opts.Package, dir)
	}
	if err != nil {
		return nil, err
	}
	verb, output := []string{"build"}, filepath.Join(dir, "app.wasm")
	if opts.Test {
		verb = []string{"test", "-c", "-vet=off"}
	}
	// Without version control stamps, the same source gives the same build id.
	flags := []string{"-trimpath", "-buildvcs=false", "-o", output}
	if !opts.Names {
		flags = append(flags, "-ldflags=-s -w")
	}
	if _, err := run(slices.Concat(verb, flags, plan.Flags, []string{opts.Package}, plan.Files)...); err != nil {
		return nil, err
	}
	program := &compiled{plan: plan}
	var checking sync.WaitGroup
	if !opts.Test {
		checking.Go(func() { program.report = check(ctx, opts, plan.Flags) })
	}
	program.wasm, err = readBinary(output, opts)
	checking.Wait()
	return program, cmp.Or(err, ctx.Err())
}

// check vets a program that has just compiled, with the same flags so that nothing compiles again. Whatever goes wrong
// there, the program works without the report.
func check(ctx context.Context, opts Options, flags []string) (report vet.Report) {
	defer func() {
		if cause := recover(); cause != nil {
			report.Findings = []vet.Note{{File: opts.Package, Message: fmt.Sprint("vet has failed: ", cause)}}
		}
	}()
	report, _ = vet.Check(ctx, vet.Options{Packages: []string{opts.Package}, Dir: opts.Dir, Program: true, BuildFlags: flags})
	return report
}

func readBinary(path string, opts Options) ([]byte, error) {
	wasm, err := os.ReadFile(path)
	switch {
	case opts.Test && errors.Is(err, os.ErrNotExist):
		return nil, errors.New("it has no tests for GOOS=js")
	case err != nil:
		return nil, err
	case !bytes.HasPrefix(wasm, []byte("\x00asm")):
		return nil, errors.New("it is not a main package")
	}
	if !opts.Plain {
		if wasm, err = rewrite.Code(wasm); err != nil {
			return nil, err
		}
	}
	return rewrite.Data(wasm)
}

func runGo(ctx context.Context, dir string, args ...string) (string, error) {
	var complaints strings.Builder
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir, cmd.Stderr = dir, &complaints
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	output, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil && complaints.Len() > 0:
		return "", fmt.Errorf("go %s failed:\n%s", args[0], strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(output)), err
}
