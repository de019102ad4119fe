//go:build !js

package browser

import (
	"context"
	"os"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/wasm/bundle"
)

// Plain says that $PLAIN_BUILD is set, and so that programs are built as stache serve does it.
var Plain = os.Getenv("PLAIN_BUILD") != ""

// builds maps bundle.Options to a function that builds once.
var builds sync.Map

// Build compiles a main package for the browser, once per test binary. The
// package is an import path, or a path from the test's own folder such as
// "./testdata/app". Without Chrome, Build skips the test.
func Build(t testing.TB, pkg string) *bundle.Bundle {
	t.Helper()
	return build(t, bundle.Options{Package: pkg})
}

// BuildTest is like [Build], for the package's test binary.
func BuildTest(t testing.TB, pkg string) *bundle.Bundle {
	t.Helper()
	return build(t, bundle.Options{Package: pkg, Test: true})
}

func build(t testing.TB, options bundle.Options) *bundle.Bundle {
	t.Helper()
	Require(t)
	options.Plain = Plain
	once, _ := builds.LoadOrStore(options, sync.OnceValues(func() (*bundle.Bundle, error) {
		// Not the test's context: later tests share the result.
		return bundle.Build(context.Background(), options)
	}))
	program, err := once.(func() (*bundle.Bundle, error))()
	require.NoError(t, err)
	return program
}
