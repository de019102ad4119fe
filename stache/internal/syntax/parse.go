package syntax

import (
	"errors"
	"strings"

	"github.com/livestache/livestache/internal/names"
)

// ErrLimit is wrapped by the errors for all limits.
var ErrLimit = errors.New("limit exceeded")

// MaxErrors ends the report on a file that is not a template at all.
const MaxErrors = 100

type parser struct {
	file       *File
	delimiters Delimiters
	maxNesting int
	offset     int
	open       []*tag // the tags that wait for their closing tag
	nesting    int
	pending    *tag // a closing tag that belongs further out
	errors     []Error
}

// Parse parses a file. It goes on after a mistake, to report them all.
func Parse(file *File, d Delimiters, maxNesting int) (*Body, []Error) {
	p := &parser{file: file, delimiters: d, maxNesting: maxNesting}
	body, _ := p.body()
	return body, p.errors
}

func (p *parser) errorf(offset int, format string, args ...any) {
	if len(p.errors) < MaxErrors {
		p.errors = append(p.errors, Pos{p.file, offset}.Errorf(format, args...))
	}
}

// body parses up to the tag that ends a branch, and returns that too: else, a closing tag, or the end of the text.
func (p *parser) body() (*Body, *tag) {
	body := new(Body)
	p.nesting++
	if p.nesting > p.maxNesting+1 {
		p.errorf(p.offset, "%w: sections are nested more than %d deep", ErrLimit, p.maxNesting)
		p.offset, p.open = len(p.file.Text), nil
	}
	defer func() { p.nesting-- }()
	for {
		from, t := p.offset, p.pending
		p.pending = nil
		if t == nil {
			t = p.next()
		}
		p.offset = t.to
		ends := p.ends(t)
		var n *Node
		if !ends {
			n = p.node(t)
		}
		p.addText(body, from, t)
		if ends {
			return body, t
		} else if n != nil {
			body.Nodes = append(body.Nodes, n)
		}
		if n != nil && n.Kind == Variable && n.Keyword() == names.Let { // its names last to the end of the branch
			n.Kind, n.Else = Section, new(Body)
			n.Body, t = p.body()
			return body, t
		}
	}
}

// ends reports whether t ends the current branch, and if so lets it swallow its white space.
func (p *parser) ends(t *tag) bool {
	if t.sigil != '/' && t.sigil != sigilElse {
		return t.sigil == sigilEnd
	}
	depth := len(p.open)
	switch {
	case depth == 0 && t.sigil == '/':
		p.errorf(t.start, "%s closes nothing", p.source(t))
	case t.sigil == sigilElse && (depth == 0 || strings.IndexByte("#^", p.open[depth-1].sigil) < 0):
		p.errorf(t.start, "%s is not in a section", p.source(t))
	case p.open[depth-1].sigil == '<':
		return true
	case depth > 1 && p.open[depth-1].sigil == '$' && p.open[depth-2].sigil == '<':
		if indent, ok := p.indentBefore(t); ok {
			t.from, t.swallows = min(t.from, t.start-len(indent)), true
		}
		return true
	default:
		p.standAlone(t, t)
		p.offset = t.to
		return true
	}
	return false
}

// addText adds the text from an offset up to t. Empty text marks the start of a line that begins with a tag.
func (p *parser) addText(body *Body, from int, t *tag) {
	text := p.file.Text
	if from < t.from {
		body.Nodes = append(body.Nodes, &Node{Pos: Pos{p.file, from}, Text: text[from:t.from], StartsLine: p.startsLine(from)})
	}
	if from <= t.start && t.from == t.start && p.startsLine(t.start) && t.sigil != sigilEnd && !t.swallows {
		body.Nodes = append(body.Nodes, &Node{Pos: Pos{p.file, t.start}, StartsLine: true})
	}
}

func (p *parser) startsLine(offset int) bool {
	return offset == 0 || p.file.Text[offset-1] == '\n'
}

