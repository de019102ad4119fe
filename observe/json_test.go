package observe_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

type item struct {
	Price observe.Value[float64] `json:"price"`
}

type cart struct {
	Owner  observe.Value[string] `json:"owner"`
	Items  observe.List[*item]   `json:"items"`
	Extra  observe.Map           `json:"extra"`
	Note   string                `json:"note"`
	OnSave func()                `json:"-"`
}

const cartJSON = `{"owner":"Ada","items":[{"price":1.5}],"extra":{"z":1,"a":[true]},"note":"n"}`

func toJSON(t *testing.T, v any) string {
	t.Helper()
	data, err := observe.ToJSON(v)
	require.NoError(t, err)
	return string(data)
}

func decode(t *testing.T, text string, into any) {
	t.Helper()
	require.NoError(t, observe.DecodeJSON([]byte(text), into))
}

func TestFromJSON(t *testing.T) {
	v, err := observe.FromJSON([]byte("\uFEFF" + `{"z":0,"list":[1,{"a":null}],"z":"last"}`))
	require.NoError(t, err)
	m := v.(*observe.Map)
	assert.Equal(t, []string{"z", "list"}, m.Keys())
	assert.Equal(t, "last", m.Get("z"))
	list := m.Get("list").(*observe.List[any])
	assert.Equal(t, 1.0, list.At(0))
	assert.IsType(t, m, list.At(1))

	v, err = observe.FromJSON([]byte("[\x00]\x00"))
	require.NoError(t, err)
	assert.IsType(t, list, v)
}

func TestFromJSONErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                       "line 1, column 1: expected a value, found the end of the text",
		"{\r\n \"é\": 1,\r\n}":   "line 3, column 1: expected a key in double quotes, found '}'",
		`["é" 2]`:                "line 1, column 6: expected ',' or ']', found '2'",
		"\"a\nb\"":               `line 1, column 3: expected the string's closing '"', found '\n'`,
		`{"a":[1e999]}`:          "line 1, column 7: a[0]: cannot store the JSON number 1e999 in a Go float64",
		"\"caf\xe9\"":            "line 1, column 5: byte 0xE9 is not UTF-8",
		strings.Repeat("[", 1e6): "line 1, column 10001: arrays and objects are nested more than 10000 deep",
	} {
		v, err := observe.FromJSON([]byte(text))
		assert.ErrorContains(t, err, want)
		assert.Nil(t, v)
	}
}

func TestDeepestJSONRoundTrips(t *testing.T) {
	text := strings.Repeat(`{"a":[`, 5000) + strings.Repeat("]}", 5000)
	model, err := observe.FromJSON([]byte(text))
	require.NoError(t, err)
	assert.Equal(t, text, toJSON(t, model))

	type tree struct {
		A observe.List[*tree] `json:"a"`
	}
	var root tree
	decode(t, text, &root)
	assert.Equal(t, text, toJSON(t, &root))
}

func TestToJSONIsTracked(t *testing.T) {
	var c cart
	seen := record(t, func() string { return toJSON(t, &c) })
	c.Owner.Set("Ada")
	c.Items.Append(new(item))
	c.Items.At(0).Price.Set(2)
	c.Extra.Set("k", 1)
	c.Extra.Set("k", 2)
	require.Len(t, *seen, 6)
	assert.Equal(t, `{"owner":"","items":[],"extra":{},"note":""}`, (*seen)[0])
	assert.Equal(t, `{"owner":"Ada","items":[{"price":2}],"extra":{"k":2},"note":""}`, (*seen)[5])
}

type ownSequence struct{ observe.Sequence }

func TestToJSONSeesThroughObservables(t *testing.T) {
	assert.Equal(t, `[1,2,"x",[1,2],7,[3],null]`, toJSON(t, []any{
		observe.NewValue(observe.NewValue(1)),
		compute.New(func() int { return 2 }),
		compute.NewWritable(func() string { return "x" }, nil),
		observe.NewList[byte](1, 2),
		observe.NewValue(*big.NewInt(7)),
		ownSequence{observe.NewList(3)},
		(*observe.Map)(nil),
	}))
}

func TestToJSONOfCopiesLeavesSubscriptionsAlone(t *testing.T) {
	type nested struct{ Item observe.Value[item] }
	copies := map[string]nested{"a": {}}
	before := compute.Subscriptions()
	seen := record(t, func() string { return toJSON(t, copies) })
	assert.Equal(t, []string{`{"a":{"Item":{"price":0}}}`}, *seen)
	assert.Equal(t, before, compute.Subscriptions())
}

