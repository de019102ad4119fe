package stache_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

var twice = withHelpers(names{"twice": func(v any, o *helpers.Options) []helpers.Content {
	return []helpers.Content{o.Fn(o.Context), o.Fn(v)}
}})

// checkInvariant holds a generated view to a fresh one and to Execute, after each of some changes. It returns how many
// times it could compare with Execute, which writes nothing when a tag fails.
func checkInvariant(t *testing.T, choices []byte) (compared int) {
	t.Helper()
	before := compute.Subscriptions()
	g := &generator{choices: choices}
	source := g.template(markupForms, 2)
	defer compute.OnError(func(err error) {
		if !isRefusal(err) && !errors.Is(err, stache.ErrLimit) && !isUnfitData(err) {
			t.Errorf("%s reported %v", source, err)
		}
	})()
	template := compile(t, source, stache.WithPartials(generatedPartials), twice, stache.WithLimits(stache.Limits{Depth: 60}))
	data := g.object(2)
	view := stachetest.Mount(quiet{t}, template, data)
	for step, change := 0, "nothing"; step < 8; step, change = step+1, g.change(data) {
		if _, cyclic := observe.ToJSON(data); cyclic != nil {
			break
		}
		out, err := execute(template, data)
		if errors.Is(err, stache.ErrLimit) {
			break
		}
		json, _ := observe.ToJSON(data)
		state := fmt.Sprintf("%s\nafter %s: %s", source, change, json)
		fresh := stachetest.Mount(quiet{t}, template, data)
		require.Equal(t, fresh.HTML(), view.HTML(), "a fresh view of %s", state)
		failed := slices.ContainsFunc(fresh.Errors(), func(err error) bool { return !isRefusal(err) })
		require.Equal(t, err != nil, failed, "Execute gave %v and a view %v for %s", err, fresh.Errors(), state)
		fresh.Close()
		if err == nil {
			require.Equal(t, canonical(t, out), view.HTML(), "Execute of %s\n%s", state, out)
			compared++
		}
	}
	view.Close()
	require.Equal(t, before, compute.Subscriptions(), source)
	require.Zero(t, view.Counts().Handles, source)
	return compared
}

func isRefusal(err error) bool {
	placed, ok := errors.AsType[*stache.Error](err)
	return ok && strings.HasPrefix(placed.Err.Error(), "refused ")
}

// isUnfitData reports the failures that generated data can cause: a loop over a number, or printing a cycle.
func isUnfitData(err error) bool {
	placed, ok := errors.AsType[*stache.Error](err)
	return ok && (strings.HasPrefix(placed.Err.Error(), "cannot iterate over ") || strings.HasSuffix(placed.Err.Error(), "contains itself"))
}

// quiet keeps refused data out of the log.
type quiet struct{ testing.TB }

func (quiet) Log(...any) {}

func seeded(seed int) []byte {
	choices := make([]byte, 1500)
	_, _ = rand.NewChaCha8([32]byte{byte(seed), byte(seed >> 8), byte(seed >> 16)}).Read(choices)
	return choices
}

func TestLiveEqualsFresh(t *testing.T) {
	const seeds = 120
	compared := 0
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { compared += checkInvariant(t, seeded(seed)) })
	}
	require.Greater(t, compared, seeds*4, "most generated templates must render")
}

func FuzzLiveEqualsFresh(f *testing.F) {
	for seed := range 8 {
		f.Add(seeded(seed))
	}
	f.Fuzz(func(t *testing.T, choices []byte) { checkInvariant(t, choices) })
}

// FuzzCompile reaches the reading of markup, which the parser's own fuzzing does not.
func FuzzCompile(f *testing.F) {
	for seed := range 8 {
		f.Add((&generator{choices: seeded(seed)}).template(markupForms, 0))
	}
	limits := stache.WithLimits(stache.Limits{Work: 100_000})
	f.Fuzz(func(t *testing.T, source string) {
		defer compute.OnError(func(err error) {
			if p, ok := errors.AsType[*compute.PanicError](err); ok {
				t.Errorf("%v\n%s", err, p.Stack)
			}
		})()
		template, err := stache.Compile(source, stache.WithPartials(generatedPartials), limits)
		if err != nil {
			return
		}
		data := object(t, `{"a": "x", "b": "<u>", "c": {"a": 1}, "xs": [1, {"a": ""}]}`)
		if _, err := execute(template, data); err != nil {
			compute.Report(err)
		}
		page := observe.NewValue[any](nil) // so that a limit is reported, and does not stop the test
		view := stachetest.Mount(quiet{t}, compile(t, "{{.}}", limits), page)
		page.Set(template.Content(data))
		data.Set("a", "")
		view.Close()
		require.Zero(t, view.Counts().Handles)
	})
}
