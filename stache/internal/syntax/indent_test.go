package syntax_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/stache/internal/syntax"
)

func TestIndented(t *testing.T) {
	for _, c := range []struct{ source, all, rest string }{
		{"", "", ""},
		{"a\n b\n", " a\n  b\n", "a\n  b\n"},
		{"{{a}}\n{{b}} c", " [a]\n [b] c", "[a]\n [b] c"},
		{"a\n{{#b}}\nc\n{{else}}\nd\n{{/b}}\n", " a\n[#b| c\n| d\n]", "a\n[#b| c\n| d\n]"},
		{"a{{>b}}\n {{>b}}\n", " a[>b]\n[··>b]", "a[>b]\n[··>b]"},
		{" {{~! a }} b", " b", " b"},
	} {
		body := mustParse(t, c.source)
		before := show(body)
		assert.Equal(t, c.all, show(body.Indented(" ", true)), c.source)
		assert.Equal(t, c.rest, show(body.Indented(" ", false)), c.source)
		assert.Equal(t, before, show(body))
	}
}

func TestIndentedBodiesAreShared(t *testing.T) {
	body := mustParse(t, "a")
	assert.Same(t, body, body.Indented("", true))
	var bodies [8]*syntax.Body
	var group sync.WaitGroup
	for i := range bodies {
		group.Go(func() { bodies[i] = body.Indented(" ", i%2 == 0) })
	}
	group.Wait()
	for i, indented := range bodies {
		assert.Same(t, body.Indented(" ", i%2 == 0), indented)
	}
}
