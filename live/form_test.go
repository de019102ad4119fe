package live_test

import (
	"database/sql"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
)

func input(kind string) live.Control { return live.Control{Tag: "input", Type: kind} }

func checkable(kind, value string) live.Control {
	return live.Control{Tag: "input", Type: kind, Checks: true, Value: value, HasValue: value != ""}
}

// A field is a control that is bound to the name x, and its user.
type field struct {
	*recorder
	form   *live.Form
	target scope.Target
	model  func() any
	errors []error
}

func bind(t *testing.T, c live.Control, data any) *field {
	t.Helper()
	s := scope.New(data)
	path, err := scope.ParsePath("x")
	require.NoError(t, err)
	f := &field{recorder: newRecorder(), model: func() any {
		value, _, err := path.Read(s)
		assert.NoError(t, err)
		return value
	}}
	f.form = &live.Form{Control: c, Document: f.recorder, Node: 1}
	f.target, err = path.Target(s)
	require.NoError(t, err)
	t.Cleanup(compute.Effect(func() { f.form.Show(f.model()) }))
	return f
}

func bindValue[T any](t *testing.T, c live.Control, value T) (*field, *observe.Value[T]) {
	t.Helper()
	x := observe.NewValue(value)
	return bind(t, c, map[string]any{"x": x}), x
}

func (f *field) fire(e live.Event) {
	compute.Batch(func() {
		if err := f.form.Take(&e, f.target, f.model); err != nil {
			f.errors = append(f.errors, err)
		}
	})
}

// enter changes the control as typing does.
func (f *field) enter(value any) {
	if f.form.Checks {
		f.properties["checked"] = value
	} else {
		f.properties["value"] = value
	}
	f.fire(live.Event{Type: "input"})
}

// commit changes the control as a click does, or typing and leaving.
func (f *field) commit(value any) {
	f.enter(value)
	f.fire(live.Event{Type: "change"})
}

// guarded is a model with a setter.
type guarded[T any] struct {
	X     observe.Value[T]
	vet   func(T) (T, error)
	heard []T
}

func (g *guarded[T]) SetX(value T) error {
	g.heard = append(g.heard, value)
	value, err := g.vet(value)
	if err == nil {
		g.X.Set(value)
	}
	return err
}

var errRefused = errors.New("refused")

func refuse[T any](value T) (T, error) { return value, errRefused }

func TestControlText(t *testing.T) {
	at := time.Date(2024, 2, 29, 9, 30, 0, 0, time.FixedZone("", 3600))
	for _, c := range []struct {
		kind  string
		model any
		want  string
	}{
		{"text", nil, ""}, {"text", new(5), "5"}, {"text", observe.NewValue("a"), "a"}, {"text", time.March, "March"},
		{"number", nil, ""}, {"number", time.March, "3"}, {"range", uint8(7), "7"}, {"number", float32(0.1), "0.1"}, {"number", 1e7, "10000000"},
		{"date", at, "2024-02-29"}, {"month", &at, "2024-02"}, {"time", at, "09:30"}, {"datetime-local", at, "2024-02-29T09:30"},
		{"time", at.Add(time.Second), "09:30:01"}, {"date", at.Add(time.Second), "2024-02-29"}, {"text", at, "2024-02-29T09:30:00+01:00"},
		{"date", time.Time{}, ""}, {"date", "2024-01-01", "2024-01-01"},
		{"date", sql.NullTime{Time: at, Valid: true}, "2024-02-29"}, {"date", sql.NullTime{Time: at}, ""},
	} {
		assert.Equal(t, c.want, input(c.kind).Text(c.model), "%s %#v", c.kind, c.model)
	}
}

func TestControlChecked(t *testing.T) {
	for _, c := range []struct {
		kind, value string
		yes, no     any
	}{
		{"checkbox", "", true, nil},
		{"checkbox", "a", true, false},
		{"checkbox", "2", []int{1, 2}, []int{1}},
		{"checkbox", "a", observe.NewList("a"), observe.NewList[string]()},
		{"radio", "a", "a", "b"},
		{"radio", "0", 0, nil},
		{"radio", "false", false, true},
		{"radio", "a", true, false},
	} {
		assert.True(t, checkable(c.kind, c.value).Checked(c.yes), "%+v", c)
		assert.False(t, checkable(c.kind, c.value).Checked(c.no), "%+v", c)
	}
}

