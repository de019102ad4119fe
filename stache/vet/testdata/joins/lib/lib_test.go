package lib

import (
	"testing"

	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

func TestCounter(t *testing.T) {
	stachetest.Mount(t, stache.MustCompile(`{{inTest}}`), new(Counter)) // want [inTest] not defined
	stache.Compile(`{{#wrong on purpose}}`)
}
