package syntax

import (
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/scope"
)

// An ExprKind tells expressions apart.
type ExprKind uint8

// The kinds of expression.
const (
	Literal ExprKind = iota
	Lookup           // a.b
	Call             // f a, (f a), f(a)
)

// An Expr is an expression.
type Expr struct {
	Kind     ExprKind
	Name     string      // the path as written
	Offset   int         // of Name or of a string, in the file
	Path     *scope.Path // of a lookup, or of what is called
	Value    any         // of a literal; of a lookup such as {{0}}, if the data has no such name
	Receiver *Expr       // the call that Path starts from, in f().x
	Args     []*Expr
	Hash     []Pair
	Parens   bool // f(a), in which the data wins over a helper

	keyword names.Keyword // that Name spells
}

// A Pair is a name=value argument.
type Pair struct {
	Name  string
	Value *Expr
}

// Keyword returns the keyword that e calls, or "". A helper may yet stand in for it.
func (e *Expr) Keyword() names.Keyword {
	if e.Kind != Call || e.Receiver != nil {
		return ""
	}
	return e.keyword
}

// Option returns the value of a name=value argument, or nil.
func (e *Expr) Option(name string) *Expr {
	if i := slices.IndexFunc(e.Hash, func(p Pair) bool { return p.Name == name }); i >= 0 {
		return e.Hash[i].Value
	}
	return nil
}

// ParseExpr parses an expression that stands at pos outside any tag, as the value of on:click does.
func ParseExpr(text string, pos Pos, maxNesting int) (*Expr, []Error) {
	p := &parser{file: pos.File, maxNesting: maxNesting}
	e := p.expression(text, pos.Offset)
	for i := range p.errors { // text may have been decoded or indented
		p.errors[i].Offset = min(p.errors[i].Offset, len(pos.File.Text))
	}
	return e, p.errors
}

// An exprParser reads one expression. Its first mistake ends it.
type exprParser struct {
	*parser
	rest   string
	end    int // the offset after rest
	depth  int
	failed bool
}

// expression parses: operand | name arguments
func (p *parser) expression(text string, offset int) *Expr {
	x := &exprParser{parser: p, rest: text, end: offset + len(text)}
	x.skipBlanks()
	word := x.rest
	e := x.application(0)
	// Mustache has no literals, so in {{0}} or {{#true}} the data comes first.
	if e.Kind == Literal && !x.failed && stringLength(word) == 0 {
		if path, err := scope.ParsePath(e.Name); err == nil {
			e.Kind, e.Path = Lookup, path
		}
	}
	return e
}

// operands parses operands that stand side by side, and reports whether they are free of mistakes.
func (p *parser) operands(text string, offset int) (_ []*Expr, ok bool) {
	x := &exprParser{parser: p, rest: text, end: offset + len(text)}
	list := new(Expr)
	x.arguments(list, 0)
	if len(list.Hash) > 0 {
		p.errorf(offset, "%s= is not expected here", list.Hash[0].Name)
	}
	return list.Args, !x.failed && len(list.Hash) == 0
}

func (x *exprParser) fail(format string, args ...any) *Expr {
	if !x.failed {
		x.errorf(x.offset(), format, args...)
	}
	x.failed, x.rest = true, ""
	return new(Expr)
}

func (x *exprParser) offset() int { return x.end - len(x.rest) }

func (x *exprParser) skipBlanks() { x.rest = strings.TrimLeft(x.rest, blanks) }

func (x *exprParser) accept(c byte) bool {
	ok := x.rest != "" && x.rest[0] == c
	if ok {
		x.rest = x.rest[1:]
	}
	return ok
}

// application parses an operand, and its arguments up to closer, which is 0 for the end of the text.
func (x *exprParser) application(closer byte) *Expr {
	e := x.operand()
	x.skipBlanks()
	hasArguments := x.rest != "" && x.rest[0] != ')'
	if e.Kind == Lookup && hasArguments {
		e.Kind = Call
	} else if hasArguments {
		return x.fail("unexpected %q: only a name can take arguments", x.rest)
	}
	x.arguments(e, closer)
	return e
}

// arguments parses: { (operand | name "=" operand) [","] } closer
func (x *exprParser) arguments(call *Expr, closer byte) {
	named := map[string]bool{}
	for {
		x.skipBlanks()
		if x.rest == "" && closer != 0 {
			x.fail("%c is missing", closer)
		}
		if x.rest == "" || closer != 0 && x.accept(closer) {
			return
		}
		start := x.rest
		arg := x.operand()
		x.skipBlanks()
		if arg.Name != "" && arg.Kind != Call && x.accept('=') {
			if named[arg.Name] {
				x.rest = start
				x.fail("%s= is given twice", arg.Name)
			}
			named[arg.Name] = true
			x.skipBlanks()
			call.Hash = append(call.Hash, Pair{arg.Name, x.operand()})
			x.skipBlanks()
		} else {
			call.Args = append(call.Args, arg)
		}
		x.accept(',')
	}
}

