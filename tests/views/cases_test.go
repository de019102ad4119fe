package views

import (
	_ "embed"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/scope"
	"github.com/livestache/livestache/stache"
)

// The format is described in testdata/README.md.
//
//go:embed testdata/cases.json
var casesJSON []byte

type step struct {
	Op, Path, HTML string
	Value, Insert  json.RawMessage
	Index, Remove  int
	Steps          []step
}

// departures lists the results of CanJS that we do not give on purpose, and what we give instead.
var departures = map[string]struct{ theirs, ours, reason string }{
	"with/list-is-not-iterated": {"0:", "", "an empty list is false in with, as it is everywhere else"},
}

func TestStacheCases(t *testing.T) {
	var cases []struct {
		Name, Template, HTML string
		Partials             map[string]string
		Data                 json.RawMessage
		Steps                []step
	}
	require.NoError(t, json.Unmarshal(casesJSON, &cases))
	require.Len(t, cases, 151)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			data := observable(t, c.Data)
			p := mount(t, c.Template, data, stache.WithPartials(c.Partials), withHelpers(caseHelpers))
			check := func(want, when string) {
				if d, ok := departures[c.Name]; ok && want == d.theirs {
					want, when = d.ours, when+" ("+d.reason+")"
				}
				assert.Equal(t, want, p.html(), "live, %s, of %s", when, c.Template)
				assert.Equal(t, withoutMarks(want), p.executed(), "through Execute, %s, of %s", when, c.Template)
			}
			check(c.HTML, "at first")
			for _, s := range c.Steps {
				s.apply(t, data)
				check(s.HTML, "after "+s.Op+" "+s.Path)
			}
			p.close()
			assert.Empty(t, p.html(), "after Close")
		})
	}
}

// withoutMarks leaves out what the mark helper sets, since Execute skips element callbacks.
func withoutMarks(markup string) string {
	before, rest, found := strings.Cut(markup, ` data-mark="`)
	if !found {
		return markup
	}
	_, after, _ := strings.Cut(rest, `"`)
	return before + withoutMarks(after)
}

func observable(t *testing.T, text []byte) any {
	t.Helper()
	value, err := observe.FromJSON(text)
	require.NoError(t, err)
	return value
}

func (s step) apply(t *testing.T, data any) {
	t.Helper()
	at := func(path string) any {
		value, err := scope.New(data).Get("this" + path)
		require.NoError(t, err)
		return value
	}
	path := "." + s.Path
	dot := strings.LastIndex(path, ".")
	parent, key := path[:dot], path[dot+1:]
	switch s.Op {
	case "set":
		if m, ok := at(parent).(*observe.Map); ok {
			m.Set(key, observable(t, s.Value))
		} else {
			require.NoError(t, scope.New(at(parent)).Set("./"+key, observable(t, s.Value)))
		}
	case "delete":
		at(parent).(*observe.Map).Delete(key)
	case "splice":
		at(path).(*observe.List[any]).Splice(s.Index, s.Remove, observable(t, s.Insert).(*observe.List[any]).Slice()...)
	case "batch":
		compute.Batch(func() {
			for _, inner := range s.Steps {
				inner.apply(t, data)
			}
		})
	default:
		t.Fatalf("unknown op %q", s.Op)
	}
}

var caseHelpers = names{
	"upper": func(s any) string {
		return strings.Map(func(r rune) rune {
			if 'a' <= r && r <= 'z' {
				return r - 'a' + 'A'
			}
			return r
		}, scope.Text(s))
	},
	"join": func(separator string, args ...any) (string, error) {
		var texts []string
		for _, arg := range args {
			items := []any{arg}
			if scope.IsList(arg) {
				var err error
				if items, err = scope.Items(arg); err != nil {
					return "", err
				}
			}
			for _, item := range items {
				texts = append(texts, scope.Text(item))
			}
		}
		return strings.Join(texts, separator), nil
	},
	"add": func(a, b float64) float64 { return a + b },
	"greet": func(name any, o *helpers.Options) string {
		option := func(key, fallback string) string {
			if o.Hash[key] == nil {
				return fallback
			}
			return scope.Text(o.Hash[key])
		}
		return option("word", "Hello") + ", " + scope.Text(name) + option("end", "!")
	},
	"first": func(items []any, o *helpers.Options) helpers.Content {
		if len(items) == 0 {
			return o.Inverse(o.Context)
		}
		return o.Fn(items[0])
	},
	"repeat": func(n int, o *helpers.Options) (copies []helpers.Content) {
		for range n {
			copies = append(copies, o.Fn(o.Context))
		}
		return copies
	},
	"bold": func(s any) helpers.HTML { return "<b>" + helpers.Escape(scope.Text(s)) + "</b>" },
	"mark": func(v any) func(live.Element) {
		return func(e live.Element) { e.SetAttribute("data-mark", scope.Text(v)) }
	},
}
