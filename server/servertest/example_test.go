package servertest_test

import (
	"fmt"
	"testing"

	"github.com/livestache/livestache/server/servertest"
)

func ExampleRestart() {
	t := new(testing.T) // a test has its own
	session := servertest.NewSession(t, servertest.Visitor{User: "Ada"})
	newCart(session).Add()

	restored := newCart(servertest.Restart(t, session))
	fmt.Println(restored.Owner, restored.Items.Get())
	// Output: Ada 1
}
