// Api fails if the working tree's public API is incompatible with the release's, natively or in a browser.
//
//	go -C .ci/api run . [commit]
//
// It is a module of its own, so that its dependencies do not become our users'.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// release is the commit that programs were written against.
const release = "eb97e455a33761b19b5308bce0edf3ba76e18bb0"

func main() {
	commit := release
	if len(os.Args) > 1 {
		commit = os.Args[1]
	}
	if err := check(commit); err != nil {
		fmt.Fprintln(os.Stderr, "api:", err)
		os.Exit(1)
	}
	fmt.Printf("api: compatible with %.7s, natively and for GOOS=js\n", commit)
}

func check(commit string) error {
	repository, err := output(".", "git", "rev-parse", "--show-toplevel")
	if err != nil {
		return err
	}
	released, err := os.MkdirTemp("", "livestache-release")
	if err != nil {
		return err
	}
	defer os.RemoveAll(released)
	archive := filepath.Join(released, "release.tar")
	if _, err := output(repository, "git", "archive", "-o", archive, commit); err != nil {
		return fmt.Errorf("%w\nA shallow clone lacks the release; git fetch --unshallow gets it", err)
	}
	if _, err := output(released, "tar", "-xf", archive); err != nil {
		return err
	}
	breaks, err := incompatibilities(released, repository)
	if err == nil && len(breaks) > 0 {
		err = errors.New("these changes break programs written against the release:\n\t" + strings.Join(breaks, "\n\t"))
	}
	return err
}

func output(dir, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w: %s", name, args[0], err, strings.TrimSpace(string(out)))
	}
	return strings.TrimSpace(string(out)), nil
}
