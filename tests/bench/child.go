//go:build !js

package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A child is a server in a process of its own, on loopback.
type child struct {
	address string
	stop    func()
}

// startChild builds and runs the program in a folder, which must behave as command host does. Any views.templ there is
// compiled first, outside the checkout.
func startChild(ctx context.Context, folder string) (*child, error) {
	scratch, err := os.MkdirTemp("", "livestache-bench")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	overlay, err := overlayViews(ctx, folder, scratch)
	if err != nil {
		return nil, err
	}
	program := filepath.Join(scratch, "program")
	if _, err := output(exec.CommandContext(ctx, "go", "-C", folder, "build", "-buildvcs=false", "-overlay="+overlay, "-o", program)); err != nil {
		return nil, err
	}

	cmd := exec.CommandContext(ctx, program)
	cmd.Stderr = os.Stderr
	stdin, _ := cmd.StdinPipe() // these fail only if the command has started
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	address, err := bufio.NewReader(stdout).ReadString('\n')
	return &child{strings.TrimSpace(address), func() {
		stdin.Close()
		_ = cmd.Wait() // it has said why
	}}, err
}

func overlayViews(ctx context.Context, folder, scratch string) (overlay string, err error) {
	if _, err := os.Stat(filepath.Join(folder, "views.templ")); err != nil {
		return "", nil
	}
	code, err := output(exec.CommandContext(ctx, "go", "-C", folder, "tool", "templ", "generate", "-stdout", "-f", "views.templ"))
	if err != nil {
		return "", err
	}
	generated, overlay := filepath.Join(scratch, "views.go"), filepath.Join(scratch, "overlay.json")
	if err := os.WriteFile(generated, code, 0o644); err != nil {
		return "", err
	}
	return overlay, os.WriteFile(overlay, fmt.Appendf(nil, `{"Replace": {"views.go": %q}}`, generated), 0o644)
}

func (c *child) url(path string) string { return "http://" + c.address + path }

func (c *child) get(path string) ([]byte, error) {
	reply, err := http.Get(c.url(path))
	if err != nil {
		return nil, err
	}
	defer reply.Body.Close()
	if reply.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", path, reply.Status)
	}
	return io.ReadAll(reply.Body)
}

func ask[T any](c *child, path string) (answer T, err error) {
	body, err := c.get(path)
	if err == nil {
		err = json.Unmarshal(body, &answer)
	}
	return answer, err
}

// spent returns the processor time that the child uses during work, its kernel's included.
func (c *child) spent(work func() error) (time.Duration, error) {
	before, err := ask[time.Duration](c, "/cpu")
	if err != nil {
		return 0, err
	}
	if err := work(); err != nil {
		return 0, err
	}
	after, err := ask[time.Duration](c, "/cpu")
	return after - before, err
}
