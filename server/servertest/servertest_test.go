package servertest_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/server/servertest"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

type cart struct {
	Owner string
	Items observe.Value[int]
}

func (c *cart) Add() { c.Items.Set(c.Items.Get() + 1) }

func newCart(s *server.Session) *cart {
	c := &cart{Owner: s.User()}
	s.Keep("items", &c.Items)
	return c
}

var view = stache.MustCompile(`<button on:click="add()">{{owner}} has {{items}}</button>`)

func TestACartOutlastsADeploy(t *testing.T) {
	session := servertest.NewSession(t, servertest.Visitor{User: "Ada"})
	stachetest.Mount(t, view, newCart(session)).Find("button").Click()

	after := stachetest.Mount(t, view, newCart(servertest.Restart(t, session)))
	assert.Equal(t, "Ada has 1", after.Find("button").Text())

	assert.Error(t, session.Context().Err())
}

type recorder struct {
	testing.TB
	failures []any
}

func (r *recorder) Error(args ...any) { r.failures = append(r.failures, args[1]) }

func TestWhatAServerWouldLogFailsTheTest(t *testing.T) {
	r := &recorder{TB: t}
	servertest.NewSession(r, servertest.Visitor{}).Keep("items", 3)

	assert.Len(t, r.failures, 1)
	assert.ErrorContains(t, r.failures[0].(error), `keeping "items": it needs a pointer, and got int`)
}
