package stache_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache"
)

// Output that changes how the markup after it is read, with the data that makes it so.
var misfits = []struct{ source, raw, want string }{
	{`{{count}}{{{raw}}}f({{x}})</script>{{count}}`, `<script>`, `#<script>f("a b")</script>#`},
	{`{{count}}{{#each xs}}{{{raw}}}{{x}}">{{count}}</a>{{/each}}{{count}}`, `<a title="`, `#<a title="a b">#</a><a title="a b">#</a>#`},
	{`{{count}}{{>*raw}}{{x}}</script>{{count}}`, `open`, `#<script>"a b"</script>#`},
	{`<svg>{{count}}{{{raw}}}<title>{{x}}</title></svg>{{count}}`, `<!--`, `<svg>#<!--<title>a b</title></svg>#`},
	{`{{count}}<{{#if no}}b>{{else}}script>{{#xs}}{{count}}{{/xs}}{{/if}};{{x}}</script>{{count}}`, ``, `#<script>"#""#";"a b"</script>#`},
}

func TestExecuteCallsAHelperOnceForEachUse(t *testing.T) {
	for _, c := range misfits {
		calls := 0
		count := withHelpers(names{"count": func() string { calls++; return "#" }})
		got, err := execute(compile(t, c.source, count, partials("open", "<script>")), names{"raw": c.raw, "x": "a b", "xs": []int{1, 2}})
		require.NoError(t, err, c.source)
		assert.Equal(t, c.want, got, c.source)
		assert.Equal(t, strings.Count(c.want, "#"), calls, c.source)
	}
}

func TestExecuteReportsAPanicAfterAMisfit(t *testing.T) {
	rows := func(yield func(int) bool) {
		defer func() { panic("the cursor is broken") }()
		yield(1)
	}
	_, err := execute(compile(t, `{{{raw}}}{{#each rows}}x{{/each}}`), names{"raw": "<script>", "rows": rows})
	require.ErrorContains(t, err, "the cursor is broken")
	var placed *stache.Error
	assert.ErrorAs(t, err, &placed)
}