func TestShow(t *testing.T) {
	for name, c := range map[string]struct {
		control       live.Control
		first, second any
		want          []string
	}{
		"input":     {input("text"), "a", "b", []string{"value=a", "value=b", ".value=b"}},
		"same text": {input("text"), 1, "1", []string{"value=1"}},
		"password":  {input("password"), "a", "b", []string{".value=a", ".value=b"}},
		"file":      {input("file"), "a", "b", nil},
		"textarea":  {live.Control{Tag: "textarea"}, "a", nil, []string{"text a", "text ", ".value="}},
		"select":    {live.Control{Tag: "select"}, 1, []int{1, 2}, []string{".value=1", ".value=[1 2]"}},
		"checkbox":  {checkable("checkbox", ""), true, false, []string{"checked=", "remove checked", ".checked=false"}},
		"radio":     {checkable("radio", "b"), "a", "b", []string{"checked=", ".checked=true"}},
	} {
		f, x := bindValue(t, c.control, c.first)
		x.Set(c.second)
		assert.Equal(t, c.want, f.writes(), name)
	}
}

func TestTriggers(t *testing.T) {
	events := func(c live.Control) (names []string) {
		for _, trigger := range (&live.Form{Control: c}).Triggers() {
			names = append(names, trigger.Event)
		}
		return names
	}
	assert.Equal(t, []string{"input", "change", "compositionend", live.FormReset}, events(input("text")))
	assert.Equal(t, []string{"input", "change", live.Unchecked, live.FormReset}, events(checkable("radio", "a")))
}

func TestTypingIsLeftAlone(t *testing.T) {
	f, x := bindValue(t, input("text"), 1.0)
	for _, step := range []struct {
		typed string
		want  float64
	}{{"", 0}, {"-", 0}, {"-3", -3}, {"-3.", -3}, {"-3.50", -3.5}} {
		f.enter(step.typed)
		assert.Equal(t, step.want, x.Get())
		assert.Equal(t, step.typed, f.properties["value"])
	}
	f.fire(live.Event{Type: "change"})
	assert.Equal(t, "-3.50", f.properties["value"], "it is a way of writing the model")

	f.commit("many")
	assert.Equal(t, "-3.5", f.properties["value"])
	assert.Empty(t, f.errors)
	x.Set(2)
	assert.Equal(t, "2", f.properties["value"])
}

func TestCompositionIsLeftAlone(t *testing.T) {
	f, x := bindValue(t, input("text"), "")
	f.properties["value"] = "に"
	f.fire(live.Event{Type: "input", Composing: true})
	x.Set("other")
	assert.Equal(t, "に", f.properties["value"])

	f.fire(live.Event{Type: "compositionend"})
	assert.Equal(t, "に", x.Get())
	x.Set("")
	assert.Empty(t, f.properties["value"])
}

func TestSetterHearsOfAnEntryOnce(t *testing.T) {
	upper := &guarded[string]{vet: func(s string) (string, error) { return strings.ToUpper(s), nil }}
	f := bind(t, input("text"), upper)
	f.enter("ab")
	assert.Equal(t, "ab", f.properties["value"])
	f.fire(live.Event{Type: "change"})
	assert.Equal(t, "AB", f.properties["value"])
	assert.Equal(t, []string{"ab"}, upper.heard)

	locked := &guarded[bool]{vet: refuse[bool]}
	f = bind(t, checkable("checkbox", ""), locked)
	f.commit(true)
	f.commit(true)
	assert.Equal(t, false, f.properties["checked"])
	assert.Equal(t, []bool{true, true}, locked.heard)
	assert.Len(t, f.errors, 2)
	assert.ErrorIs(t, f.errors[0], errRefused)
}

