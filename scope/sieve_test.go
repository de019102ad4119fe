package scope_test

import (
	"database/sql"
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/inside"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func TestASieveRulesOutOnlyWhatDiffers(t *testing.T) {
	type point struct{ X int }
	type label string
	first, now, seven := &point{1}, time.Now(), 7
	values := []any{
		nil, (*point)(nil), true, false, 0, math.Copysign(0, -1), 7, int8(7), uint(7), 7.0, float32(7), &seven, json.Number("7"),
		0.1, float32(0.1), math.NaN(), 1<<53 + 1, float64(1 << 53), uint64(1<<53 + 1), "7", label("7"), "",
		sql.NullInt64{Int64: 7, Valid: true}, &sql.NullString{}, first, &point{1}, point{1}, now, now.UTC(), &now,
		[2]byte{1, 2}, &[2]byte{1, 2}, [2]byte{1, 3}, []int{1}, map[string]any{},
	}
	var chosen observe.Value[any]
	outer := scope.New(map[string]any{"chosen": &chosen})
	path, err := scope.ParsePath("chosen")
	require.NoError(t, err)
	ruledOut := make([]bool, len(values))
	for i, value := range values {
		row := outer.Push(point{}, new(observe.Map))
		defer compute.Effect(func() { ruledOut[i] = inside.Sieve(path, row)(value) })()
	}
	count := 0
	for _, a := range values {
		chosen.Set(a)
		for i, b := range values {
			if ruledOut[i] {
				count++
				assert.False(t, scope.Equal(a, b), "%#v and %#v", a, b)
			}
		}
	}
	assert.Greater(t, count, len(values)*len(values)/3)
}
