//go:build linux

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/chrome"
	"github.com/livestache/livestache/tests/internal/webdriver"
)

// Stand-ins for the programs that the runner calls. They print or log what they were asked.
const (
	goWithRace    = `case $1 in env) echo "$PATH/go.mod";; test) echo "go $* in ${PWD#$PATH} required=$LIVESTACHE_REQUIRE_CHROME";; esac`
	goWithoutRace = `[ $1 = build ] && { echo "-race requires cgo"; exit 1; }; ` + goWithRace
	goFailing     = goWithRace + `; [ $1 != test ]`
	aptGet        = `case $* in *install*chromium*) /bin/cp "$0" "$PATH/chromium";; *install*firefox-esr*) /bin/cp "$0" "$PATH/firefox-esr";; esac`
	openSudo      = `shift; [ "$1" = true ] || exec "$@"`
	lockedSudo    = `exit 1`
)

// machine makes programs, and env, all that is on PATH.
func machine(t *testing.T, programs map[string]string) {
	t.Helper()
	dir := t.TempDir()
	env, err := exec.LookPath("env")
	require.NoError(t, err)
	require.NoError(t, os.Symlink(env, filepath.Join(dir, "env")))
	require.NoError(t, os.MkdirAll(filepath.Join(dir, "tests", "bench"), 0o755))
	for name, script := range programs {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script+"\n"), 0o755))
	}
	t.Setenv("PATH", dir)
	t.Setenv(chrome.PathSetting, "")
	t.Setenv(webdriver.FirefoxSetting, "")
	t.Setenv(chrome.RequiredSetting, "")
}

// sharedOutput takes both streams, as a terminal does.
type sharedOutput struct {
	sync.Mutex
	text strings.Builder
}

func (o *sharedOutput) Write(data []byte) (int, error) {
	o.Lock()
	defer o.Unlock()
	return o.text.Write(data)
}

func (o *sharedOutput) String() string { return o.text.String() }

func TestRun(t *testing.T) {
	const raced = "go test -json -count=1 -race ./... -v in /tests/bench required=1"
	for _, test := range []struct {
		name          string
		programs      map[string]string
		isRoot        bool
		flags         []string
		output, error string
	}{
		{name: "browser present", programs: map[string]string{"go": goWithRace, "chromium": ""}, output: raced},
		{name: "root installs", programs: map[string]string{"go": goWithRace, "apt-get": aptGet}, isRoot: true, output: raced},
		{name: "sudo installs", programs: map[string]string{"go": goWithRace, "apt-get": aptGet, "sudo": openSudo}, output: raced},
		{name: "sudo wants a password", programs: map[string]string{"go": goWithRace, "apt-get": aptGet, "sudo": lockedSudo}, error: "takes root"},
		{name: "not Debian", programs: map[string]string{"go": goWithRace}, isRoot: true, error: "no apt-get"},
		{name: "install fails", programs: map[string]string{"go": goWithRace, "apt-get": "echo disk full; exit 1"}, isRoot: true, error: "disk full"},
		{name: "Firefox is installed", programs: map[string]string{"go": goWithRace, "apt-get": aptGet}, isRoot: true, flags: []string{"-firefox"}, output: raced},
		{name: "Firefox is optional", programs: map[string]string{"go": goWithRace, "chromium": ""}, output: "WITHOUT Firefox"},
		{name: "Firefox is required", programs: map[string]string{"go": goWithRace, "chromium": ""}, flags: []string{"-firefox"}, error: "no Firefox"},
		{name: "WebKit is asked for", programs: map[string]string{"go": goWithRace, "chromium": ""}, flags: []string{"-webkit"}, error: "no WebKitWebDriver"},
		{name: "no C compiler", programs: map[string]string{"go": goWithoutRace, "chromium": ""}, output: "-race requires cgo\ngo test -json -count=1 ./..."},
		{name: "a failure does not stop the next module", programs: map[string]string{"go": goFailing, "chromium": ""}, output: raced, error: "exit status 1"},
	} {
		t.Run(test.name, func(t *testing.T) {
			machine(t, test.programs)
			var output sharedOutput

			err := runner{stdout: &output, stderr: &output, isRoot: test.isRoot}.run(append(test.flags, "-v"))

			assert.Contains(t, output.String(), test.output)
			if test.error == "" {
				assert.NoError(t, err)
			} else {
				assert.ErrorContains(t, err, test.error)
			}
		})
	}
}
