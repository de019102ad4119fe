package main

import (
	"maps"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type files = map[string]string

const (
	declarations = `type Limits struct{ Size int }
		func (Limits) Check() {}
		type Option func(*settings)
		type settings struct{}`
	aliases = `package view; import "m/internal/link"; type Limits = link.Limits; type Option = link.Option`
)

var released = files{
	"go.mod":             "module m\ngo 1.26",
	"view/types.go":      "package view; " + declarations,
	"view/view.go":       "package view; type Document interface{ Clone() }; func WithLimits(Limits) Option { return nil }",
	"page/page.go":       `package page; import "m/view"; func Define(...view.Option) {}`,
	"page/page_js.go":    "package page; func Mount() {}",
	"internal/link/a.go": "package link; func Private() {}",
}

// moved returns the changes that put the types in an internal package, with one more replacement in them.
func moved(from, to string) files {
	return files{
		"view/types.go":      aliases,
		"internal/link/a.go": "package link; " + strings.NewReplacer("settings", "Settings", from, to).Replace(declarations),
	}
}

func module(t *testing.T, changes files) string {
	t.Helper()
	all, tree := maps.Clone(released), fstest.MapFS{}
	maps.Copy(all, changes)
	for name, text := range all {
		if text != "" {
			tree[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, tree))
	return dir
}

func TestIncompatibilities(t *testing.T) {
	everywhere := func(message string) []string { return []string{"native: " + message, "js: " + message} }
	for name, test := range map[string]struct {
		changes files
		want    []string
	}{
		"an addition":             {files{"view/new.go": "package view; func New() {}"}, nil},
		"an internal change":      {files{"internal/link/a.go": "package link"}, nil},
		"a removal for js":        {files{"page/page_js.go": ""}, []string{"js: page: Mount: removed"}},
		"a removed package":       {files{"page/page.go": "", "page/page_js.go": ""}, everywhere("page: removed")},
		"a move":                  {moved("Size", "Size"), nil},
		"a moved field differs":   {moved("Size int", "Size uint"), everywhere("view: Limits.Size: changed from int to uint")},
		"a moved method has gone": {moved("Check", "check"), everywhere("view: Limits.Check: removed")},
		"a wider interface": {
			files{"view/view.go": strings.Replace(released["view/view.go"], "Clone()", "Clone(); Move()", 1)},
			everywhere("view: Document.Move: added"),
		},
	} {
		t.Run(name, func(t *testing.T) {
			breaks, err := incompatibilities(module(t, nil), module(t, test.changes))
			require.NoError(t, err)
			assert.Equal(t, test.want, breaks)
		})
	}
}

func TestATreeThatDoesNotBuildFails(t *testing.T) {
	_, err := incompatibilities(module(t, nil), module(t, files{"view/new.go": "package view; var X = y"}))
	assert.ErrorContains(t, err, "undefined: y")
}
