// Package servertest makes sessions for testing the constructors of served models, with no browser and no socket. The
// model is then tested as any other, with package stachetest.
package servertest

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/server/internal/testhook"
)

// A Visitor is whom a session is for. The zero Visitor has no cookies, name or token.
type Visitor struct {
	Request *http.Request // the default is a GET of /
	User    string
	Token   string
}

// NewSession returns a session that ends with the test. A failure that a server would log, such as a value that cannot be
// kept, fails the test.
func NewSession(t testing.TB, v Visitor) *server.Session {
	if v.Request == nil {
		v.Request = httptest.NewRequest(http.MethodGet, "/", nil)
	}
	s := testhook.NewSession(v.Request, v.User, v.Token, func(err error) { t.Error("servertest:", err) }).(*server.Session)
	t.Cleanup(s.End)
	return s
}

// Restart ends s, as a deploy would, and returns the session that its page gets next. There [server.Session.Keep]
// restores what s kept.
func Restart(t testing.TB, s *server.Session) *server.Session {
	next := testhook.LoseSession(s).(*server.Session)
	t.Cleanup(next.End)
	return next
}
