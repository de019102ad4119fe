//go:build !js

package contacts

import (
	"encoding/json"
	"errors"
	"net/http"

	"github.com/livestache/livestache/demo/contacts/app"
)

const apiBase = "/contacts/api"

// newAPI returns the JSON API, which is plain net/http.
func newAPI(b *book) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET "+apiBase+"/contacts", func(w http.ResponseWriter, r *http.Request) {
		reply(w, b.search(r.FormValue("q")), nil)
	})
	mux.HandleFunc("GET "+apiBase+"/contacts/{id}", func(w http.ResponseWriter, r *http.Request) {
		c, err := b.get(r.PathValue("id"))
		reply(w, c, err)
	})
	mux.HandleFunc("PUT "+apiBase+"/contacts/{id}", func(w http.ResponseWriter, r *http.Request) {
		var c app.Contact
		if err := json.NewDecoder(r.Body).Decode(&c); err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		c, err := b.put(r.PathValue("id"), c)
		reply(w, c, err)
	})
	return mux
}

func reply(w http.ResponseWriter, value any, err error) {
	if err != nil {
		refuse(w, err)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // fails only if the client has gone
}

// refuse answers with an error of the book.
func refuse(w http.ResponseWriter, err error) {
	status := http.StatusUnprocessableEntity
	if errors.Is(err, errNoContact) {
		status = http.StatusNotFound
	}
	http.Error(w, err.Error(), status)
}
