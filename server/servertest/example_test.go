package servertest_test

import (
	"testing"

	"github.com/livestache/livestache/server/servertest"
	"github.com/livestache/livestache/stache/stachetest"
)

func ExampleNewSession() {
	_ = func(t *testing.T) {
		session := servertest.NewSession(t, servertest.Visitor{User: "Ada"})
		stachetest.Mount(t, view, newCart(session)).Find("button").Click()
	}
}
