package route_test

import (
	"context"
	"errors"
	"net/url"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/route"
)

func start(t *testing.T, mode route.Mode, routes ...route.Route) *route.Router {
	t.Helper()
	r := route.New(mode, route.WithMemory("/"))
	r.Add(routes...)
	require.NoError(t, r.Start())
	t.Cleanup(r.Close)
	return r
}

func address(r *route.Router) string { return r.Current.Get().String() }

func shown(t *testing.T, r *route.Router) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, stache.MustCompile("{{outlet}}").Execute(&out, r))
	return out.String()
}

func TestAddresses(t *testing.T) {
	r := start(t, route.ModeHistory, route.Route{Pattern: "/"})
	for _, step := range [][2]string{
		{"/a/b?z=1&y=2#top", "/a/b?z=1&y=2#top"}, {"#end", "/a/b?z=1&y=2#end"}, {"?q=x", "/a/b?q=x"}, {"?", "/a/b"},
		{"c", "/a/c"}, {"../d", "/d"}, {"/é 1", "/%C3%A9%201"}, {"/100%?off=5%", "/100%25?off=5%25"}, {"/..//x", "/x"},
	} {
		require.NoError(t, r.Navigate(step[0]))
		assert.Equal(t, step[1], address(r))
	}
	for _, outside := range []string{"https://host.example/", "//host.example/", "javascript:void(0)"} {
		assert.ErrorContains(t, r.Navigate(outside), "leads out of the program")
	}
	require.NoError(t, r.Navigate("?tag=a+b&tag=c;d&empty"))
	assert.Equal(t, url.Values{"tag": {"a b", "c;d"}, "empty": {""}}, r.Current.Get().Query)
	assert.Equal(t, "a b", r.Query("tag"))
	assert.NoError(t, r.Err.Get())
}

func TestReadersDependOnWhatTheyRead(t *testing.T) {
	r := start(t, route.ModeHash, route.Route{Pattern: "/{id}"}, route.Route{Pattern: "/{id}/edit"})
	var ids, queries []string
	var notFound []bool
	defer compute.Effect(func() { ids = append(ids, r.Param("id")) })()
	defer compute.Effect(func() { queries = append(queries, r.Query("q")) })()
	defer compute.Effect(func() { notFound = append(notFound, r.NotFound.Get()) })()
	for _, to := range []string{"/1", "/1/edit", "/1?q=a", "/2?q=a&x=1", "/no/such/page"} {
		require.NoError(t, r.Navigate(to))
	}
	assert.Equal(t, []string{"", "1", "2", ""}, ids)
	assert.Equal(t, []string{"", "a", ""}, queries)
	assert.Equal(t, []bool{true, false, true}, notFound)
}

func TestHistory(t *testing.T) {
	r := start(t, route.ModeHash, route.Route{Pattern: "/"})
	require.NoError(t, errors.Join(r.Navigate("/a"), r.Navigate("/a"), r.Navigate("/b"), r.Replace("/c")))
	var visited []string
	for _, move := range []func(){r.Forward, r.Back, r.Back, r.Back, r.Forward} {
		move()
		visited = append(visited, address(r))
	}
	assert.Equal(t, []string{"/c", "/a", "/", "/", "/a"}, visited)
	require.NoError(t, r.Navigate("/d"))
	r.Forward()
	assert.Equal(t, "/d", address(r))
}

func TestRedirects(t *testing.T) {
	r := route.New(route.ModeHistory, route.WithMemory("/old/a%2Fb?tab=2"))
	r.Add(
		route.Route{Pattern: "/old/{id}", Redirect: "/new/{id}"}, route.Route{Pattern: "/new/{id}"},
		route.Route{Pattern: "/ping", Redirect: "/pong"}, route.Route{Pattern: "/pong", Redirect: "/ping"},
	)
	require.NoError(t, r.Start())
	defer r.Close()
	assert.Equal(t, "/new/a%2Fb?tab=2", address(r))
	require.NoError(t, r.Navigate("/old/2"))
	r.Back()
	r.Back()
	assert.Equal(t, "/new/a%2Fb?tab=2", address(r), "a redirect leaves no entry to be caught in")

	assert.ErrorContains(t, r.Navigate("/ping"), `"/ping" is redirected more than 20 times`)
	assert.Error(t, r.Err.Get())
	assert.Equal(t, "/new/a%2Fb?tab=2", address(r))
}

