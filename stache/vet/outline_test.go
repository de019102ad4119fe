package vet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/vet"
	"github.com/livestache/livestache/stache/vet/testdata/elements/models"
	"github.com/livestache/livestache/stache/widget"
)

func TestOutlineAgreesWithPackageWidget(t *testing.T) {
	t.Parallel()
	report, err := vet.Check(t.Context(), vet.Options{Packages: []string{"./testdata/elements/app"}})
	require.NoError(t, err)
	program := outline.Of(report)
	assert.Equal(t, []string{"#app"}, program.Mounts)
	assert.True(t, program.Partial)

	options := map[string][]widget.Option{
		"x-all": nil, "x-queue": nil,
		"x-few": {widget.WithPublic("zoomLevel", "find", "total")}, "x-wrapped": {widget.WithPublic("nodes")},
	}
	require.Len(t, program.Elements, len(options))
	for _, e := range program.Elements {
		require.Contains(t, options, e.Tag)
		newModel := func() any { return models.New() }
		if e.Tag == "x-queue" {
			newModel = func() any { return new(models.Queue) }
		}
		require.NoError(t, widget.Define(e.Tag, stache.MustCompile(""), newModel, options[e.Tag]...))
		var properties, methods []string
		for _, p := range e.Properties {
			properties = append(properties, p.Name)
		}
		for _, m := range e.Methods {
			methods = append(methods, m.Name)
		}
		definition := widgets.Lookup(e.Tag)
		assert.ElementsMatch(t, definition.Public(), append(properties, methods...), e.Tag)
		assert.ElementsMatch(t, definition.Methods(), methods, e.Tag)
		assert.ElementsMatch(t, definition.Attributes(), e.Observed, e.Tag)
	}

	for _, declaration := range []string{
		"/** A Node holds itself. */\nexport type Node = {\n  Inherited: boolean;\n  /** is for people */\n  name?: string;\n" +
			"  \"big-number\": string;\n  Kids: Node[] | null;\n};",
		"  renamed: string[] | null;\n  pointer: Node | null;\n  nodes: Node[];\n  open: Record<string, unknown>;\n" +
			"  readonly computed: string;\n  writable: unknown;\n  withSet: string;\n  accessor: string | null;\n  getter: number;\n",
		"  find(arg2: string, ...ids: number[]): Promise<{ [key: string]: Node } | null>;\n  total(): Promise<number>;\n",
	} {
		assert.Contains(t, string(program.TypeScript()), declaration)
	}
}
