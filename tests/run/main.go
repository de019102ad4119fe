//go:build !js

// Run runs the tests of the project, in a browser and with the race detector.
//
//	go run ./tests/run [-firefox] [-webkit] [go test flags]
//
// It takes the browsers that $CHROME and $FIREFOX name, or else those on PATH.
// It installs Debian's packages for any that is missing, provided that it runs
// as root or sudo asks for no password. It fails without Chrome, and with
// -firefox also without Firefox. With -webkit the views are tested in WebKitGTK
// too. At the end it lists the tests that were skipped, with what each needs.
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
	"github.com/livestache/livestache/tests/internal/webdriver"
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

	settings, err := r.prepareBrowsers(slices.Contains(testFlags, "-firefox"), slices.Contains(testFlags, "-webkit"))
	if err != nil {
		return err
	}
	testFlags = slices.DeleteFunc(testFlags, func(flag string) bool { return flag == "-firefox" || flag == "-webkit" })

	// Go's test cache knows nothing of the browser, or of the programs that tests build.
	args := slices.Concat([]string{"test", "-json", "-count=1"}, r.raceFlag(), []string{"./..."}, testFlags)
	results := &report{out: r.stdout, verbose: slices.Contains(testFlags, "-v"), pending: map[testID][]string{}}
	var failed []string
	for _, module := range modules {
		cmd := exec.Command("go", args...)
		cmd.Dir = filepath.Join(repository, module)
		cmd.Env = append(cmd.Environ(), settings...)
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

// prepareBrowsers returns the environment variables that tell the tests of them.
func (r runner) prepareBrowsers(needFirefox, needWebKit bool) (settings []string, err error) {
	use := func(setting, path string) {
		r.say("using %s", path)
		if absolute, err := filepath.Abs(path); err == nil { // each test runs in its own folder
			path = absolute
		}
		settings = append(settings, setting+"="+path)
	}
	path, err := r.findOrInstallChrome()
	if err != nil {
		return nil, err
	}
	use(chrome.PathSetting, path)

	path, err = r.findOrInstall(webdriver.FindFirefox, "firefox-esr")
	switch {
	case err == nil:
		use(webdriver.FirefoxSetting, path)
	case needFirefox:
		return nil, err
	default:
		r.say("going on WITHOUT Firefox: %v", err)
	}

	if _, err := r.findOrInstall(func() (string, error) { return exec.LookPath("nvim") }, "neovim"); err != nil {
		r.say("going on WITHOUT Neovim, the client that the language server is tested with: %v", err)
	}

	if _, err := r.findOrInstall(func() (string, error) { return exec.LookPath("npm") }, "npm"); err != nil {
		r.say("going on WITHOUT npm, which brings React, Vue and TypeScript for the tests of host pages: %v", err)
	}

	if needWebKit {
		if path, err = r.findOrInstall(webdriver.FindWebKit, "webkit2gtk-driver", "xvfb"); err != nil {
			return nil, err
		}
		use(webdriver.WebKitSetting, path)
	}
	return append(settings, chrome.RequiredSetting+"=1"), nil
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
