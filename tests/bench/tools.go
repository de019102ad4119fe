//go:build !js

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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

func output(cmd *exec.Cmd) ([]byte, error) {
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmd, err)
	}
	return out, nil
}
