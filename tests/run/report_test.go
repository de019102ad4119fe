//go:build !js

package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReportShowsFailuresAndSkips(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, fstest.MapFS{
		"go.mod": {Data: []byte("module m\ngo 1.26")},
		"m_test.go": {Data: []byte(`package m
			import ("os"; "testing")
			func TestPass(t *testing.T) { t.Log("all is well") }
			func TestSkip(t *testing.T) { t.Skip("needs tea: put the kettle on") }
			func TestFail(t *testing.T) { t.Run("inner", func(t *testing.T) { t.Error("wrong cup") }) }
			func TestExit(t *testing.T) { println("last words"); os.Exit(3) }`)},
		"broken/b.go": {Data: []byte("package b; var X = y")},
	}))
	cmd := exec.Command("go", "test", "-json", "-vet=off", "./...")
	cmd.Dir = dir
	events, err := cmd.Output()
	require.Error(t, err)

	var out strings.Builder
	r := report{out: &out, pending: map[testID][]string{}}
	r.read(strings.NewReader(string(events)))

	for _, want := range []string{"--- FAIL: TestFail/inner", "wrong cup", "last words", "undefined: y", "FAIL\tm\t"} {
		assert.Contains(t, out.String(), want)
	}
	assert.NotContains(t, out.String(), "all is well")
	assert.Equal(t, "these tests were SKIPPED:\n  needs tea: put the kettle on\n      m TestSkip", r.summary())
}
