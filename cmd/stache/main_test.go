package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type files map[string]string

// enter makes a folder of files the working directory.
func enter(t *testing.T, all files) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range all {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o755))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o644))
	}
}

type outcome struct {
	status         int
	stdout, stderr string
}

func execute(t *testing.T, commandLine, stdin string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	status := run(t.Context(), streams{strings.NewReader(stdin), &stdout, &stderr}, strings.Fields(commandLine))
	return outcome{status, stdout.String(), filepath.ToSlash(stderr.String())}
}

func TestHelp(t *testing.T) {
	for commandLine, want := range map[string]string{
		"help":            "  render  print a template",
		"--help":          "  build   compile",
		"help build":      "-o DIR",
		"render x -h":     "-mode MODE",
		"serve --help":    "-addr ADDR",
		"check a b -help": "-strict",
	} {
		got := execute(t, commandLine, "")
		assert.Equal(t, exitOK, got.status, commandLine)
		assert.Contains(t, got.stdout, want, commandLine)
	}
}

func TestWrongCommandLines(t *testing.T) {
	for commandLine, want := range map[string]string{
		"":                       "usage: stache COMMAND",
		"biuld":                  `unknown command "biuld"`,
		"help biuld":             `unknown command "biuld"`,
		"build a b":              "want one package, got 2",
		"build . -o":             "flag needs an argument: -o",
		"build -o=":              "-o needs a folder",
		"serve -addr 8080":       "want HOST:PORT",
		"serve -proxy :9000":     "want URL or /PATH=URL",
		"lsp a":                  "want no arguments",
		"check":                  "no files to check",
		"check a -quick":         "not defined: -quick",
		"render":                 "want a template",
		"render a b c":           "at most one data file",
		"render -":               "must be a file",
		"render a -mode xml":     "want html, text or classic",
		"serve -addr 0.0.0.0:0":  "not a loopback address",
		"serve -addr [::]:0 pkg": "not a loopback address",
	} {
		got := execute(t, commandLine, "")
		assert.Equal(t, exitUsage, got.status, commandLine)
		assert.Contains(t, got.stderr, want, commandLine)
		assert.Empty(t, got.stdout, commandLine)
	}
}
