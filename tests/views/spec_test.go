package views

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

func specLambdas() map[string]helpers.Lambda {
	constant := func(result string) helpers.Lambda { return func(string) string { return result } }
	around := func(middle string) helpers.Lambda { return func(text string) string { return text + middle + text } }
	calls := 0
	return map[string]helpers.Lambda{
		"Interpolation":                        constant("world"),
		"Interpolation - Expansion":            constant("{{planet}}"),
		"Interpolation - Alternate Delimiters": constant("|planet| => {{planet}}"),
		"Interpolation - Multiple Calls":       func(string) string { calls++; return strconv.Itoa(calls) },
		"Escaping":                             constant(">"),
		"Section":                              func(text string) string { return map[bool]string{true: "yes", false: "no"}[text == "{{x}}"] },
		"Section - Expansion":                  around("{{planet}}"),
		"Section - Alternate Delimiters":       around("{{planet}} => |planet|"),
		"Section - Multiple Calls":             func(text string) string { return "__" + text + "__" },
		"Inverted Section":                     constant(""),
	}
}

func TestMustacheSpec(t *testing.T) {
	total := 0
	for _, file := range []string{
		"comments", "delimiters", "interpolation", "inverted", "partials", "sections", "~dynamic-names", "~inheritance", "~lambdas",
	} {
		text := readSpec(t, file+".json")
		if len(text) == 0 {
			t.Skip("the Mustache specification's cases are not in this repository: " +
				"git clone https://github.com/mustache/spec, and set MUSTACHE_SPEC_DIR to the full path of its specs folder")
		}
		var spec struct {
			Tests []struct {
				Name, Template, Expected string
				Partials                 map[string]string
				Data                     json.RawMessage
			}
		}
		require.NoError(t, json.Unmarshal(text, &spec))
		total += len(spec.Tests)
		for _, c := range spec.Tests {
			t.Run(file+"/"+c.Name, func(t *testing.T) {
				data := func() any { // anew for each render, since one lambda counts its calls
					data := observable(t, c.Data)
					if file == "~lambdas" {
						require.Contains(t, specLambdas(), c.Name)
						data.(*observe.Map).Set("lambda", specLambdas()[c.Name])
					}
					return data
				}
				var out strings.Builder
				require.NoError(t, stache.MustCompile(c.Template, stache.WithPartials(c.Partials)).Execute(&out, data()))
				assert.Equal(t, c.Expected, out.String(), "Execute of %q", c.Template)
				p := mount(t, c.Template, data(), stache.WithPartials(c.Partials))
				assert.Equal(t, p.canonical(c.Expected), p.html(), "of %q", c.Template)
			})
		}
	}
	assert.GreaterOrEqual(t, total, 194)
}
