package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestVet(t *testing.T) {
	t.Chdir("../../stache/vet/testdata/joins")

	got := execute(t, "vet browser", "")
	assert.Equal(t, outcome{exitFailed, "browser/main_js.go:9:43: \"inBrowser\" is not defined in struct{Name string}\n", ""}, got)

	got = execute(t, "vet -v lib", "")
	assert.Contains(t, got.stderr, "lib/unused.stache:1:1: not checked: no Go code is seen to use this template")
}

func TestTheDemoPassesVet(t *testing.T) {
	t.Chdir("../..")
	assert.Equal(t, outcome{status: exitOK}, execute(t, "vet demo/...", ""))
}