func TestNestedOutlets(t *testing.T) {
	view := stache.MustCompile
	r := start(t, route.ModeHistory, route.Route{Template: view("[{{outlet}}]"), Children: []route.Route{
		{Pattern: "/people/{id}", Name: "person", Template: view(`{{param("id")}}({{outlet}})`), Children: []route.Route{
			{Template: view("details")},
			{Children: []route.Route{{Pattern: "/edit", Name: "edit", Template: view("form")}}},
		}},
		{Pattern: "/help/", Template: view("help({{outlet}})"), Children: []route.Route{{Pattern: "/faq", Template: view("faq")}}},
		{Pattern: "/", Template: view("not found")},
	}})
	for path, want := range map[string][2]string{
		"/people/1": {"[1(details)]", "person"}, "/people/2/edit": {"[2(form)]", "edit"},
		"/help": {"[help()]"}, "/help/faq": {"[help(faq)]"}, "/people": {"[not found]"},
	} {
		require.NoError(t, r.Navigate(path))
		assert.Equal(t, want, [2]string{shown(t, r), r.Current.Get().Name}, path)
	}
}

func TestModelsAreMadeOnFirstUseAndEndWithTheRouter(t *testing.T) {
	before := compute.Subscriptions()
	var events []string
	var page *route.Page
	r := start(t, route.ModeHash, route.Route{Pattern: "/other/{id}"}, route.Route{
		Pattern: "/{id}",
		Load: func(context.Context) (*stache.Template, error) {
			events = append(events, "template")
			return stache.Compile("{{.}}")
		},
		Model: func(p *route.Page) any {
			page = p
			compute.Effect(func() { events = append(events, "id "+p.Param("id")) })
			compute.OnCleanup(func() { events = append(events, "end") })
			return "data"
		},
	})
	assert.Empty(t, events)
	require.NoError(t, errors.Join(r.Navigate("/1"), r.Navigate("/other/9")))
	assert.False(t, page.Active.Get())
	require.NoError(t, r.Navigate("/2"))
	assert.True(t, page.Active.Get())
	assert.Equal(t, "data", shown(t, r))
	r.Close()
	assert.Equal(t, []string{"template", "id 1", "id 2", "end"}, events)
	assert.Equal(t, before, compute.Subscriptions())
	assert.ErrorContains(t, r.Navigate("/3"), "closed")
}

func TestFailuresAreTriedAgain(t *testing.T) {
	offline, loads, models := errors.New("offline"), 0, 0
	r := start(t, route.ModeHash, route.Route{
		Pattern: "/a",
		Load: func(context.Context) (*stache.Template, error) {
			loads++
			if loads == 1 {
				return nil, offline
			}
			return stache.Compile("A")
		},
		Model: func(*route.Page) any {
			models++
			if models == 1 {
				panic("oops")
			}
			return nil
		},
	})
	assert.ErrorIs(t, r.Navigate("/a"), offline)
	assert.ErrorIs(t, r.Err.Get(), offline)
	assert.Equal(t, "/", address(r))
	assert.EqualError(t, r.Navigate("/a"), `route: making the model of "/a": panic: oops`)
	assert.Empty(t, shown(t, r))
	require.NoError(t, r.Navigate("/a"))
	assert.NoError(t, r.Err.Get())
	assert.Equal(t, "A", shown(t, r))
}

func TestAModelMayNavigate(t *testing.T) {
	r := start(t, route.ModeHash, route.Route{Pattern: "/b", Template: stache.MustCompile("B")})
	r.Add(route.Route{Pattern: "/a", Template: stache.MustCompile("A"), Model: func(*route.Page) any { return r.Replace("/b") }})
	require.NoError(t, r.Navigate("/a"))
	assert.Equal(t, "B", shown(t, r))
}

