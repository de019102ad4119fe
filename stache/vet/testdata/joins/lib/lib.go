// Package lib has templates and models that other packages join.
package lib

import (
	_ "embed"
	"io"
	"strconv"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

type Counter struct {
	Count  observe.Value[int]
	Clicks int
}

func (c *Counter) Click() { c.Clicks++ }

func NewModel() any { return new(Counter) }

//go:embed counter.stache
var source string

var Embedded = stache.MustCompile(source)

const Text = `{{cuont}}` // want [cuont] in lib.Counter

var Registry = helpers.NewRegistry()

func init() {
	helpers.RegisterSimple("hex", func(n int64) string { return strconv.FormatInt(n, 16) })
	Registry.RegisterSimple("own", strconv.Itoa)
}

func View() *stache.Template { return stache.MustCompile(`{{viaFunction}}`) } // want [viaFunction] in lib.Counter

func Render(w io.Writer, t *stache.Template, data any) error { return t.Execute(w, data) }
