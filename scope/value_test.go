package scope_test

import (
	"database/sql"
	"encoding/json"
	"iter"
	"math"
	"math/big"
	"net"
	"net/url"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func TestTruthy(t *testing.T) {
	for _, value := range []any{
		nil, false, 0, int8(0), uint(0), 0.0, math.Copysign(0, -1), math.NaN(), float32(math.NaN()), "", mode(""), level(0),
		[]int{}, []int(nil), []byte{}, [0]int{}, &stack{}, names(nil), observe.NewList[int](), &todos{}, slices.Values([]int{}),
		(*person)(nil), (*observe.List[int])(nil), iter.Seq[int](nil), (chan int)(nil), json.Number("0"), json.Number("0.0"),
		sql.NullString{String: "stale"}, &sql.NullTime{}, sql.NullBool{Valid: true}, sql.Null[int]{Valid: true},
	} {
		assert.False(t, scope.Truthy(value), "%#v", value)
	}
	for _, value := range []any{
		true, -1, 0.1, math.Inf(1), "false", "0", " ", []int{0}, &stack{0}, names{}, mapOf(), struct{}{}, &person{}, time.Time{},
		observe.NewList(0), slices.Values([]int{0}), errBroken, func(int) {}, json.Number("0.5"), sql.NullInt64{Int64: 1, Valid: true},
		struct { // no Scan method, so not a nullable
			Value int
			Valid bool
		}{},
	} {
		assert.True(t, scope.Truthy(value), "%#v", value)
	}
}

type version struct{ Major int }

func (version) MarshalText() ([]byte, error) { return []byte("v1"), nil }

func TestText(t *testing.T) {
	for _, c := range []struct {
		value any
		want  string
	}{
		{nil, ""}, {(*url.URL)(nil), ""}, {names(nil), ""}, {[]int(nil), ""},
		{false, "false"}, {0, "0"}, {int64(math.MinInt64), "-9223372036854775808"}, {uint64(math.MaxUint64), "18446744073709551615"},
		{4200000.0, "4200000"}, {0.000001, "0.000001"}, {1e21, "1e+21"}, {math.Copysign(0, -1), "0"}, {float32(0.1), "0.1"},
		{math.NaN(), "NaN"}, {1 + 2i, "(1+2i)"}, {json.Number("1.50"), "1.50"}, {big.NewInt(12), "12"}, {*big.NewInt(12), "12"},
		{mode("dark"), "dark"}, {level(1), "high"}, {errBroken, "broken"}, {90 * time.Second, "1m30s"}, {version{}, "v1"},
		{time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC), "2024-02-29 00:00:00 +0000 UTC"}, {url.URL{Path: "/a b"}, "/a%20b"},
		{[]byte("raw"), "raw"}, {json.RawMessage(`{}`), "{}"}, {net.IP{127, 0, 0, 1}, "127.0.0.1"}, {[]level{1, 0}, "high,low"},
		{sql.NullString{String: "x", Valid: true}, "x"}, {&sql.NullInt64{Int64: 5}, ""}, {sql.Null[level]{V: 1, Valid: true}, "high"},
		{[]any{1, nil, new("p"), observe.NewValue(2), []int{3, 4}}, "1,,p,2,[3,4]"},
		{observe.NewList("a", "b"), "a,b"}, {slices.Values([]int{1, 2}), "1,2"},
		{address{"Oslo"}, `{"City":"Oslo"}`}, {mapOf("b", 1, "a", 2), `{"b":1,"a":2}`},
	} {
		assert.Equal(t, c.want, scope.Text(c.value), "%#v", c.value)
	}
}

func TestTextPanicsInsteadOfHanging(t *testing.T) {
	list, object, boss := []any{nil}, names{}, &person{}
	list[0], object["self"], boss.Boss = list, object, boss
	for i, value := range []any{list, object, boss, []any{func() (int, error) { return 0, errBroken }}} {
		assert.Panics(t, func() { scope.Text(value) }, i)
	}
}

func TestEqual(t *testing.T) {
	slice, object, ada, now := []int{1}, names{}, &person{}, time.Now()
	type box struct{ Any any }
	for i, c := range []struct {
		a, b any
		want bool
	}{
		{nil, nil, true}, {nil, (*person)(nil), true}, {nil, []int(nil), true}, {nil, sql.NullInt64{}, true},
		{nil, 0, false}, {nil, "", false}, {nil, false, false}, {1, "1", false}, {1, true, false},
		{4200000, 4200000.0, true}, {uint8(1), int64(1), true}, {level(1), 1, true}, {float32(0.1), 0.1, true},
		{-1, uint64(math.MaxUint64), false}, {int64(1<<53 + 1), int64(1 << 53), false}, {float32(1 << 24), 1<<24 + 1, false},
		{math.NaN(), math.NaN(), false}, {json.Number("42"), 42, true}, {json.Number("1.50"), 1.5, true}, {json.Number("1"), "1", false},
		{mode("a"), "a", true}, {new("a"), new("a"), true}, {sql.NullString{String: "a", Valid: true}, "a", true},
		{now, now.In(time.FixedZone("", 3600)), true}, {&now, now, true}, {now, now.Add(1), false},
		{ada, ada, true}, {ada, &person{}, false}, {&address{"a"}, address{"a"}, true}, {address{"a"}, address{"b"}, false},
		{slice, slice, true}, {slice, []int{1}, false}, {object, object, true}, {object, names{}, false},
		{box{slice}, box{slice}, false}, {box{1}, box{slice}, false}, {box{1}, box{1}, true}, {TestEqual, TestEqual, false},
	} {
		assert.Equal(t, c.want, scope.Equal(c.a, c.b), "row %d: %v, %v", i, c.a, c.b)
		assert.Equal(t, c.want, scope.Equal(c.b, c.a), "row %d reversed", i)
	}
}