// node parses what t begins. It returns nil for a tag that leaves nothing.
func (p *parser) node(t *tag) *Node {
	n := &Node{Pos: Pos{p.file, t.start}, Text: p.source(t)}
	switch t.sigil {
	case sigilVariable, '&', '{':
		n.Kind, n.Raw, n.Expr = Variable, t.sigil != sigilVariable, p.expression(t.content, t.at)
		if n.Keyword() != names.Let {
			return n
		}
	case '<':
		p.parent(n, t)
		return n
	}
	var indent string
	indent, n.StartsLine = p.standAlone(t, t)
	p.offset = t.to
	switch t.sigil {
	case sigilVariable, '&', '{':
	case '#', '^':
		p.open = append(p.open, t)
		p.close(t, p.section(n, t))
	case '>':
		n.Indent = indent
		p.partial(n, t)
	case '$':
		p.block(n, t)
	case '=':
		n.Kind, n.Name = Definition, t.content
		n.Body, _ = p.enclosed(t)
	default:
		return nil
	}
	return n
}

// section parses the branches after t, which may be an "else if", and returns the tag that ends them.
func (p *parser) section(n *Node, t *tag) (end *tag) {
	n.Kind, n.Expr, n.Delimiters, n.Else = Section, p.expression(t.content, t.at), t.delimiters, new(Body)
	p.takeAliases(n)
	n.Body, end = p.body()
	n.Inner = p.file.Text[t.end:max(t.end, end.start)]
	if end.sigil == sigilElse && end.content != "" {
		chained := &Node{Pos: Pos{p.file, end.start}, Text: p.source(end)}
		p.nesting++
		n.Else.Nodes, end = []*Node{chained}, p.section(chained, end)
		p.nesting--
	} else if end.sigil == sigilElse {
		for n.Else, end = p.body(); end.sigil == sigilElse; _, end = p.body() {
			p.errorf(end.start, "%s already has an else part", n.Text)
		}
	}
	n.Inverted = t.sigil == '^'
	if n.Inverted {
		n.Body, n.Else = n.Else, n.Body
	}
	return end
}

// enclosed parses a body that has no else part.
func (p *parser) enclosed(t *tag) (*Body, *tag) {
	p.open = append(p.open, t)
	body, end := p.body()
	p.close(t, end)
	return body, end
}

// close checks that end belongs to t. If it belongs to an outer tag, it is left for that one.
func (p *parser) close(t, end *tag) {
	if len(p.open) == 0 {
		return // parsing was given up
	}
	p.open = p.open[:len(p.open)-1]
	if end.sigil == '/' && closes(end, t) {
		return
	} else if end.sigil == sigilEnd {
		p.errorf(t.start, "%s is never closed", p.source(t))
		return
	}
	if len(p.errors) < MaxErrors {
		p.errorf(end.start, "%s does not close %s, which was opened on line %d", p.source(end), p.source(t), Pos{p.file, t.start}.Line())
	}
	for _, outer := range p.open {
		if closes(end, outer) {
			p.pending = end
		}
	}
}

func closes(end, t *tag) bool {
	rest, ok := strings.CutPrefix(t.content, end.content)
	return end.content == "" || ok && (rest == "" || strings.IndexByte(blanks+"(", rest[0]) >= 0)
}

// partial parses "name", "*expression" or a quoted name, and then an optional context.
func (p *parser) partial(n *Node, t *tag) {
	n.Kind = Partial
	rest := *t
	if strings.HasPrefix(t.content, "*") {
		rest.skip(1)
		operands, ok := p.operands(rest.content, rest.at)
		if !ok {
			return
		}
		if len(operands) == 0 || len(operands) > 2 {
			p.errorf(t.start, "%s needs a name, and at most one context", n.Text)
			return
		}
		n.Expr = operands[0]
		if len(operands) == 2 {
			n.Context = operands[1]
		}
		return
	}
	length := stringLength(t.content)
	if length > 0 {
		n.Name = unquote(t.content[:length])
	} else {
		length = strings.IndexAny(t.content+" ", blanks)
		n.Name = t.content[:length]
	}
	rest.skip(length)
	if rest.content != "" {
		if operands, ok := p.operands(rest.content, rest.at); len(operands) == 1 {
			n.Context = operands[0]
		} else if ok {
			p.errorf(rest.at, "%s can have only one context", n.Text)
		}
	}
}

