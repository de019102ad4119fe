//go:build !js

// Package contacts is the server of the contacts demo: a JSON API, and pages that are useful before the program has
// arrived. Package app has the routes, models and templates that it shares with the browser.
package contacts

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"log/slog"
	"net/http"
	"os"
	"strings"

	"github.com/livestache/livestache/demo/contacts/app"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/hydrate"
	"github.com/livestache/livestache/wasm/remote"
	"github.com/livestache/livestache/wasm/route"
)

const maxRequestSize = 64 << 10

var (
	//go:embed page.stache
	pageSource string
	//go:embed contacts.css
	styles []byte

	page = stache.MustCompile(pageSource, stache.WithName("page.stache"))
)

// Handler serves all that is under /contacts/, with a new book of sample records. Program serves the app.js and app.wasm
// of the package in the folder wasm. $CONTACTS_LOG_LEVEL sets how much that logs.
func Handler(program http.Handler) http.Handler {
	b := sampleBook()
	api := newAPI(b)
	s := &server{
		book:     b,
		api:      &remote.Client{Base: apiBase, Transport: remote.HandlerTransport(api)},
		logLevel: cmp.Or(os.Getenv("CONTACTS_LOG_LEVEL"), "info"),
	}
	pages := http.NewServeMux()
	pages.HandleFunc("GET /contacts/", func(w http.ResponseWriter, r *http.Request) { s.render(w, r, nil) })
	pages.HandleFunc("POST /contacts/{id}/edit", s.submit)
	pages.Handle("GET /contacts/app.js", program)
	pages.Handle("GET /contacts/app.wasm", program)
	pages.HandleFunc("GET /contacts/contacts.css", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/css; charset=utf-8")
		w.Write(styles)
	})
	mux := http.NewServeMux()
	mux.Handle("/contacts/", pages)
	mux.Handle(apiBase+"/", api)
	return http.NewCrossOriginProtection().Handler(http.MaxBytesHandler(mux, maxRequestSize))
}

type server struct {
	book     *book
	api      *remote.Client
	logLevel string
}

// render runs the app for one request, with a history in memory and the API in the same process. The form
// shows refused, if there is one.
func (s *server) render(w http.ResponseWriter, r *http.Request, refused *app.Contact) {
	router := route.New(route.ModeHistory, route.WithMemory(r.URL.RequestURI()))
	defer router.Close()
	contacts := app.New(r.Context(), router, s.api, slog.Default())
	if err := router.Start(); err != nil {
		fail(w, err)
		return
	}

	status := http.StatusOK
	err := errors.Join(contacts.List.Wait(r.Context()), contacts.Contact.Wait(r.Context()))
	if refusal, ok := errors.AsType[*remote.StatusError](err); ok {
		status, err = refusal.Status, nil // the page explains it
	} else if router.Current.Get().Name == "missing" {
		status = http.StatusNotFound
	} else if refused != nil {
		status, refused.ID = http.StatusUnprocessableEntity, contacts.Contact.Value.Get().ID
		contacts.Refused.Set(refused)
	}
	if err != nil {
		fail(w, err)
		return
	}

	content, err := hydrate.Render(app.View, contacts)
	var body bytes.Buffer
	if err == nil {
		err = page.Execute(&body, map[string]any{"content": content, "api": apiBase, "logLevel": s.logLevel})
	}
	if err != nil {
		fail(w, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	w.Write(body.Bytes())
}

// submit takes the form from a browser in which the program has not started.
func (s *server) submit(w http.ResponseWriter, r *http.Request) {
	if err := r.ParseForm(); err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	form := r.PostForm
	c := app.Contact{
		Name: form.Get("name"), Email: form.Get("email"), Phone: form.Get("phone"),
		Notes: strings.ReplaceAll(form.Get("notes"), "\r\n", "\n"),
	}
	if _, err := s.book.put(r.PathValue("id"), c); err != nil {
		s.render(w, r, &c) // the page finds the same mistake, or that there is no such contact
		return
	}
	http.Redirect(w, r, "/contacts/"+r.PathValue("id"), http.StatusSeeOther)
}

func fail(w http.ResponseWriter, err error) {
	slog.Error("rendering contacts", "err", err)
	http.Error(w, "The page could not be rendered.", http.StatusInternalServerError)
}
