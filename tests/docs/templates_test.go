package docs

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	_ "github.com/livestache/livestache/helpers/format"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/tests/internal/markdown"
)

// A templateExample is a stache block with the blocks that belong to it.
type templateExample struct {
	markdown.Block
	data, output *markdown.Block
}

func templateExamples(blocks []markdown.Block) []templateExample {
	var examples []templateExample
	for i, block := range blocks {
		if block.Language != "stache" {
			continue
		}
		rest := blocks[i+1:]
		take := func(language string) (next *markdown.Block) {
			if len(rest) > 0 && rest[0].Language == language && rest[0].Section == block.Section {
				next, rest = &rest[0], rest[1:]
			}
			return next
		}
		examples = append(examples, templateExample{block, take("json"), take("output")})
	}
	return examples
}

func TestTemplates(t *testing.T) {
	for _, p := range pages(t) {
		for _, example := range templateExamples(p.Blocks) {
			t.Run(p.at(example.Line), example.check)
		}
	}
}

func (e templateExample) check(t *testing.T) {
	template, err := stache.Compile(e.Text)
	require.NoError(t, err)
	var data any
	if e.data != nil {
		data, err = observe.FromJSON([]byte(e.data.Text))
		require.NoError(t, err)
	}
	if e.output == nil {
		return
	}
	var got strings.Builder
	require.NoError(t, template.Execute(&got, data))
	// A code block cannot show whether its text ends in a newline.
	assert.Equal(t, strings.TrimRight(e.output.Text, "\n"), strings.TrimRight(got.String(), "\n"))
}

func TestBlocksArePairedWithinASection(t *testing.T) {
	blocks := []markdown.Block{
		{Language: "stache"}, {Language: "json"}, {Language: "output"},
		{Language: "stache"}, {Language: "output"},
		{Language: "stache"}, {Language: "output", Section: "next"},
	}
	assert.Equal(t, []templateExample{
		{blocks[0], &blocks[1], &blocks[2]},
		{blocks[3], nil, &blocks[4]},
		{blocks[5], nil, nil},
	}, templateExamples(blocks))
}