// parent parses {{<name}}…{{/name}}, which stands alone or not as a whole, and keeps only the blocks in it.
func (p *parser) parent(n *Node, t *tag) {
	p.partial(n, t)
	body, end := p.enclosed(t)
	n.Indent, n.StartsLine = p.standAlone(t, end)
	p.offset = max(p.offset, end.to)
	for _, inner := range body.Nodes {
		if inner.Kind == Block {
			n.Overrides = append(n.Overrides, inner)
		}
	}
}

// block parses {{$name}}…{{/name}}. One that overrides loses its own indentation, to take that of the place it fills.
func (p *parser) block(n *Node, t *tag) {
	n.Kind, n.Name = Block, t.content
	overrides := len(p.open) > 0 && p.open[len(p.open)-1].sigil == '<'
	nextLine, clearAfter := p.lineAfter(t)
	if clearAfter && (overrides || n.StartsLine) {
		p.offset = max(p.offset, nextLine)
		rest := p.file.Text[p.offset:]
		n.Indent = rest[:len(rest)-len(strings.TrimLeft(rest, " \t"))]
	} else if indent, ok := p.indentBefore(t); ok && !overrides {
		n.Indent = indent
	}
	n.Body, _ = p.enclosed(t)
	if overrides {
		n.Body = n.Body.reindent(n.Indent, "")
		if len(n.Body.Nodes) > 0 && !n.Body.Nodes[0].StartsLine {
			n.Body.Nodes = append([]*Node{{Pos: n.Pos, StartsLine: true}}, n.Body.Nodes...)
		}
	}
}

// takeAliases turns "each xs as x, i" and "for(x, i of xs)" into calls with one argument.
func (p *parser) takeAliases(n *Node) {
	args := n.Expr.Args
	var aliases []*Expr
	switch last := len(args) - 1; {
	case n.Keyword() == names.Each && last >= 2 && args[1].Name == "as":
		n.Expr.Args, aliases = args[:1], args[2:]
	case n.Keyword() == names.For && last >= 2 && args[last-1].Name == "of":
		n.Expr.Args, aliases = args[last:], args[:last-1]
	case n.Keyword() == names.Each:
		aliases = namedByHash(n.Expr)
	}
	for _, name := range aliases {
		alias := strings.Trim(name.Name, "|")
		if name.Kind != Lookup || alias == "" || strings.ContainsAny(alias, "./@%") || len(aliases) > 2 {
			p.errorf(n.Offset, "%s can name an item and its key, with plain names", n.Text)
			return
		}
		n.Aliases = append(n.Aliases, alias)
	}
}

// namedByHash returns the names in "each(xs, x=value i=index)", the spelling of later CanJS versions.
func namedByHash(e *Expr) []*Expr {
	item, key := names.This, "" // which no path looks up
	for _, pair := range e.Hash {
		switch {
		case pair.Name == names.KeyOption || pair.Value.Kind != Lookup:
		case pair.Value.Name == "value":
			item = pair.Name
		case pair.Value.Name == "index" || pair.Value.Name == "key":
			key = pair.Name
		}
	}
	if key != "" {
		return []*Expr{{Kind: Lookup, Name: item}, {Kind: Lookup, Name: key}}
	} else if item != names.This {
		return []*Expr{{Kind: Lookup, Name: item}}
	}
	return nil
}
