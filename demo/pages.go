//go:build !js

package main

import (
	"embed"
	"net/http"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
)

//go:embed pages
var pageFiles embed.FS

// A link is an entry in the header of every page.
type link struct {
	Path, Title string
}

var links = []link{
	{"/", "Widgets"},
	{"/served/", "Served"},
	{"/board/", "Board"},
	{"/todomvc/", "TodoMVC"},
	{"/form/", "Form"},
	{"/embed/", "Embedding"},
	{"/contacts/", "Contacts"},
	{"/bench/", "Keyed table"},
}

// A page is rendered on the server, by the same engine as its widgets.
type page struct {
	Path, Title string
	Script      string
	template    string
}

var pages = []page{
	{"/", "Widgets", "/app.js", "index"},
	{"/served/", "Served widgets", "/live/app.js", "index"},
	{"/board/", "Board", "/live/app.js", "board"},
	{"/todomvc/", "TodoMVC", "/app.js", "todomvc"},
	{"/form/", "Form", "/app.js", "form"},
	{"/bench/", "Keyed table", "/bench/app.js", "bench"},
}

// handler compiles the page's template and returns what serves it.
func (p page) handler(widgets *server.Handler) (http.Handler, error) {
	tpl, err := stache.CompileFS(pageFiles, "pages/"+p.template+".stache", stache.WithStrict())
	if err != nil {
		return nil, err
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		data := map[string]any{
			"page": p, "links": links, "examples": examples,
			"firstPaint": func(tag string) (helpers.HTML, error) { return widgets.Render(r, tag, nil) },
		}
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		if err := tpl.Execute(w, data); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
		}
	}), nil
}
