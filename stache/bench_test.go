package stache_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkExecute is for profiling. The comparison with other engines is in tests/bench.
func BenchmarkExecute(b *testing.B) {
	type row struct {
		ID       int
		Label    string
		Selected bool
	}
	rows := make([]row, 1000)
	for i := range rows {
		rows[i] = row{i, "brave amber anchor", i%100 == 0}
	}
	template := compile(b, `<table><tbody>{{#.}}<tr{{#selected}} class="danger"{{/selected}}><td class="col-md-1">{{id}}</td>`+
		`<td class="col-md-4"><a href="/rows/{{id}}">{{label}}</a></td><td class="col-md-6"></td></tr>{{/.}}</tbody></table>`)
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, template.Execute(io.Discard, rows))
	}
}
