package client

import (
	"fmt"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/internal/page/script/scripttest"
)

func TestNamesAreDeclaredOnce(t *testing.T) {
	scripttest.CheckNames(t, modules, os.DirFS("../../../internal/page/script"))
}

func TestTheScriptIsAtMost14KB(t *testing.T) {
	s := Build(Settings{Widgets: []Definition{{Tag: "click-counter", Names: []string{"count"}, Attributes: []string{"count"}}}})
	t.Logf("%d bytes, %d with gzip, %d with Brotli", len(s.Plain), len(s.Gzip()), len(s.Brotli()))
	assert.LessOrEqual(t, len(s.Gzip()), 14_000)
}

func ExampleBuild() {
	one, other := Build(Settings{MaxWidgets: 1}), Build(Settings{MaxWidgets: 2})
	fmt.Println(one.Version == other.Version, one.Version == Build(Settings{MaxWidgets: 1}).Version)
	// Output: false true
}
