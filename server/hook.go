package server

import (
	"net/http"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/server/internal/testhook"
)

func init() {
	testhook.NewSession = func(r *http.Request, user, token string, report func(error)) any {
		return newLoneSession(r, user, token, report)
	}
	testhook.LoseSession = func(session any) any {
		old := session.(*Session)
		next := newLoneSession(old.request, old.user, old.Token(), old.owner.report)
		old.keeper.noteHandled()
		compute.Batch(func() { next.keeper.state = old.keeper.state })
		old.End()
		return next
	}
}

// newLoneSession returns a session that has no page and no model.
func newLoneSession(r *http.Request, user, token string, report func(error)) *Session {
	s := New().newSession(r, "", token)
	s.user, s.owner.report = user, report
	s.owner.StartUnder(nil, &s.owner)
	return s
}
