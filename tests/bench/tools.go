//go:build !js

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/livestache/livestache/wasm/bundle"
)

// node runs a script of the peers folder and returns what it printed.
func node(ctx context.Context, args ...string) ([]byte, error) {
	if _, err := os.Stat(filepath.Join("node_modules", ".package-lock.json")); err != nil {
		if _, err := output(exec.CommandContext(ctx, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")); err != nil {
			return nil, err
		}
	}
	return output(exec.CommandContext(ctx, "node", args...))
}

// goForBrowser runs the go command with the browser as its target.
func goForBrowser(ctx context.Context, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	return output(cmd)
}

// buildWithNames builds a browser program as users get it, and puts back the names of its functions.
func buildWithNames(ctx context.Context, pkg string) (*bundle.Bundle, error) {
	built, err := bundle.Build(ctx, bundle.Options{Package: pkg})
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "livestache-bench")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "app.wasm")
	if _, err := goForBrowser(ctx, "build", "-trimpath", "-buildvcs=false", "-o", file, pkg); err != nil {
		return nil, err
	}
	unstripped, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	named, err := readWasm(unstripped)
	if err != nil {
		return nil, err
	}
	built.Wasm = append(built.Wasm, named.nameSection...) // stripping leaves the functions in the same order
	_, err = readWasm(built.Wasm)
	return built, err
}

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return out, nil
}
