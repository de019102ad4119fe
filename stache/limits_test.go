package stache_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestSizeAndNestingLimits(t *testing.T) {
	nested := func(open, closer string, n int) string { return strings.Repeat(open, n) + strings.Repeat(closer, n) }
	for _, source := range []string{
		strings.Repeat("x", 16<<20+1), nested("{{#a}}", "{{/a}}", 100_000), "{{f " + nested("(f ", ")", 100_000) + "}}",
	} {
		_, err := stache.Compile(source)
		require.ErrorIs(t, err, stache.ErrLimit)
	}
	compile(t, nested("{{#a}}", "{{/a}}", 256))
	compile(t, nested("{{#a}}", "{{/a}}", 300), stache.WithLimits(stache.Limits{Nesting: 300}))
	_, err := stache.Compile("abc", stache.WithLimits(stache.Limits{Size: 2}))
	assert.ErrorIs(t, err, stache.ErrLimit)
}

// doubling returns forty partials that each include the next twice.
func doubling(form string) stache.Option {
	sources := map[string]string{}
	for i := range 40 {
		sources[fmt.Sprint("p", i)] = strings.ReplaceAll(form, "*", fmt.Sprintf("{{>p%d}}", i+1))
	}
	return stache.WithPartials(sources)
}

// mountError mounts a template inside a view that is there for its document.
func mountError(t *testing.T, template *stache.Template, data any) (err error) {
	t.Helper()
	view := stachetest.Mount(t, compile(t, `<div {{mount}}>kept</div>`), names{"mount": func() func(live.Element) {
		return func(host live.Element) {
			_, err = template.Mount(host, data)
			assert.Equal(t, "kept", host.Property("textContent"))
		}
	}})
	view.Close()
	return err
}

func TestEndlessWorkIsRefused(t *testing.T) {
	loop := names{}
	loop["next"], loop["list"] = loop, []any{nil}
	loop["list"].([]any)[0] = loop["list"]
	loop["self"] = compile(t, `{{self}}`)
	loop["again"] = helpers.Lambda(func(string) string { return "{{#again}}{{/again}}" })
	loop["forever"] = func(yield func(int) bool) {
		for yield(1) { //nolint:revive // yielding is the work
		}
	}
	limits := stache.WithLimits(stache.Limits{Work: 500_000})
	for name, template := range map[string]*stache.Template{
		"doubling":          compile(t, `{{>p0}}`, doubling("**"), limits),
		"in an attribute":   compile(t, `<a title="{{>p0}}">`, doubling("**"), limits),
		"in a start tag":    compile(t, `<a {{>p0}}>`, doubling("* *"), limits),
		"in open elements":  compile(t, `{{>p0}}`, doubling("<b>**"), limits),
		"cyclic data":       compile(t, `{{>p}}`, partials("p", `{{#next}}{{>p}}{{/next}}`), limits),
		"a template itself": compile(t, `{{self}}`, limits),
		"a lambda":          compile(t, `{{#again}}{{/again}}`, limits),
		"an iterator":       compile(t, `{{#each forever}}x{{/each}}`, limits),
	} {
		t.Run(name, func(t *testing.T) {
			_, err := execute(template, loop)
			require.ErrorIs(t, err, stache.ErrLimit)
			before := compute.Subscriptions()
			require.ErrorIs(t, mountError(t, template, loop), stache.ErrLimit)
			assert.Equal(t, before, compute.Subscriptions())
		})
	}
	for _, source := range []string{`{{next}}`, `{{list}}`, `{{json next}}`, `<script>f({{next}})</script>`} {
		fails(t, source, loop, []string{"template:1:"})
	}
}

func TestALimitInAnUpdateEmptiesThatPartAlone(t *testing.T) {
	on, n := observe.NewValue(false), observe.NewValue(1)
	template := compile(t, `{{#if on}}{{>p0}}{{else}}off{{/if}} {{n}}`, doubling("x**"), stache.WithLimits(stache.Limits{Work: 50_000}))
	view := stachetest.Mount(t, template, names{"on": on, "n": n})
	on.Set(true)
	n.Set(2)
	assert.Equal(t, " 2", view.HTML())
	require.Len(t, view.Errors(), 1)
	require.ErrorIs(t, view.Errors()[0], stache.ErrLimit)
	on.Set(false)
	assert.Equal(t, "off 2", view.HTML())
}

func TestEndlessRecursionIsRefusedWithinItsMemory(t *testing.T) {
	lines := strings.Repeat("<p>one of twenty lines, {{u}}</p>\n", 20)
	for name, partial := range map[string]string{
		"indented":         lines + "        {{>p}}\n",
		"in a region":      "{{#u}}<div>{{/u}}\n" + lines + "        {{>p}}\n{{#u}}</div>{{/u}}",
		"an unused branch": "{{^u}}\n" + strings.Repeat(lines, 10) + "{{/u}}\n        {{>p}}\n",
		"with rows":        "{{#each rows}}<i>{{.}}</i>{{/each}}{{>p}}",
		"in an attribute":  `<a title="{{>q}}">`,
	} {
		t.Run(name, func(t *testing.T) {
			template := compile(t, "{{>p}}", partials("p", partial, "q", strings.Repeat("a line\n", 20)+"        {{>q}}\n"))
			data := names{"u": true, "rows": make([]int, 300)}
			for _, render := range []func() error{
				func() error { _, err := execute(template, data); return err },
				func() error { return mountError(t, template, data) },
			} {
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				require.ErrorIs(t, render(), stache.ErrLimit)
				runtime.ReadMemStats(&after)
				assert.Less(t, (after.TotalAlloc-before.TotalAlloc)>>20, uint64(256), "megabytes allocated in all")
			}
		})
	}
}
