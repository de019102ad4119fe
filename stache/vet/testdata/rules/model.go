// Package rules has a line for each kind of finding, and many that must have none.
package rules

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io"
	"iter"
	"strings"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/helpers"
	_ "github.com/livestache/livestache/helpers/format"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

type Shop struct {
	Base
	Count    observe.Value[int]
	Open     observe.Value[bool]
	Title    string `json:"heading"`
	Secret   string `stache:"-"`
	Items    observe.List[*Item]
	Tags     observe.List[string]
	Owner    *Person
	Best     observe.Value[Person]
	Total    *compute.Compute[float64]
	Limit    *compute.Writable[int]
	Prices   map[string]float64
	Extra    observe.Map
	Anything any
	Shape    fmt.Stringer
	Pair     Pair[Person]
	Tree     *Node
	Note     sql.NullString
	Twice    helpers.Lambda
	Clicks   int
	Message  string
	Copies   observe.List[Item]
	step     int
}

type Base struct{ ID int }

type Person struct {
	Name string
	Born time.Time
}

type Item struct {
	Label observe.Value[string]
	Done  bool
}

type Pair[T any] struct{ Left, Right T }

type Node struct {
	Name string
	Kids []*Node
}

func (s *Shop) Add(n int)                                       {}
func (s *Shop) Drop(item *Item)                                 {}
func (s *Shop) Leave(*server.Session)                           {}
func (s *Shop) Save(context.Context, *live.Event, string) error { return nil }
func (s *Shop) Flip(v *observe.Value[bool])                     {}
func (s *Shop) Sum(ns ...float64) float64                       { return 0 }
func (s *Shop) Find(id int) (*Person, error)                    { return nil, nil }
func (s *Shop) People() iter.Seq2[string, Person]               { return nil }
func (s *Shop) Search() string                                  { return "" }
func (s *Shop) SetSearch(string)                                {}
func (s *Shop) Summary() string                                 { return "" }
func (s *Shop) Click()                                          { s.count() }
func (s *Shop) count()                                          { s.Clicks++ }
func (i *Item) Toggle()                                         { i.Done = !i.Done }

func (s *Shop) Warn() {
	s.Message = "closed"
	s.Open.Set(true)
}

//go:embed views
var views embed.FS

func must(t *stache.Template, _ error) *stache.Template { return t }

func init() {
	helpers.RegisterSimple("upper", strings.ToUpper)
	helpers.RegisterSimple("boss", func() *Person { return nil })
	helpers.RegisterSimple("first", func(items []any, o *helpers.Options) helpers.Content { return o.Fn(items[0]) })
	helpers.Register("toggles", func(*helpers.Options, ...*helpers.Argument) (any, error) { return nil, nil })
	for _, name := range []string{"names", "calls", "bindings", "foreign", "partials", "broken"} {
		wasm.Define("x-"+name, must(stache.CompileFS(views, "views/"+name+".stache")), func() any { return new(Shop) })
	}
}

type Form struct{ Name string }

func (f *Form) Clear() { f.Name = "" }

const greeting = "é\t\"{{nmae}}\"" // want [nmae] did you mean "name"?

func byValue(w io.Writer, shop *Shop) {
	stache.MustCompile(`{{count}}`).Execute(w, *shop)                   // want [*shop] passed by value
	stache.MustCompile("a\n"+greeting+` {{bron}}`).Execute(w, Person{}) // want [bron] did you mean "born"?
	wasm.Mount("#a", stache.MustCompile(`
		<input value:bind="name"> {{! want [name] a field of a copy }}
		<a on:click="clear()"></a> {{! want [clear] changes only a copy }}`), Form{})
	stache.CompileFS(views, "views/nowhere.stache") // want [stache.] there is no file views/nowhere.stache

	// Markup for another framework, and text that is not markup.
	stache.MustCompile(`<a @click="go()" on:click="later()">{{name}}</a>`).Execute(w, Person{})
	stache.MustCompile(`</b><a on:click="nmae(">{{name}}`, stache.WithMode(stache.ModeText)).Execute(w, Person{})
	wasm.Mount("#b", stache.MustCompile(`<p x-data="{}" @click="open = true"></p>`), shop)
}
