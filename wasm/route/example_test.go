package route_test

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/livestache/livestache/compute"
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

// A route's model is made when the route is first used, and follows the parameters from then on.
func ExampleRoute() {
	type person struct{ Name func() string }

	router := route.New(route.ModeHistory, route.WithMemory("/people/ada"))
	router.Add(route.Route{
		Pattern:  "/people/{name}",
		Template: stache.MustCompile("Hello, {{name()}}\n"),
		Model: func(page *route.Page) any {
			fmt.Println("making the model")
			return person{func() string { return strings.ToUpper(page.Param("name")) }}
		},
	})
	_ = router.Start()
	defer router.Close()

	page := stache.MustCompile(`{{outlet}}`)
	_ = page.Execute(os.Stdout, router)
	_ = router.Navigate("grace")
	_ = page.Execute(os.Stdout, router)
	// Output:
	// making the model
	// Hello, ADA
	// Hello, GRACE
}

func ExampleRouter_Query() {
	router := route.New(route.ModeHistory, route.WithMemory("/search?q=tea"))
	router.Add(route.Route{Pattern: "/search"})
	_ = router.Start()
	defer router.Close()

	stop := compute.Effect(func() { fmt.Println(router.Query("q")) })
	defer stop()
	_ = router.Navigate("?q=tea&page=2") // q is the same, so the effect does not run
	_ = router.Navigate("?q=olives")
	router.Back()
	// Output:
	// tea
	// olives
	// tea
}

func ExampleRouter_Href() {
	fmt.Println(route.New(route.ModeHistory).Href("/people/{name}", "AC/DC"))
	fmt.Println(route.New(route.ModeHash).Href("/contacts/{id}/edit", 3))
	// Output:
	// /people/AC%2FDC
	// #/contacts/3/edit
}