func TestMiddleware(t *testing.T) {
	var log []string
	var r *route.Router
	observer := func(name string) route.Middleware {
		return func(_ context.Context, from, to route.Location, next func() error) error {
			log = append(log, name+" "+from.Path+" to "+to.Path)
			defer func() { log = append(log, name+" at "+address(r)) }()
			return next()
		}
	}
	toLogin := func(_ context.Context, _, to route.Location, _ func() error) error {
		return route.Redirect("/login?next=" + to.Params["page"])
	}
	r = start(t, route.ModeHistory,
		route.Route{Pattern: "/login", Middleware: []route.Middleware{observer("inner")}},
		route.Route{Pattern: "/admin", Middleware: []route.Middleware{toLogin}, Children: []route.Route{{
			Pattern: "/{page}", Model: func(*route.Page) any { panic("a guarded model is never made") },
		}}},
	)
	r.Use(observer("outer"))
	require.NoError(t, r.Navigate("/admin/users"))
	assert.Equal(t, []string{
		"outer / to /admin/users", "outer at /",
		"outer / to /login", "inner / to /login", "inner at /login?next=users", "outer at /login?next=users",
	}, log)
}

func TestRefusalLeavesTheHistoryAsItWas(t *testing.T) {
	var reported []error
	defer compute.OnError(func(err error) { reported = append(reported, err) })()
	r := start(t, route.ModeHash, route.Route{Pattern: "/"})
	require.NoError(t, errors.Join(r.Navigate("/a"), r.Navigate("/b")))
	var refuse func() error
	r.Use(func(_ context.Context, _, _ route.Location, next func() error) error {
		if refuse != nil {
			return refuse()
		}
		return next()
	})

	refuse = func() error { return nil }
	assert.ErrorIs(t, r.Navigate("/c"), route.ErrRefused)
	r.Back()
	assert.Equal(t, "/b", address(r))
	assert.NoError(t, r.Err.Get())
	assert.False(t, r.Pending.Get())
	assert.Empty(t, reported)

	refuse = func() error { panic("oops") }
	r.Back()
	require.Len(t, reported, 1)
	assert.EqualError(t, reported[0], `route: going to "/a": panic: oops`)

	refuse = nil
	r.Back()
	assert.Equal(t, "/a", address(r))
}

func TestALaterNavigationOvertakes(t *testing.T) {
	loading, release, result := make(chan context.Context), make(chan struct{}), make(chan error)
	r := start(t, route.ModeHash, route.Route{Pattern: "/fast"}, route.Route{
		Pattern: "/slow",
		Load: func(ctx context.Context) (*stache.Template, error) {
			loading <- ctx
			<-release
			return stache.Compile("slow")
		},
	})
	go func() { result <- r.Navigate("/slow") }()
	ctx := <-loading
	assert.True(t, r.Pending.Get())
	assert.Equal(t, "/", address(r))

	require.NoError(t, r.Navigate("/fast"))
	assert.Error(t, ctx.Err())
	close(release)
	assert.ErrorIs(t, <-result, context.Canceled)
	assert.Equal(t, "/fast", address(r))
	assert.False(t, r.Pending.Get())
	assert.NoError(t, r.Err.Get())
}

func TestManyGoroutines(t *testing.T) {
	r := start(t, route.ModeHash, route.Route{Pattern: "/{n}", Template: stache.MustCompile(`/{{param("n")}}`)})
	var group sync.WaitGroup
	for n := range 50 {
		group.Go(func() {
			if err := r.Navigate("/" + strconv.Itoa(n)); err != nil {
				assert.ErrorIs(t, err, context.Canceled)
			}
		})
	}
	group.Wait()
	assert.Equal(t, address(r), shown(t, r))
}

func TestAddressesAreEscapedOnce(t *testing.T) {
	router := route.New(route.ModeHistory, route.WithMemory("/p/start"))
	router.Add(route.Route{Pattern: "/p/{name}"})
	require.NoError(t, router.Start())
	defer router.Close()

	require.NoError(t, router.Navigate("/p/é%2Fx"))
	assert.Equal(t, "é/x", router.Param("name"))
	for _, same := range []string{"?q=é '", "?q=%C3%A9%20%27", "?q=é '"} {
		require.NoError(t, router.Navigate(same))
	}
	router.Back()
	assert.Equal(t, "/p/%C3%A9%2Fx", router.Current.Get().String())
}
