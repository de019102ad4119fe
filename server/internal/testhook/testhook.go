// Package testhook lets package servertest make sessions, which package server exports no way to do.
package testhook

import "net/http"

// These are set by package server. A session is a *server.Session.
var (
	// NewSession returns a session that no page has. Its failures go to report.
	NewSession func(r *http.Request, user, token string, report func(error)) (session any)
	// LoseSession ends a session, and returns a new one that has what it kept.
	LoseSession func(session any) any
)
