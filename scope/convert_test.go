package scope_test

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"html/template"
	"math"
	"net/netip"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func TestConvert(t *testing.T) {
	day := time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC)
	for i, c := range []struct{ from, want any }{
		{nil, 0}, {nil, ""}, {nil, (*int)(nil)}, {(*person)(nil), person{}}, {observe.NewValue("3"), 3}, {func() int { return 3 }, "3"},
		{3.0, 3}, {3, 3.0}, {255, uint8(255)}, {0.5, float32(0.5)}, {1e18, int64(1e18)}, {level(1), 1}, {json.Number("12"), 12},
		{" 12 ", 12}, {"3.", 3}, {"1e3", 1000}, {"-.5", -0.5}, {"", 0}, {"9007199254740993", int64(9007199254740993)},
		{"true", true}, {"", false}, {true, "true"}, {4200000.0, "4200000"}, {level(1), "high"}, {errBroken, "broken"},
		{" a ", mode(" a ")}, {mode("a"), "a"}, {"a", []byte("a")}, {[]byte("a"), "a"}, {json.RawMessage("1"), "1"},
		{"high", level(1)}, {"::1", netip.IPv6Loopback()}, {"", netip.Addr{}}, {"90s", 90 * time.Second},
		{"2024-02-29", day}, {"2024-02-29T09:30", day.Add(570 * time.Minute)}, {"2024-02-29T00:00:00Z", day}, {"", time.Time{}}, {&day, day},
		{"5", new(5)}, {"", (*int)(nil)}, {" ", (*int)(nil)}, {"", new("")}, {new(5), 5.0}, {address{"a"}, &address{"a"}},
		{"5", sql.NullInt64{Int64: 5, Valid: true}}, {"", sql.NullInt64{}}, {"", sql.NullString{Valid: true}},
		{"2024-02-29", sql.NullTime{Time: day, Valid: true}}, {&sql.NullInt64{Int64: 5, Valid: true}, "5"},
		{sql.NullString{String: "stale"}, ""}, {sql.NullInt64{}, (*int)(nil)},
		{[]any{1.0, "2"}, []int{1, 2}}, {observe.NewList(1, 2), []string{"1", "2"}}, {slices.Values([]int{1}), stack{1}}, {&stack{1}, []float64{1}},
		{mapOf("1", 2.0), map[int]int{1: 2}}, {mapOf("a", 1), names{"a": 1}},
		{mapOf("name", "Ada", "zip_code", 1, "id", 7.0, "city", "Oslo", "password", "x", "unknown", 1, "boss", names{"alias": "B"}),
			person{Name: "Ada", Zip: "1", Audit: &Audit{ID: 7}, address: address{"Oslo"}, Boss: &person{Nick: "B"}}},
		{template.HTML("<b>"), "<b>"}, {"", template.HTML("")},
	} {
		got, err := scope.Convert(c.from, reflect.TypeOf(c.want))
		if assert.NoError(t, err, "row %d", i) {
			assert.Equal(t, c.want, got.Interface(), "row %d: %#v", i, c.from)
		}
	}
}

func TestConvertFillsObservables(t *testing.T) {
	data, err := observe.FromJSON([]byte(`{"owner": "Ada", "items": [1, 2], "tags": {"b": 1, "a": 2}}`))
	require.NoError(t, err)
	v, err := scope.Convert(data, reflect.TypeFor[*cart]())
	require.NoError(t, err)
	c := v.Interface().(*cart)
	assert.Equal(t, "Ada", c.Owner.Get())
	assert.Equal(t, []int{1, 2}, c.Items.Slice())
	assert.Equal(t, []string{"b", "a"}, c.Tags.Keys())
}

func TestConvertErrors(t *testing.T) {
	type tree struct{ Kids observe.List[*tree] }
	type hidden struct{ *address }
	cyclic := names{}
	cyclic["boss"], cyclic["kids"] = cyclic, []any{cyclic, cyclic}
	for _, c := range []struct {
		from, to any
		want     string
	}{
		{1.5, 0, "1.5 does not fit in int"},
		{256, uint8(0), "256 does not fit in uint8"},
		{-1, uint(0), "-1 does not fit in uint"},
		{math.NaN(), 0, "NaN does not fit in int"},
		{1e39, float32(0), "does not fit in float32"},
		{int64(1<<53 + 1), 0.0, "9007199254740993 does not fit in float64"},
		{"12px", 0, `cannot use "12px" as int`},
		{"NaN", 0.0, `cannot use "NaN" as float64`},
		{"yes", false, `cannot use "yes" as bool`},
		{"2023-02-29", time.Time{}, "as a date or time"},
		{"x", netip.Addr{}, "ParseAddr"},
		{"x", sql.NullInt64{}, `cannot use "x" as int64`},
		{1, false, "cannot use int as bool"},
		{address{}, "", "cannot use scope_test.address as string"},
		{[]int{1}, 0, "cannot use []int as int"},
		{names{"year": 2024}, time.Time{}, "as time.Time"},
		{1, []fmt.Stringer{}, "cannot use int as []fmt.Stringer"},
		{1, &compute.Writable[int]{}, "cannot use int as compute.Writable[int]"},
		{names{"boss": names{"id": "x"}}, &person{}, `at boss: at id: cannot use "x" as int`},
		{names{"city": "Oslo"}, hidden{}, "cannot make the unexported *scope_test.address"},
		{cyclic, person{}, "nested too deeply, or cyclic"},
		{cyclic, &tree{}, "nested too deeply, or cyclic"},
		{"<b>", template.HTML(""), "cannot use string as template.HTML, which is trusted"},
		{template.URL("<b>"), template.HTML(""), "which is trusted"},
		{errBroken, template.JS(""), "which is trusted"},
		{[]string{"<b>"}, []template.HTML{}, "which is trusted"},
		{func() (int, error) { return 0, errBroken }, 0, "broken"},
	} {
		_, err := scope.Convert(c.from, reflect.TypeOf(c.to))
		assert.ErrorContains(t, err, c.want)
	}
}
