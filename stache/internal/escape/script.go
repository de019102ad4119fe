package escape

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A Script follows JavaScript or JSON text far enough to tell code from strings, patterns and comments.
type Script struct {
	seen     int
	closer   byte   // what ends the string, pattern or comment that the text is in; 0 in code
	operand  bool   // a slash here divides
	brackets []byte // the open braces, with '`' for those of template literals
	parens   []bool // for each open parenthesis, whether a statement follows it
	word     string // the last token, if that is a word or a dot
	inEndTag bool   // the text ends with what could begin </script
}

// States of Script.closer that are not quotes.
const (
	lineComment  = '\n'
	blockComment = '*'
	pattern      = '/'
	patternClass = ']'
)

var wordsBeforeOperands = " break case continue delete do else finally in instanceof new of return throw try typeof void yield await "

// Advance reads what has been added to code since the last call.
func (s *Script) Advance(code string) {
	for ; s.seen < len(code); s.seen++ {
		c, rest := code[s.seen], code[s.seen:]
		switch {
		case s.closer == 0 && (strings.HasPrefix(code, "#!") && s.seen == 0 || strings.HasPrefix(rest, "-->") && startsLine(code[:s.seen])):
			s.closer = lineComment
		case s.closer == 0:
			s.code(c, rest)
		case s.closer == lineComment:
			if c == '\n' || c == '\r' || strings.HasPrefix(rest, "\u2028") || strings.HasPrefix(rest, "\u2029") {
				s.closer = 0
				if c >= utf8.RuneSelf {
					s.seen += len("\u2028") - 1
				}
			}
		case s.closer == blockComment:
			if strings.HasPrefix(rest, "*/") {
				s.closer, s.seen = 0, s.seen+1
			}
		case c == '\\':
			s.seen++
		case c == '[' && s.closer == pattern:
			s.closer = patternClass
		case c == patternClass && s.closer == patternClass:
			s.closer = pattern
		case s.closer == '`' && strings.HasPrefix(rest, "${"):
			s.closer, s.operand, s.seen, s.brackets = 0, false, s.seen+1, append(s.brackets, '`')
		case c == s.closer:
			s.closer, s.operand = 0, true
		}
	}
	s.inEndTag = beginsEndTag(code)
}

func startsLine(before string) bool {
	before = strings.TrimRight(before, " \t")
	return before == "" || strings.HasSuffix(before, "\n")
}

func (s *Script) code(c byte, rest string) {
	previous := s.word
	if c > ' ' {
		s.word = ""
	}
	switch {
	case strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "<!--"):
		s.closer = lineComment
	case strings.HasPrefix(rest, "/*"):
		s.closer, s.seen = blockComment, s.seen+1
	case c == '"' || c == '\'' || c == '`' || c == '/' && !s.operand:
		s.closer = c
	case c == '{':
		s.brackets, s.operand = append(s.brackets, c), false
	case c == '}' && len(s.brackets) > 0:
		last := len(s.brackets) - 1
		if s.brackets[last] == '`' {
			s.closer = '`'
		}
		s.brackets, s.operand = s.brackets[:last], false
	case strings.HasPrefix(rest, "++") || strings.HasPrefix(rest, "--"):
		s.seen++
	case c == '(':
		s.parens, s.operand = append(s.parens, previous == "if" || previous == "for" || previous == "while"), false
	case c == ')' && len(s.parens) > 0:
		last := len(s.parens) - 1
		s.parens, s.operand = s.parens[:last], !s.parens[last]
	case strings.HasPrefix(rest, "..."):
		s.operand, s.seen = false, s.seen+2
	case c == '.':
		s.word = "." // s.operand stays, since 1. is a number
	case isWordRune(rune(c)):
		word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isWordRune))]
		s.seen += len(word) - 1
		if previous != "." { // a property is never a keyword
			s.word = word
		}
		s.operand = !strings.Contains(wordsBeforeOperands, " "+s.word+" ")
	case c > ' ':
		s.operand = c == ')' || c == ']'
	}
}

func isWordRune(r rune) bool { return isAlphanumeric(r) || r == '_' || r == '$' || r >= 0x80 }

// InCode reports whether a value may come next, as opposed to more of a string, pattern or comment.
func (s *Script) InCode() bool { return s.closer == 0 }

// Text returns text as a part of the string or pattern that the script is in, or nothing in a comment. It is no more
// than words, spaces and escapes, so it does no harm even where Script was misled.
func (s *Script) Text(text string) string {
	isPattern := s.closer == pattern || s.closer == patternClass
	switch {
	case s.closer == lineComment || s.closer == blockComment:
		return ""
	case text == "" && s.closer == pattern:
		return "(?:)" // two slashes would begin a comment
	}
	var out []byte
	for i, r := range text {
		isPlain := isAlphanumeric(r) || r == '_' || r == ' ' && !isPattern || r > 0xA0 && r != 0x2028 && r != 0x2029
		if isPlain && (i > 0 || !s.inEndTag) {
			out = append(out, string(r)...)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			out = append(append(out, `\u`...), strconv.FormatUint(0x10000+uint64(unit), 16)[1:]...)
		}
	}
	return string(out)
}

// These occur only inside the strings of JSON. Escaping them keeps a value from ending a string, pattern or comment that
// Script took for code.
// Should Script have taken a string for code, the quotes of a value would end it. Then an escape in place of each
// character that could call or assign is a syntax error.
var jsonHardener = strings.NewReplacer(`(`, `\u0028`, `=`, `\u003d`,
	`\\`, `\\`, `\"`, `\u0022`, `'`, `\u0027`, "`", `\u0060`, `/`, `\/`, `${`, `\u0024{`)

// Value returns JSON as an operand in a script.
func Value(json string) string {
	if strings.HasPrefix(json, "-") {
		return " " + json // a-{{n}} must not decrement
	}
	return jsonHardener.Replace(json)
}
