package format_test

import (
	"database/sql"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

var data = map[string]any{
	"n": 1234567, "one": uint8(1), "price": -1234.565, "tenth": float32(0.1), "none": nil, "xs": []int{1},
	"due": time.Date(2024, 2, 29, 23, 30, 0, 0, time.FixedZone("CET", 3600)), "never": time.Time{}, "q": "a b/c:d&é+%20",
}

func execute(source string, data any, options ...stache.Option) (string, error) {
	var out strings.Builder
	err := stache.MustCompile(source, options...).Execute(&out, data)
	return out.String(), err
}

// A browser gets its data from the server as JSON, and must show the same.
func TestTextAndLiveAgree(t *testing.T) {
	json, err := observe.ToJSON(data)
	require.NoError(t, err)
	decoded, err := observe.FromJSON(json)
	require.NoError(t, err)
	for source, want := range map[string]string{
		`{{number n}} {{number 999}} {{number price}} {{number tenth}}`:                 "1,234,567 999 -1,234.565 0.1",
		`{{number n 2}} {{number price 2}} {{number price 0}}`:                          "1,234,567.00 -1,234.57 -1,235",
		`{{number 1.005 2}} {{number 999.999 2}} {{number -0.001 2}} {{number 0.5 0}}`:  "1.01 1,000.00 0.00 1",
		`{{number price 1 separator="." point=","}} {{number n separator=""}}`:          "-1.234,6 1234567",
		`[{{number none 2}}{{number ""}}] {{number "1500.5" 2}} {{number 1e21}}`:        "[] 1,500.50 1,000,000,000,000,000,000,000",
		`{{date due}} {{date due "Mon 2 Jan 15:04 MST"}} [{{date never}}{{date none}}]`: "2024-02-29 Thu 29 Feb 23:30 +0100 []",
		`{{printf "%08d %.1f %x %v %3s|%t%s" n one n n one true none}}`:                 "01234567 1.0 12d687 1234567   1|true",
		`{{printf "%*d" 3 7}}`:                                                             "  7",
		`{{printf "%d * %d%%*%s" one n none}}`:                                             "1 * 1234567%*",
		`{{printf "%d%% %-*.*f|%.[3]*[1]f" n 4 one one}}`:                                  "1234567% 1.0 |1234567.0",
		`{{plural one "day"}} {{plural 0 "day"}} {{plural 1.5 "foot" "feet"}}`:             "day days feet",
		`{{plural xs "item"}} {{plural none "item"}}`:                                      "item items",
		`{{add n 1 one}} {{sub one 3}} {{mul n 1000}} {{div 7 2}} {{div 8 2}} {{mod n 2}}`: "1234569 -2 1234567000 3.5 4 1",
		`{{add tenth 0.2}} {{mul 1.1 3}} {{add "2" 2}} [{{div n 0}}{{add n none}}]`:        "0.3 3.3 4 []",
		`{{sub 20 19.99}} {{add -100 100.1}} {{mod 0.3 0.1}} {{mod -5.35 0.1}}`:            "0.01 0.1 0 -0.05",
		`{{#each xs}}{{add @index 1}}{{/each}} {{#if (gt (mod n 2) 0)}}odd{{/if}}`:         "1 odd",
		`{{urlPath q}} {{urlQuery q}}`:                                                     "a%20b%2Fc%3Ad%26%C3%A9%2B%2520 a+b%2Fc%3Ad%26%C3%A9%2B%2520",
		`[{{date}}{{number}}{{#add}}x{{/add}}]`:                                            "[]",
	} {
		text, err := execute(source, data)
		require.NoError(t, err, source)
		assert.Equal(t, want, text, source)
		assert.Equal(t, want, stachetest.Mount(t, stache.MustCompile(source), decoded).Text(), "live: %s", source)
	}
}

func TestGoValues(t *testing.T) {
	text, err := execute(`{{number big}} {{add exact 2}} {{mul exact exact}} {{number valid 1}} {{number nan 2}} {{printf "%d %v" month month}}`, map[string]any{
		"big": uint64(math.MaxUint64), "exact": int64(1<<53 + 1), "valid": sql.NullInt64{Int64: 5, Valid: true}, "nan": math.NaN(), "month": time.March,
	})
	require.NoError(t, err)
	assert.Equal(t, "18,446,744,073,709,551,615 9007199254740995 8.11296384146067e+31 5.0 NaN 3 March", text)
}

func TestTheyYield(t *testing.T) {
	own := helpers.NewRegistry()
	own.RegisterSimple("number", func(int) string { return "registered" })
	text, err := execute(`{{number 1}} {{add 1 2}} {{date}}`,
		map[string]any{"add": func(int, int) string { return "method" }, "date": "today"}, stache.WithHelpers(own))
	require.NoError(t, err)
	assert.Equal(t, "registered method today", text)
}

func TestMistakes(t *testing.T) {
	for source, want := range map[string]string{
		`{{number q}}`:             `1:1: helper number: cannot use "a b`,
		`{{number n -1}}`:          "from 0 to 20 decimals",
		`{{number n seperator=1}}`: "not seperator=",
		`{{date n}}`:               "helper date: cannot use int as time.Time",
		`{{add n}}`:                "two or more numbers",
		`{{mul n due}}`:            "as a number",
		`{{plural n "a" "b" "c"}}`: "it takes a count",
	} {
		_, err := execute(source, data)
		assert.ErrorContains(t, err, want, source)
	}
}