func TestOptionsApplyToWhatIsHeld(t *testing.T) {
	var model struct {
		Text     observe.Value[string]    `json:",omitempty"`
		Pointer  *observe.Value[int]      `json:",omitempty"`
		List     observe.List[int]        `json:",omitempty"`
		Map      observe.Map              `json:",omitzero"`
		Time     observe.Value[time.Time] `json:",omitzero"`
		Length   *compute.Compute[int]    `json:",omitempty"`
		ID       observe.Value[int64]     `json:",omitempty,string"` //nolint:staticcheck // ToJSON quotes what it holds
		Callback func()
		Done     chan bool
	}
	model.Pointer, model.Length = observe.NewValue(0), compute.New(model.List.Len)
	seen := record(t, func() string { return toJSON(t, &model) })
	decode(t, `{"Text":"t","Pointer":1,"List":[1],"Map":{"a":1},"ID":"9007199254740993","Callback":1}`, &model)
	assert.Equal(t, []string{`{}`, `{"Text":"t","Pointer":1,"List":[1],"Map":{"a":1},"Length":1,"ID":"9007199254740993"}`}, *seen)
}

// branch gets its JSON methods from the list.
type branch struct{ observe.List[*branch] }

// relay hands its JSON to encoding/json, and then back.
type relay struct{ next observe.Value[*relay] }

func (r *relay) MarshalJSON() ([]byte, error) { return json.Marshal(&r.next) }

func TestToJSONRefusesCycles(t *testing.T) {
	plain, slice := map[string]any{}, []any{nil}
	plain["a"], plain["b"], slice[0] = plain, plain, slice
	m, list, value, b, r := new(observe.Map), observe.NewList[any](), new(observe.Value[any]), new(branch), new(relay)
	m.Set("self", m)
	list.Append(list, list)
	value.Set(value)
	b.Append(b, b)
	r.next.Set(r)
	var c *compute.Compute[any]
	c = compute.New(func() any { return c })
	for _, v := range []any{plain, slice, m, list, value, b, r, c} {
		_, err := observe.ToJSON(v)
		assert.ErrorContains(t, err, "cyclic", "%T", v)
	}
	shared := observe.NewList(1)
	assert.Equal(t, "[[1],[1]]", toJSON(t, []any{shared, shared}))
}

func TestToJSONRefusesEndlessData(t *testing.T) {
	var endless func() any
	endless = func() any { return []any{compute.New(endless)} }
	_, err := observe.ToJSON(endless())
	require.ErrorContains(t, err, "nested too deeply")
	assert.Less(t, len(err.Error()), 200)
}

func TestToJSONErrorsNameThePath(t *testing.T) {
	var c cart
	c.Items.Append(new(item), new(item))
	c.Items.At(1).Price.Set(math.NaN())
	_, err := observe.ToJSON(&c)
	require.EqualError(t, err, "observe: encoding JSON: items[1].price: JSON has no number NaN")

	broken := errors.New("broken")
	_, err = observe.ToJSON(map[string]any{"total": compute.New(func() int { panic(broken) })})
	assert.ErrorIs(t, err, broken)
	assert.ErrorContains(t, err, "total: ")
}

func TestDecodeJSONIsOneChange(t *testing.T) {
	var c cart
	seen := record(t, func() string { return toJSON(t, &c) })
	decode(t, cartJSON, &c)
	assert.Equal(t, []string{cartJSON}, (*seen)[1:])
	assert.IsType(t, new(observe.List[any]), c.Extra.Get("a"))
}

func TestDecodeJSONDepthOfAny(t *testing.T) {
	var model struct {
		Value  observe.Value[any]
		List   observe.List[any]
		Plain  any
		Nested observe.Value[[]any]
	}
	decode(t, `{"value":{},"list":[[]],"plain":{},"nested":[{}]}`, &model)
	assert.IsType(t, new(observe.Map), model.Value.Get())
	assert.IsType(t, new(observe.List[any]), model.List.At(0))
	assert.Equal(t, map[string]any{}, model.Plain)
	assert.Equal(t, []any{map[string]any{}}, model.Nested.Get())
}

func TestDecodeJSONReplacesAMap(t *testing.T) {
	var m observe.Map
	decode(t, `{"a":1,"b":2,"c":3}`, &m)
	a, keys := record(t, func() any { return m.Get("a") }), record(t, m.Keys)
	decode(t, `{"d":4,"c":0,"a":1}`, &m)
	decode(t, `{"d":5,"c":0,"a":1}`, &m)
	assert.Equal(t, []any{1.0}, *a)
	assert.Equal(t, [][]string{{"a", "b", "c"}, {"d", "c", "a"}}, *keys)
}

