// Package jsontext reads and writes the syntax of JSON, and knows nothing of Go types. It exists because encoding/json
// is a tenth of a WebAssembly download.
package jsontext

import (
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// MaxDepth is how deeply arrays and objects may nest.
const MaxDepth = 10_000

// A Kind is one of JSON's six types.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

func (k Kind) String() string {
	return [...]string{"null", "boolean", "number", "string", "array", "object"}[k]
}

// A Node is a parsed value.
type Node struct {
	Kind     Kind
	Offset   int     // of Raw in the source
	Raw      string  // as written
	Text     string  // of a String, unescaped
	Key      string  // of an Object's child
	Children []*Node // of an Array or Object, in order
}

// Parse parses one JSON value. Its errors start with the line and column.
func Parse(source string) (*Node, error) {
	p := parser{source: source}
	n, err := p.value(0)
	if err == nil && p.skipSpace() {
		return nil, p.expected("the end of the text")
	}
	return n, err
}

// Position describes an offset as a line and a column, counted in characters from 1.
func Position(source string, offset int) string {
	before := source[:offset]
	column := 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])
	return fmt.Sprintf("line %d, column %d", 1+strings.Count(before, "\n"), column)
}

// Descend is called at each level of a recursion. WebAssembly frames also live on the browser's small stack, which a
// trip through the scheduler empties.
func Descend(depth int) {
	if runtime.GOARCH == "wasm" && depth%128 == 127 {
		runtime.Gosched()
	}
}

type parser struct {
	source string
	at     int
}

func (p *parser) value(depth int) (n *Node, err error) {
	Descend(depth)
	p.skipSpace()
	n = &Node{Offset: p.at}
	switch c := p.peek(); {
	case c == '{':
		n.Kind, err = Object, p.children(n, "}", depth)
	case c == '[':
		n.Kind, err = Array, p.children(n, "]", depth)
	case c == '"':
		n.Kind = String
		n.Text, err = p.string()
	case c == '-' || isDigit(c):
		n.Kind, err = Number, p.number()
	case p.accept("true") || p.accept("false"):
		n.Kind = Bool
	case !p.accept("null"):
		err = p.expected("a value")
	}
	if err != nil {
		return nil, err
	}
	n.Raw = p.source[n.Offset:p.at]
	return n, nil
}

// children parses an array or an object, from its opening bracket.
func (p *parser) children(parent *Node, closer string, depth int) (err error) {
	if depth == MaxDepth {
		return p.fail("arrays and objects are nested more than " + strconv.Itoa(MaxDepth) + " deep")
	}
	p.at++
	for p.skipSpace(); !p.accept(closer); p.skipSpace() {
		if parent.Children != nil && !p.accept(",") {
			return p.expected("',' or '" + closer + "'")
		}
		var key string
		if closer == "}" {
			if key, err = p.key(); err != nil {
				return err
			}
		}
		child, err := p.value(depth + 1)
		if err != nil {
			return err
		}
		child.Key = key
		parent.Children = append(parent.Children, child)
	}
	return nil
}

// key parses a string and the colon after it.
func (p *parser) key() (string, error) {
	p.skipSpace()
	if p.peek() != '"' {
		return "", p.expected("a key in double quotes")
	}
	key, err := p.string()
	if err != nil {
		return "", err
	}
	p.skipSpace()
	if !p.accept(":") {
		return "", p.expected("':'")
	}
	return key, nil
}

// string parses a string, from its opening quote. The result is a copy, so that it does not keep the source alive.
func (p *parser) string() (string, error) {
	text := make([]byte, 0, 64)
	for p.at++; ; {
		switch c := p.peek(); {
		case c == '"':
			p.at++
			return string(text), nil
		case c == '\\':
			r, err := p.escape()
			if err != nil {
				return "", err
			}
			text = utf8.AppendRune(text, r)
		case c < ' ':
			return "", p.expected(`the string's closing '"'`)
		default:
			text = append(text, c)
			p.at++
		}
	}
}

// escape parses an escape sequence, from its backslash. Half of a surrogate pair ends up as U+FFFD.
func (p *parser) escape() (rune, error) {
	r, ok := unicodeEscape(p.source[p.at:])
	if !ok {
		p.at++
		i := strings.IndexByte(escapeLetters, p.peek())
		if i < 0 {
			return 0, p.expected(`one of "\/bfnrt, or u and four hexadecimal digits`)
		}
		p.at++
		return rune(escaped[i]), nil
	}
	p.at += len(`\u0000`)
	low, _ := unicodeEscape(p.source[p.at:])
	if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
		p.at += len(`\u0000`)
		return pair, nil
	}
	return r, nil
}

func unicodeEscape(s string) (r rune, ok bool) {
	if len(s) < len(`\u0000`) || s[:2] != `\u` {
		return 0, false
	}
	code, err := strconv.ParseUint(s[2:6], 16, 16)
	return rune(code), err == nil
}

func (p *parser) number() error {
	p.accept("-")
	ok := p.accept("0") || p.digits()
	if ok && p.accept(".") {
		ok = p.digits()
	}
	if ok && (p.accept("e") || p.accept("E")) {
		_ = p.accept("+") || p.accept("-")
		ok = p.digits()
	}
	if !ok {
		return p.expected("a digit")
	}
	return nil
}

func (p *parser) digits() (found bool) {
	for ; isDigit(p.peek()); p.at++ {
		found = true
	}
	return found
}

// peek returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	if p.at == len(p.source) {
		return 0
	}
	return p.source[p.at]
}

func (p *parser) accept(token string) bool {
	found := strings.HasPrefix(p.source[p.at:], token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *parser) skipSpace() (more bool) {
	for isSpace(p.peek()) {
		p.at++
	}
	return p.at < len(p.source)
}

func (p *parser) expected(what string) error {
	found := "the end of the text"
	if r, size := utf8.DecodeRuneInString(p.source[p.at:]); size > 0 {
		found = strconv.QuoteRune(r)
	}
	return p.fail("expected " + what + ", found " + found)
}

func (p *parser) fail(problem string) error {
	return fmt.Errorf("%s: %s", Position(p.source, p.at), problem)
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }
