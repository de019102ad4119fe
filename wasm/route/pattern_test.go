package route_test

import (
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/wasm/route"
)

func TestPatternsMatchAsInServeMux(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	matched := 0
	for range 300 {
		mux, r := http.NewServeMux(), route.New(route.ModeHistory, route.WithMemory("/"))
		var served *http.Request
		var patterns []string
		for range 6 {
			pattern := ""
			for i := range random.IntN(3) {
				pattern += "/" + pick("a", "b", "é", "{p"+strconv.Itoa(i)+"}")
			}
			pattern += pick("/a", "/{last}", "/", "/{$}", "/{rest...}")
			if register(mux, pattern, func(_ http.ResponseWriter, request *http.Request) { served = request }) {
				r.Add(route.Route{Pattern: pattern})
				patterns = append(patterns, pattern)
			}
		}
		require.NoError(t, r.Start())
		for range 20 {
			path := ""
			for range 1 + random.IntN(3) {
				path += "/" + pick("a", "b", "c", "%C3%A9", "x%2Fy", "%61")
			}
			path += pick("", "", "/")
			require.NoError(t, r.Navigate(path))

			served = nil
			reply := httptest.NewRecorder()
			mux.ServeHTTP(reply, httptest.NewRequest(http.MethodGet, path, nil))
			if reply.Header().Get("Location") != "" {
				path += "/"
				mux.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, nil))
			}
			context := path + " in " + strings.Join(patterns, " ")
			require.Equal(t, path, r.Current.Get().Path, context)
			require.Equal(t, served == nil, r.NotFound.Get(), context)
			if served != nil {
				matched++
				require.Equal(t, served.Pattern, r.Current.Get().Pattern, context)
				for _, name := range []string{"p0", "p1", "last", "rest"} {
					require.Equal(t, served.PathValue(name), r.Param(name), context)
				}
			}
		}
	}
	assert.Greater(t, matched, 2000)
}

// register reports whether the mux accepts the pattern beside those that it has.
func register(mux *http.ServeMux, pattern string, handler http.HandlerFunc) (ok bool) {
	defer func() { ok = recover() == nil }()
	mux.Handle(pattern, handler)
	return true
}

func TestBadRoutes(t *testing.T) {
	for want, routes := range map[string][]route.Route{
		`"a" does not begin with a slash`:              {{Pattern: "/x", Children: []route.Route{{Pattern: "a"}}}},
		`"GET /a" does not begin with a slash`:         {{Pattern: "GET /a"}},
		`"x{id}" must be a wildcard as a whole`:        {{Pattern: "/x{id}"}},
		`"{all...}" must be the last`:                  {{Pattern: "/{all...}/x"}},
		`"{$}" must be the last`:                       {{Pattern: "/{$}/x"}},
		`"{}" needs a name`:                            {{Pattern: "/{}"}},
		`"{id}" repeats a name`:                        {{Pattern: "/{id}", Children: []route.Route{{Pattern: "/{id}"}}}},
		`"a?b=1" can never match`:                      {{Pattern: "/a?b=1"}},
		`"/{a}" and "/{b}" match the same paths`:       {{Pattern: "/{a}"}, {Pattern: "/{b}"}},
		`"/old" redirects to "/{id}", but has no {id}`: {{Pattern: "/old", Redirect: "/{id}"}},
		`neither a pattern nor children`:               {{Name: "lost"}},
	} {
		func() {
			defer func() {
				err, _ := recover().(error)
				assert.ErrorContains(t, err, want)
			}()
			route.New(route.ModeHash).Add(routes...)
		}()
	}
}

func TestHrefLeadsBackToItsValues(t *testing.T) {
	for mode, want := range map[route.Mode]string{route.ModeHash: "#/people/7/a%20b/c", route.ModeHistory: "/people/7/a%20b/c"} {
		r := start(t, mode, route.Route{Pattern: "/people/{id}/{file...}"})
		assert.Equal(t, want, r.Href("/people/{id}/{file...}", 7.0, "a b/c"))
		for _, id := range []string{"Zoë", "a/b", "50%", "%41", "?#&+ ;", "🍵"} {
			require.NoError(t, r.Navigate(r.Href("/people/{id}/{file...}", id, id)))
			assert.Equal(t, map[string]string{"id": id, "file": id}, r.Current.Get().Params)
		}
		assert.PanicsWithError(t, `route: the pattern "/{id}" takes 1 values, not 0`, func() { r.Href("/{id}") })
	}
	assert.Equal(t, "/host.example/x", route.New(route.ModeHistory).Href("/{all...}", "/host.example/x"))
}
