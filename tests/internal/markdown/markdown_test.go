package markdown_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/tests/internal/markdown"
)

func TestParse(t *testing.T) {
	page, err := markdown.Parse(strings.Join([]string{
		"# The `each` helper, live",
		"[a](a.md#top) and ![b](b.png \"title\"), but not `f[T](x)`",
		"  ````go",
		"  # not a heading, [nor](a-link)",
		"  ```",
		"  ````",
		"## The each helper live",
		"[c]: c.md",
	}, "\r\n"))

	require.NoError(t, err)
	assert.Equal(t, markdown.Page{
		Blocks:  []markdown.Block{{Language: "go", Text: "# not a heading, [nor](a-link)\n```\n", Line: 4, Section: "the-each-helper-live"}},
		Links:   []markdown.Link{{"a.md#top", 2}, {"b.png", 2}, {"c.md", 8}},
		Anchors: []string{"the-each-helper-live", "the-each-helper-live-1"},
	}, page)
}

func TestUnclosedBlock(t *testing.T) {
	_, err := markdown.Parse("text\n```go\ncode\n")
	assert.EqualError(t, err, "line 2: the code block is never closed")
}
