package observe_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/big"
	"net/netip"
	"reflect"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
)

// These tests hold the package to encoding/json, on values with nothing observable in them.

type (
	Left struct {
		Clash, Deep int
		Tagged      int `json:"Won"`
	}
	Right struct{ Clash, Won, OnlyRight int }
	inner struct{ Promoted string }
	Label string

	embedding struct {
		Left
		*Right
		inner
		Label
		Deep string
	}
	Recursive struct {
		*Recursive
		N int
	}
	hiddenPointer struct{ *inner }
	namedInner    struct {
		inner `json:"in,omitzero"`
	}
)

type options struct {
	Renamed int             `json:"re-named"`
	Skipped int             `json:"-"`
	Dash    int             `json:"-,"` //nolint:staticcheck // this spelling is what is tested
	Text    string          `json:",omitempty"`
	Slice   []int           `json:",omitempty"`
	Any     any             `json:",omitempty"`
	Pointer *int            `json:",omitempty"`
	Float   float64         `json:",omitempty"`
	Kept    []int           `json:",omitzero"`
	Time    time.Time       `json:",omitzero"`
	Inner   inner           `json:",omitzero"`
	Odd     zeroWhenOne     `json:",omitzero"`
	OddPtr  *zeroWhenOne    `json:",omitzero"`
	Raw     json.RawMessage `json:",omitempty"`
}

type quotedFields struct {
	Int     int64   `json:",string"`
	Bool    bool    `json:",string"`
	Text    string  `json:",string"`
	Float   float32 `json:",string"`
	Pointer *uint8  `json:",string"`
}

type zeroWhenOne int

func (z *zeroWhenOne) IsZero() bool { return *z == 1 }

// shout has its methods on the pointer.
type shout uint8

func (s *shout) MarshalText() ([]byte, error) { return bytes.Repeat([]byte("!"), int(*s)), nil }
func (s *shout) UnmarshalText(text []byte) error {
	*s = shout(len(text))
	return nil
}

type mixture struct {
	B bool
	I int8
	U uint64
	F float32
	S string
	P **int
	A any
	L []any
	D []byte
	R [2]int
	M map[int]string
	K map[string]*mixture
	N json.Number
	J json.RawMessage
	T shout
	E embedding
}

func TestToJSONMatchesEncodingJSON(t *testing.T) {
	for _, v := range []any{
		nil, true, -7, uint64(math.MaxUint64), uintptr(3), new(new(4)), (*int)(nil),
		0.0, math.Copysign(0, -1), 4200000.0, 1e20, 1e21, 1e-6, 1e-7, 1.5e-10, 1e-100, math.MaxFloat64,
		float32(0.1), float32(1e-6), float32(1e21), float32(9e-7), math.NaN(), math.Inf(-1),
		"", "\"\\/\b\f\n\r\t\x00\x1f\x7f", "</script>&\u2028\u2029", "é😀\uFFFD\xff\xc3",
		[]int(nil), []int{}, [0]int{}, [2]byte{1, 2}, []byte(nil), []byte{}, []byte("\xfb\xff?"), []any{1, "a", nil},
		map[string]int(nil), map[string]any{"b": 1, "a": map[Label]int{"<": 1}, "": nil}, map[int]int{10: 1, 9: 2, -1: 3},
		map[uint8]bool{1: true}, map[netip.Addr]int{netip.IPv6Loopback(): 1}, map[*shout]int{nil: 1}, map[bool]int{true: 1},
		shout(2), new(shout(2)), []shout{1, 2}, [1]shout{1}, &[1]shout{1}, map[string]shout{"a": 1},
		time.Date(2020, 1, 2, 3, 4, 5, 6, time.UTC), big.NewInt(5), (*big.Int)(nil),
		json.RawMessage(" { \"a \\\" <\u2028\" : [ 1 ,\n\"\\\\\" ] } "), json.RawMessage(nil), json.RawMessage("{"),
		json.Number(""), json.Number("1e400"), json.Number("one"), json.Number(" 1"),
		embedding{}, embedding{Left{1, 2, 3}, &Right{4, 5, 6}, inner{"p"}, "l", "d"}, Recursive{&Recursive{N: 1}, 2},
		hiddenPointer{}, hiddenPointer{&inner{"p"}}, namedInner{}, namedInner{inner{"p"}},
		options{}, &options{Odd: 1, OddPtr: new(zeroWhenOne(1)), Slice: []int{}, Kept: []int{}, Float: math.Copysign(0, -1)},
		options{1, 2, 3, "t", []int{1}, 0, new(0), 1, nil, time.Unix(1, 0).UTC(), inner{"p"}, 2, new(zeroWhenOne), []byte("1")},
		quotedFields{}, quotedFields{math.MaxInt64, true, `<"`, 0.1, new(uint8(3))},
		mixture{}, &mixture{}, func() {}, make(chan int), 1i, []any{func() {}},
	} {
		assertEncodesAlike(t, v)
	}
}

func assertEncodesAlike(t *testing.T, v any) {
	t.Helper()
	want, wantErr := json.Marshal(v)
	got, err := observe.ToJSON(v)
	assert.Equal(t, wantErr != nil, err != nil, "%#v: %v, %v", v, wantErr, err)
	assert.Equal(t, string(want), string(got), "%#v", v)
}

