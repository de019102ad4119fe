// Run runs the tests of the project, in a browser and with the race detector.
//
//	go run ./tests/run [go test flags]
//
// It takes the browser that $CHROME names, or else one from PATH. If there is
// none, it installs Debian's chromium, provided that it runs as root or sudo
// asks for no password. No test skips for want of a browser. At the end it
// lists the tests that were skipped, with what each needs.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/livestache/livestache/tests/internal/chrome"
)

// modules are the folders that have a go.mod, relative to the repository.
var modules = []string{".", "tests/bench"}

func main() {
	r := runner{stdout: os.Stdout, stderr: os.Stderr, isRoot: os.Geteuid() == 0}
	if err := r.run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "tests/run:", err)
		os.Exit(1)
	}
}

type runner struct {
	stdout, stderr io.Writer
	isRoot         bool
}

func (r runner) run(testFlags []string) error {
	goMod, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return fmt.Errorf("finding the repository: %w", err)
	}
	repository := filepath.Dir(strings.TrimSpace(string(goMod)))

	browser, err := r.findOrInstallChrome()
	if err != nil {
		return err
	}
	// Each test runs in its own folder, where a relative $CHROME would not resolve.
	if browser, err = filepath.Abs(browser); err != nil {
		return err
	}
	r.say("using %s", browser)

	// Go's test cache knows nothing of the browser, or of the programs that tests build.
	args := slices.Concat([]string{"test", "-json", "-count=1"}, r.raceFlag(), []string{"./..."}, testFlags)
	results := &report{out: r.stdout, verbose: slices.Contains(testFlags, "-v"), pending: map[testID][]string{}}
	var failed []string
	for _, module := range modules {
		cmd := exec.Command("go", args...)
		cmd.Dir = filepath.Join(repository, module)
		cmd.Env = append(cmd.Environ(), chrome.PathSetting+"="+browser, chrome.RequiredSetting+"=1")
		if err := r.test(cmd, results); err != nil {
			failed = append(failed, fmt.Sprintf("go test in %s: %v", cmd.Dir, err))
		}
	}
	r.say("%s", results.summary())
	if len(failed) > 0 {
		return errors.New(strings.Join(failed, "; "))
	}
	return nil
}

// raceFlag returns -race if this machine can build with it.
func (r runner) raceFlag() []string {
	out, err := exec.Command("go", "build", "-race", "runtime/race").CombinedOutput()
	if err != nil {
		r.say("testing WITHOUT the race detector, which needs a C compiler (on Debian: apt-get install gcc libc6-dev):\n%s",
			strings.TrimSpace(string(out)))
		return nil
	}
	return []string{"-race"}
}

func (r runner) test(cmd *exec.Cmd, results *report) error {
	cmd.Stderr = r.stderr
	events, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	results.read(events)
	return cmd.Wait()
}

func (r runner) say(format string, args ...any) {
	fmt.Fprintf(r.stderr, "tests/run: "+format+"\n", args...)
}
