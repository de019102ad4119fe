package syntax_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/stache/internal/syntax"
)

func definitions(t *testing.T, source string) (d *syntax.Defined) {
	t.Helper()
	for _, n := range mustParse(t, source).Nodes {
		if n.Kind == syntax.Definition {
			d = &syntax.Defined{Node: n, Older: d}
		}
	}
	return d
}

func TestLaterDefinitionsWin(t *testing.T) {
	caller := definitions(t, "{{=a}}1{{/a}}{{=b}}2{{/b}}")
	own := definitions(t, "{{=a}}3{{/a}}{{=a}}4{{/a}}")
	both := own.Before(caller)
	assert.Equal(t, "4", show(both.Find("a")))
	assert.Equal(t, "2", show(both.Find("b")))
	assert.Nil(t, both.Find("c"))
	assert.Equal(t, "1", show(caller.Find("a")))
	assert.Same(t, both, own.Before(both), "a recursive partial does not make the list grow")
}

func TestKeyword(t *testing.T) {
	for source, want := range map[string]names.Keyword{"{{each a}}": "each", "{{if(a)}}": "if", "{{each}}": "", "{{f().each a}}": "", "text": ""} {
		nodes := mustParse(t, source).Nodes
		assert.Equal(t, want, nodes[len(nodes)-1].Keyword(), source)
	}
}
