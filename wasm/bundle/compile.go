package bundle

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/livestache/livestache/wasm/internal/rewrite"
	"github.com/livestache/livestache/wasm/internal/shrink"
)

// compile returns the binary, and why it has all methods if it need not have had.
func compile(ctx context.Context, opts Options) (wasm []byte, kept string, err error) {
	if strings.HasPrefix(opts.Package, "-") {
		return nil, "", errors.New("that is not the name of a package")
	}
	dir, err := os.MkdirTemp("", "livestache-")
	if err != nil {
		return nil, "", err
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
		return nil, "", err
	}
	verb, output := []string{"build"}, filepath.Join(dir, "app.wasm")
	if opts.Test {
		verb = []string{"test", "-c", "-vet=off"}
	}
	// Without version control stamps, the same source gives the same build id.
	flags := []string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", output}
	if _, err := run(slices.Concat(verb, flags, plan.Flags, []string{opts.Package}, plan.Files)...); err != nil {
		return nil, "", err
	}
	wasm, err = readBinary(output, opts)
	return wasm, plan.Kept, err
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
