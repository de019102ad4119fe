// Package syntax parses Mustache and stache source into a tree. It knows nothing of HTML.
package syntax

import (
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
)

// A File is the source of a template or partial.
type File struct {
	Name string // as errors show it
	Dir  string // where its partials are looked for
	Text string
}

// A Pos is a place in a file.
type Pos struct {
	File   *File
	Offset int
}

// Line returns the number of p's line, from 1.
func (p Pos) Line() int { return 1 + strings.Count(p.File.Text[:p.Offset], "\n") }

// An Error is a mistake at a place.
type Error struct {
	Pos
	Err error
}

// Errorf returns an error at p.
func (p Pos) Errorf(format string, args ...any) Error {
	return Error{p, fmt.Errorf(format, args...)}
}

// A Body is a template, or one branch of a section.
type Body struct {
	Nodes []*Node
	Plans atomic.Value // what package markup has made of it

	variants atomic.Pointer[variant]
}

// A Kind tells nodes apart.
type Kind uint8

// The kinds of node.
const (
	Text       Kind = iota
	Variable        // {{x}}, {{{x}}}, {{&x}}
	Section         // {{#x}}, {{^x}}
	Partial         // {{>x}}, {{<x}}
	Block           // {{$x}}
	Definition      // {{=x}}, an inline partial
)

// A Node is a piece of text, or a tag with all that it encloses.
type Node struct {
	Kind Kind
	Pos
	Text       string // the text, or the opening tag as written
	StartsLine bool   // text that takes a partial's indentation; a partial or block that stands alone on its line

	Expr *Expr // a variable's or section's value, or a partial's dynamic name
	Raw  bool

	Body, Else *Body      // never nil in a section; an inverted one has them exchanged
	Inverted   bool       // a section that began with ^
	Inner      string     // a section's source, for lambdas
	Delimiters Delimiters // in force at a section, for lambdas
	Aliases    []string   // the names that a loop gives to its item and its key

	Name      string  // of a partial, block or definition
	Indent    string  // for each line of a partial or an overriding block
	Context   *Expr   // of a partial
	Overrides []*Node // the blocks in a parent tag

	// Set when the template is linked.
	Target  *Body       // the partial that Name means, unless a caller defines another
	Inline  bool        // Target was defined by an earlier tag, and no caller can change that
	InData  *scope.Path // Name as a path, if there is no Target
	Visible *Defined    // the inline partials that a partial or lambda can use
}

// Defined is a list of inline partials, the latest first.
type Defined struct {
	Node  *Node
	Older *Defined
}

// Find returns the latest definition of name, or nil.
func (d *Defined) Find(name string) *Body {
	for ; d != nil; d = d.Older {
		if d.Node.Name == name {
			return d.Node.Body
		}
	}
	return nil
}

// Before returns the definitions of d, followed by older ones.
func (d *Defined) Before(older *Defined) *Defined {
	var nodes []*Node
	for seen := map[string]bool{}; d != nil; d = d.Older {
		if name := d.Node.Name; !seen[name] && older.Find(name) != d.Node.Body {
			nodes = append(nodes, d.Node)
		}
		seen[d.Node.Name] = true
	}
	for _, n := range nodes {
		older = &Defined{n, older}
	}
	return older
}

// Keyword returns the keyword that a tag calls, or "". A helper may yet stand in for it.
func (n *Node) Keyword() names.Keyword {
	if n.Expr == nil {
		return ""
	}
	return n.Expr.Keyword()
}
