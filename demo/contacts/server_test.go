//go:build !js

package contacts_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/demo/contacts"
)

func TestServer(t *testing.T) {
	handler := contacts.Handler(http.NotFoundHandler())
	for _, step := range []struct {
		request, body string
		status        int
		want, not     string
	}{
		{"GET /contacts/", "", 200, `<a href="/contacts/4">`, "Loading"},
		{"GET /contacts/?q=ÉMILIE", "", 200, "Émilie du Châtelet", "Hopper"},
		{"GET /contacts/?q=zzz", "", 200, "Nobody matches", "Hopper"},
		{"GET /contacts/4", "", 200, "<h1>Grace Hopper</h1>", "<form"},
		{"GET /contacts/4/edit", "", 200, `value="grace@example.net"`, "<dl>"},
		{"GET /contacts/99", "", 404, "There is no such contact.", "<article"},
		{"GET /contacts/4/nothing", "", 404, "No such page", "Hopper"},
		{"GET /contacts/api/contacts?q=zzz", "", 200, "[]", "null"},
		{"PUT /contacts/api/contacts/4", `{"name":" "}`, 422, "needs a name", "Hopper"},
		{"PUT /contacts/api/contacts/4", `{"name":`, 400, "EOF", "Hopper"},
		{"PUT /contacts/api/contacts/99", `{"name":"X"}`, 404, "no such contact", "Hopper"},
		{"PUT /contacts/api/contacts/4", `{"id":7,"name":"</script><b>"}`, 200, `"id":4`, "Hopper"},
		{"GET /contacts/4", "", 200, "&lt;/script&gt;&lt;b&gt;", "<b>"},
		{"POST /contacts/4/edit", "name=Amazing+Grace&email=nowhere", 422, "an email address", "grace@example.net\">"},
		{"POST /contacts/4/edit", "name=Amazing+Grace&email=nowhere", 422, `value="Amazing Grace"`, "Loading"},
		{"POST /contacts/99/edit", "name=Nobody", 404, "There is no such contact.", "<form"},
		{"POST /contacts/4/edit", "name=Amazing+Grace", 303, "", "Grace"},
		{"GET /contacts/api/contacts/4", "", 200, "Amazing Grace", "Hopper"},
	} {
		method, target, _ := strings.Cut(step.request, " ")
		request, reply := httptest.NewRequest(method, target, strings.NewReader(step.body)), httptest.NewRecorder()
		if method == http.MethodPost {
			request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		}
		handler.ServeHTTP(reply, request)
		assert.Equal(t, step.status, reply.Code, step.request)
		assert.Contains(t, reply.Body.String(), step.want, step.request)
		assert.NotContains(t, reply.Body.String(), step.not, step.request)
	}
}