func TestDecodeJSONNull(t *testing.T) {
	number, pointer, list := observe.NewValue(1), observe.NewValue(new(1)), observe.NewList(1)
	decode(t, `[null,null,null]`, &[3]any{number, pointer, list})
	assert.Equal(t, `[1,null,[]]`, toJSON(t, []any{number, pointer, list}))

	model := struct{ List *observe.List[int] }{list}
	decode(t, `{"List":null}`, &model)
	assert.Same(t, list, model.List, "views follow this one")
}

func TestDecodeJSONIntoComputes(t *testing.T) {
	var sets []int
	model := struct {
		ReadOnly, Missing *compute.Compute[int]
		Writable          *compute.Writable[int]
	}{
		ReadOnly: compute.New(func() int { return 1 }),
		Writable: compute.NewWritable(func() int { return 0 }, func(n int) { sets = append(sets, n) }),
	}
	decode(t, `{"ReadOnly":"x","Missing":2,"Writable":3}`, &model)
	require.Error(t, observe.DecodeJSON([]byte(`{"Writable":4,"Writable":"x"}`), &model))
	assert.Equal(t, 1, model.ReadOnly.Get())
	assert.Nil(t, model.Missing)
	assert.Equal(t, []int{3}, sets)
}

func TestDecodeJSONErrorChangesNothing(t *testing.T) {
	var c cart
	decode(t, cartJSON, &c)
	seen := record(t, func() string { return toJSON(t, &c) })
	for rest, want := range map[string]string{
		`"items":[{},{"price":"1"}]}`: "items[1].price: cannot store the JSON string in a Go float64",
		`"items":{}}`:                 "items: cannot store the JSON object in a Go observe.List[",
		`"extra":[]}`:                 "extra: cannot store the JSON array in a Go observe.Map",
		`"items":[`:                   "expected a value",
	} {
		assert.ErrorContains(t, observe.DecodeJSON([]byte(`{"owner":"Bob","note":"x","extra":{},`+rest), &c), want)
	}
	assert.Len(t, *seen, 1)
	assert.Equal(t, cartJSON, toJSON(t, &c))
}

func TestDecodeJSONNeedsAPointer(t *testing.T) {
	for _, into := range []any{nil, 1, (*int)(nil), map[string]any{}} {
		assert.ErrorContains(t, observe.DecodeJSON([]byte("1"), into), "needs a pointer")
	}
}

// tally cannot unmarshal into its zero value.
type tally struct{ seen map[string]int }

func (t *tally) UnmarshalText(text []byte) error {
	t.seen[string(text)]++
	return nil
}

func TestDecodeJSONWithMethodsThatNeedSettingUp(t *testing.T) {
	var model struct {
		Tally tally
		Tags  struct{ *observe.List[string] }
	}
	model.Tally.seen, model.Tags.List = map[string]int{}, observe.NewList[string]()
	decode(t, `{"Tally":"a","Tags":["b"]}`, &model)
	assert.Equal(t, map[string]int{"a": 1}, model.Tally.seen)
	assert.Equal(t, []string{"b"}, model.Tags.Slice())
}

func TestNestedUnmarshalersAreNotExponential(t *testing.T) {
	text := strings.Repeat("[", 300) + strings.Repeat("]", 300)
	var root branch
	decode(t, text, &root)
	assert.Equal(t, text, toJSON(t, &root))
}

func TestEncodingJSONWorksOnModels(t *testing.T) {
	var c cart
	owners := record(t, c.Owner.Get)
	require.NoError(t, json.Unmarshal([]byte(cartJSON), &c))
	data, err := json.Marshal(&c)
	require.NoError(t, err)
	assert.Equal(t, cartJSON, string(data))
	assert.Equal(t, []string{"", "Ada"}, *owners)
}

func TestHeavyPackagesAreNotLinked(t *testing.T) {
	if runtime.GOARCH == "wasm" {
		t.Skip("needs the go command")
	}
	list := exec.CommandContext(t.Context(), "go", "list", "-deps", ".")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := list.Output()
	require.NoError(t, err)
	assert.NotContains(t, strings.Fields(string(out)), "encoding/json")
	assert.NotContains(t, strings.Fields(string(out)), "regexp")
}
