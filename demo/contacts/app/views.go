package app

import (
	"context"
	"embed"
	"sync"

	"github.com/livestache/livestache/stache"
)

// View is the template of an [App].
var View = stache.MustCompile(`{{router.outlet}}`)

//go:embed views
var views embed.FS

var (
	listView    = lazyView("list")
	contactView = lazyView("contact")
	detailsView = lazyView("details")
	editView    = lazyView("edit")
	missingView = lazyView("missing")
)

// lazyView compiles a template when a route first needs it, and only once for all the server's requests.
func lazyView(name string) func(context.Context) (*stache.Template, error) {
	compile := sync.OnceValues(func() (*stache.Template, error) {
		return stache.CompileFS(views, "views/"+name+".stache")
	})
	return func(context.Context) (*stache.Template, error) { return compile() }
}