var documents = []string{
	``, ` `, `null`, `nul`, `true`, `truex`, ` false `, `0`, `-0`, `01`, `-`, `1.`, `.5`, `1e`, `1E+2`, `1.5`, `300`, `-1`, `1e999`,
	`9007199254740993`, `""`, `"aGk="`, `"12"`, `"\u00e9\ud83d\ude00\ud83d\u0041\ude00\/\b"`, `"\x"`, `"\u12"`, `"\u+123"`, "\"a\nb\"",
	`"a`, `"\`, `[]`, `[1]`, `[1,2,3]`, `[1,]`, `[,1]`, `[1 2]`, `[null,"a",[{}]]`, `[`, `{}`, `{,}`, `{"a":1,}`, `{"a" 1}`, `{a:1}`,
	`{} {}`, `{"a":1,"a":2}`, `{"1":"x","-2":null}`, `{"::1":1}`, `"2020-01-02T03:04:05Z"`,
	`{"b":true,"i":-128,"u":18446744073709551615,"f":0.1,"s":"x","p":1,"a":{"k":[1]},"l":[],"d":"AQI=","r":[1]}`,
	`{"M":{"1":"a"},"K":{"x":{"I":1},"y":null},"N":1e400,"J":[ 1 ],"T":"abc","unknown":[1e999]}`,
	`{"B":null,"P":null,"A":null,"L":null,"M":null,"J":null,"T":null,"R":null,"E":null}`,
	`{"I":128}`, `{"U":-1}`, `{"F":1e39}`, `{"D":"!"}`, `{"D":[1,2]}`, `{"N":"1"}`, `{"N":"x"}`, `{"T":1}`, `{"ſ":"long s"}`,
	`{"Clash":1,"Won":2,"onlyright":3,"Promoted":"p","Label":"l","Deep":"d","N":4,"in":{"Promoted":"q"}}`,
	`{"re-named":1,"Skipped":2,"-":3,"Time":null,"Pointer":5}`,
	`{"Int":"9007199254740993","Bool":"true","Text":"\"a\"","Float":"0.5","Pointer":"3"}`,
	`{"Int":1}`, `{"Int":""}`, `{"Int":" 1"}`, `{"Int":null}`, `{"Pointer":"null"}`, `{"Text":"a"}`, `{"Bool":"1"}`,
}

func TestDecodeJSONMatchesEncodingJSON(t *testing.T) {
	for _, target := range []func() any{
		fresh[any], fresh[bool], fresh[int64], fresh[uint8], fresh[float64], fresh[string], fresh[*int], fresh[error],
		fresh[[]int], fresh[[]byte], fresh[[2]any], fresh[map[string]any], fresh[map[int8]*string], fresh[map[netip.Addr]int],
		fresh[time.Time], fresh[big.Int], fresh[json.Number], fresh[json.RawMessage], fresh[shout], fresh[mixture],
		fresh[embedding], fresh[Recursive], fresh[hiddenPointer], fresh[namedInner], fresh[options], fresh[quotedFields],
		func() any { return new(any(new(5))) },
		func() any { return &map[string]int{"kept": 1} },
		func() any {
			return &mixture{B: true, P: new(new(2)), A: "a", L: []any{1}, R: [2]int{8, 9}, M: map[int]string{5: "kept"}}
		},
	} {
		for _, document := range documents {
			assertDecodesAlike(t, []byte(document), target)
		}
	}
}

func fresh[T any]() any { return new(T) }

func assertDecodesAlike(t *testing.T, data []byte, target func() any) {
	t.Helper()
	want, got := target(), target()
	wantErr, err := json.Unmarshal(data, want), observe.DecodeJSON(data, got)
	if wantErr != nil {
		want = target() // encoding/json stores what it can
	}
	assert.Equal(t, wantErr != nil, err != nil, "%s into %T: %v, %v", data, got, wantErr, err)
	if !reflect.DeepEqual(want, got) {
		assert.Failf(t, "decoded differently", "%s\nwant %#v\n got %#v", data, want, got)
	}
	assertEncodesAlike(t, got)
}

func FuzzJSON(f *testing.F) {
	for _, document := range documents {
		f.Add(document)
	}
	f.Fuzz(func(t *testing.T, text string) {
		data := []byte(text)
		assertEncodesAlike(t, text)
		assertEncodesAlike(t, json.RawMessage(text))
		if !utf8.Valid(data) || strings.ContainsAny(text, "\x00\uFEFF") {
			_, _ = observe.FromJSON(data) // other encodings, where the two differ on purpose
			return
		}
		assertDecodesAlike(t, data, fresh[any])
		if strings.Count(strings.ToLower(text), `"d"`) < 2 { // encoding/json lets an old slice show through nulls
			assertDecodesAlike(t, data, fresh[mixture])
		}

		var want, got any
		model, err := observe.FromJSON(data)
		require.Equal(t, json.Unmarshal(data, &want) == nil, err == nil)
		if err == nil {
			require.NoError(t, json.Unmarshal([]byte(toJSON(t, model)), &got))
			assert.Equal(t, want, got)
		}
	})
}