func TestChangeWithoutInputIsTaken(t *testing.T) {
	f, x := bindValue(t, live.Control{Tag: "select"}, 1)
	f.enter("2")
	x.Set(1)
	f.properties["value"] = "2"
	f.fire(live.Event{Type: "change"})
	assert.Equal(t, 2, x.Get())
}

func TestChoiceThatTheModelCannotHoldIsAnError(t *testing.T) {
	f, _ := bindValue(t, live.Control{Tag: "select"}, 1)
	f.commit("all")
	assert.Equal(t, "1", f.properties["value"])
	require.Len(t, f.errors, 1)
	assert.ErrorContains(t, f.errors[0], `cannot use "all" as int`)

	f, _ = bindValue(t, checkable("checkbox", ""), 0)
	f.commit(true)
	require.Len(t, f.errors, 1)
	assert.ErrorContains(t, f.errors[0], "cannot use bool as int")
}

func TestUntypedModelKeepsItsType(t *testing.T) {
	for _, c := range []struct {
		control            live.Control
		model, entry, want any
	}{
		{input("text"), nil, "5", "5"},
		{input("text"), 1, "5", 5},
		{input("text"), 1, "five", "five"},
		{input("number"), nil, "5", 5.0},
		{input("number"), 1, "", nil},
		{input("number"), 1, "1.5", 1.5},
		{checkable("radio", "2"), 1.0, true, 2.0},
		{checkable("checkbox", "2"), []any{1.0}, true, []any{1.0, 2.0}},
		{checkable("checkbox", "007"), []any{1.0}, true, []any{1.0, "007"}},
		{checkable("checkbox", "2"), []int{}, true, []int{2}},
		{live.Control{Tag: "select"}, []any{1.0}, []any{"2", "3"}, []any{2.0, 3.0}},
	} {
		f, x := bindValue(t, c.control, c.model)
		f.commit(c.entry)
		assert.Equal(t, c.want, x.Get(), "%+v", c)
	}
}

func TestCheckboxGroup(t *testing.T) {
	f, x := bindValue(t, checkable("checkbox", "2"), []int(nil))
	f.commit(true)
	assert.Equal(t, []int{2}, x.Get())

	list := observe.NewList(1, 2, 3)
	f = bind(t, checkable("checkbox", "2"), map[string]any{"x": list})
	f.commit(false)
	assert.Equal(t, []int{1, 3}, list.Slice())
	f.commit(true)
	assert.Equal(t, []int{1, 3, 2}, list.Slice())
}

func TestListFromJSONStaysAListOfNumbers(t *testing.T) {
	data, err := observe.FromJSON([]byte(`{"x": [1]}`))
	require.NoError(t, err)
	f := bind(t, checkable("checkbox", "2"), data)
	f.commit(true)
	require.IsType(t, new(observe.List[any]), f.model())
	assert.Equal(t, []any{1.0, 2.0}, f.model().(*observe.List[any]).Slice())
}

func TestUncheckedRadio(t *testing.T) {
	f, own := bindValue(t, checkable("radio", "a"), true)
	f.fire(live.Event{Type: live.Unchecked})
	assert.False(t, own.Get())

	f, shared := bindValue(t, checkable("radio", "a"), "a")
	f.fire(live.Event{Type: live.Unchecked})
	assert.Equal(t, "a", shared.Get(), "the button that was checked writes the group's model")
}

func TestEditedTimeKeepsWhatIsNotShown(t *testing.T) {
	at := time.Date(2024, 2, 29, 9, 30, 0, 0, time.FixedZone("", 3600))
	for _, c := range [][3]string{
		{"date", "2025-01-02", "2025-01-02T09:30:00+01:00"},
		{"month", "2025-02", "2025-02-01T09:30:00+01:00"},
		{"time", "18:45", "2024-02-29T18:45:00+01:00"},
		{"datetime-local", "2025-01-02T03:04:05", "2025-01-02T03:04:05+01:00"},
		{"date", "", "0001-01-01T00:00:00Z"},
	} {
		f, x := bindValue(t, input(c[0]), at)
		f.commit(c[1])
		assert.Equal(t, c[2], x.Get().Format(time.RFC3339), c)
	}
}
