package stache_test

import (
	"database/sql"
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestComparisons(t *testing.T) {
	const less, equal, more, unordered = "lt le", " le ge", " ge gt", ""
	template := compile(t, `{{#lt a b}}lt{{/lt}}{{#if (le a b)}} le{{/if}}{{#ge(a, b)}} ge{{/ge}}{{#gt a b}} gt{{else}}{{/gt}}`)
	noon := time.Date(2024, 2, 29, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		a, b any
		want string
	}{
		{2, 10, less}, {2, 2.0, equal}, {uint8(3), -1, more}, {uint64(math.MaxUint64), -1, more}, {int64(1<<53 + 1), int64(1 << 53), more},
		{float32(0.1), 0.1, equal}, {json.Number("9"), 10, less}, {new(5), sql.NullInt64{Int64: 4, Valid: true}, more}, {time.Second, time.Minute, less},
		{"2", "10", more}, {"", "a", less},
		{noon, noon.In(time.FixedZone("", 3600)), equal}, {&noon, noon.Add(1), less}, {noon, "2024-01-01", more},
		{"2024-02-29T12:30:00+01:00", "2024-02-29T12:00:00Z", less},
		{nil, 1, unordered}, {math.NaN(), 1, unordered}, {"1", 1, unordered}, {true, false, unordered}, {[]int{1}, []int{1}, unordered},
	} {
		data := names{"a": c.a, "b": c.b}
		out, err := execute(template, data)
		require.NoError(t, err)
		assert.Equal(t, c.want, out, "%v and %v", c.a, c.b)
		assert.Equal(t, c.want, stachetest.Mount(quiet{t}, template, data).Text(), "live: %v and %v", c.a, c.b)
	}
}

func TestComparisonsYield(t *testing.T) {
	template := compile(t, `{{lt}} [{{lt 1 2}}] {{gt 1 2}} {{ge 1 2}} [{{le}}{{le 1}}]`, withHelpers(names{"ge": func(int, int) string { return "helper" }}))
	out, err := execute(template, names{"lt": "Lithuanian", "gt": func(int, int) string { return "data" }})
	require.NoError(t, err)
	assert.Equal(t, "Lithuanian [] data helper []", out)
}

func TestStrictComparisons(t *testing.T) {
	for source, want := range map[string]string{
		`{{gt 1}}`:       "gt takes two arguments, not 1",
		`{{gt 1 "a"}}`:   "gt cannot compare int with string",
		`{{number 1 2}}`: `"number" is not defined: import _ "github.com/livestache/livestache/helpers/format"`,
	} {
		_, err := execute(compile(t, source, stache.WithStrict()), nil)
		assert.ErrorContains(t, err, want)
	}
}
