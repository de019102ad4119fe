package route_test

import (
	"context"
	"fmt"
	"os"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm/route"
)

func Example() {
	router := route.New(route.ModeHistory)
	router.Add(
		route.Route{Pattern: "/{$}", Redirect: "/people/ada"},
		route.Route{
			Pattern:  "/people/{name}",
			Template: stache.MustCompile(`<h1>{{param("name")}}</h1>{{outlet}}`),
			Children: []route.Route{
				{Template: stache.MustCompile(`<p>Profile</p>`)},
				{Pattern: "/edit", Template: stache.MustCompile(`<form></form>`)},
			},
		},
		route.Route{Pattern: "/", Template: stache.MustCompile(`Not found`)},
	)
	if err := router.Start(); err != nil {
		fmt.Println(err)
	}
	defer router.Close()

	page := stache.MustCompile("<main>{{outlet}}</main>\n") // in a browser, wasm.Mount("body", page, router)
	_ = page.Execute(os.Stdout, router)
	_ = router.Navigate("/people/grace/edit")
	_ = page.Execute(os.Stdout, router)
	// Output:
	// <main><h1>ada</h1><p>Profile</p></main>
	// <main><h1>grace</h1><form></form></main>
}

func ExampleMiddleware() {
	signedIn := false
	router := route.New(route.ModeHash)
	router.Add(route.Route{Pattern: "/login"}, route.Route{Pattern: "/account", Name: "private"})
	router.Use(func(ctx context.Context, from, to route.Location, next func() error) error {
		if to.Name == "private" && !signedIn {
			return route.Redirect("/login")
		}
		return next()
	})
	_ = router.Start()
	defer router.Close()

	_ = router.Navigate("/account")
	fmt.Println(router.Current.Get())
	// Output: /login
}