// operand parses: (string | word | "(" application ")") { "(" arguments ")" | "." path }
func (x *exprParser) operand() (e *Expr) {
	defer func(depth int) { x.depth = depth }(x.depth)
	switch {
	case x.descend():
		return new(Expr)
	case x.accept('('):
		x.skipBlanks()
		e = x.application(')')
	case x.rest != "" && (x.rest[0] == '"' || x.rest[0] == '\''):
		length := stringLength(x.rest)
		if length == 0 {
			return x.fail("this string is not closed")
		}
		e = &Expr{Value: unquote(x.rest[:length]), Offset: x.offset()}
		x.rest = x.rest[length:]
		return e
	default:
		e = x.word(nil)
	}
	for {
		switch {
		case e.Kind == Lookup && x.acceptArgumentList(e):
			e.Kind, e.Parens = Call, true
			x.arguments(e, ')')
		case e.Kind == Call && x.accept('.') && !x.descend():
			e = x.word(e)
		default:
			return e
		}
	}
}

// acceptArgumentList takes the parenthesis that opens the arguments of callee. After a space, one opens a sub-expression
// if it can: f (g a), but f (a, b), f (k=1), f () and for (x of xs).
func (x *exprParser) acceptArgumentList(callee *Expr) bool {
	inside, ok := strings.CutPrefix(strings.TrimLeft(x.rest, blanks), "(")
	if !ok {
		return false
	}
	first := strings.TrimLeft(inside, blanks)
	next := strings.TrimLeft(first[operandLength(first):], blanks)
	isList := x.rest[0] == '(' || strings.HasPrefix(first, ")") || strings.IndexAny(next, ",=") == 0 ||
		callee.keyword == names.For && strings.HasPrefix(next, "of") && strings.IndexAny(next, blanks) == len("of")
	if isList {
		x.rest = inside
	}
	return isList
}

// operandLength returns how far the operand at the start of text reaches, without parsing it.
func operandLength(text string) int {
	open := 0
	for i := 0; i < len(text); i++ {
		startsWord := i == 0 || strings.IndexByte(names.Separators, text[i-1]) >= 0
		switch n := stringLength(text[i:]); {
		case n > 0 && startsWord:
			i += n - 1
		case text[i] == '(':
			open++
		case open == 0 && strings.IndexByte(names.Separators, text[i]) >= 0:
			return i
		case text[i] == ')':
			open--
		}
	}
	return len(text)
}

// descend counts a level of the tree, and reports whether parsing is over.
func (x *exprParser) descend() (failed bool) {
	x.depth++
	if x.depth > x.maxNesting+1 {
		x.fail("%w: expressions are nested more than %d deep", ErrLimit, x.maxNesting)
	}
	return x.failed
}

// word parses a number, a constant or a path.
func (x *exprParser) word(receiver *Expr) *Expr {
	length := strings.IndexAny(x.rest, names.Separators)
	if length < 0 {
		length = len(x.rest)
	}
	if x.rest == "" {
		return x.fail("a value is missing")
	} else if length == 0 {
		return x.fail("unexpected %q", x.rest[:1])
	}
	e := &Expr{Name: x.rest[:length], Offset: x.offset(), Receiver: receiver}
	path := e.Name
	if receiver != nil {
		path = "./" + path
	}
	if value, isLiteral := names.Literal(e.Name); isLiteral && receiver == nil {
		e.Value = value
	} else if parsed, err := scope.ParsePath(path); err == nil {
		e.Kind, e.Path, e.keyword = Lookup, parsed, names.KeywordOf(e.Name)
	} else {
		return x.fail("%w", err)
	}
	x.rest = x.rest[length:]
	return e
}

// stringLength returns the length of the quoted string that text starts with, or 0. A string stays on its line.
func stringLength(text string) int {
	if text == "" || text[0] != '"' && text[0] != '\'' {
		return 0
	}
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case text[0]:
			return i + 1
		}
	}
	return 0
}

var unescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\'`, `'`, `\n`, "\n", `\t`, "\t")

func unquote(quoted string) string { return unescaper.Replace(quoted[1 : len(quoted)-1]) }
