//go:build !js

package main

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"

	"github.com/livestache/livestache/tests/internal/chrome"
)

func (r runner) findOrInstallChrome() (string, error) {
	path, err := chrome.Find()
	if !errors.Is(err, chrome.ErrNotFound) {
		return path, err
	}
	if cause := r.install("chromium", "fonts-liberation"); cause != nil {
		return "", fmt.Errorf("%w; cannot install one: %w\n"+
			"Install Chrome or Chromium yourself, or run \"go test ./...\", which skips the browser tests", err, cause)
	}
	return chrome.Find()
}

// findOrInstall calls find, and again after installing Debian's packages if it fails.
func (r runner) findOrInstall(find func() (string, error), packages ...string) (string, error) {
	path, err := find()
	if err == nil {
		return path, nil
	}
	if cause := r.install(packages...); cause != nil {
		return "", fmt.Errorf("%w; cannot install %s: %w", err, packages[0], cause)
	}
	return find()
}

func (r runner) install(packages ...string) error {
	if _, err := exec.LookPath("apt-get"); err != nil {
		return errors.New("this system has no apt-get")
	}
	aptGet := []string{"env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120"}
	if !r.isRoot {
		if exec.Command("sudo", "-n", "true").Run() != nil {
			return errors.New("that takes root, or sudo without a password")
		}
		aptGet = append([]string{"sudo", "-n"}, aptGet...)
	}
	apt := func(args ...string) error {
		out, err := exec.Command(aptGet[0], slices.Concat(aptGet[1:], args)...).CombinedOutput()
		if err != nil {
			return fmt.Errorf("apt-get %s: %w\n%s", args[0], err, out)
		}
		return nil
	}

	r.say("installing %s with apt-get", packages[0])
	// One broken source fails the update, though the browser's may be fine.
	updateErr := apt("update")
	if err := apt(append([]string{"install", "-y", "--no-install-recommends"}, packages...)...); err != nil {
		return errors.Join(updateErr, err)
	}
	return nil
}
