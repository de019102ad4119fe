package bind_test

import (
	"fmt"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache/internal/bind"
	"github.com/livestache/livestache/stache/internal/eval"
	"github.com/livestache/livestache/stache/internal/link"
	"github.com/livestache/livestache/stache/internal/write"
)

// A logger is a document that has no nodes, and prints the text that it is given.
type logger struct {
	live.Document
	next live.Node
}

func (l *logger) Clone(f *live.Fragment) live.Node {
	first := l.next
	l.next += live.Node(f.Handles())
	return first
}

func (*logger) SetText(_ live.Node, text string) { fmt.Println("text:", text) }
func (*logger) Property(live.Node, string) any   { return nil }
func (*logger) Move(_, _, _ live.Node)           {}
func (*logger) Mount(_, _, _ live.Node)          {}

func ExampleMount() {
	unit, _ := link.Compile(`<b>{{.}}</b>`, link.Settings{})
	host, _ := live.NewElement(&logger{next: 2}, 1)
	name := observe.NewValue("Ada")
	if _, err := bind.Mount(host, eval.NewTemplate(unit, write.Printer{}), name); err != nil {
		fmt.Println(err)
	}
	name.Set("Grace")
	// Output:
	// text: Ada
	// text: Grace
}
