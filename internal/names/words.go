package names

import (
	"strconv"
	"strings"
)

// A Keyword steers evaluation, which a helper cannot do as finely. It is one only where it is called, and a registered
// helper of its name stands in for it.
type Keyword string

// The keywords.
const (
	If     Keyword = "if"
	Unless Keyword = "unless"
	Each   Keyword = "each"
	For    Keyword = "for"
	With   Keyword = "with"
	Switch Keyword = "switch"
	Case   Keyword = "case"
	Let    Keyword = "let"
	And    Keyword = "and"
	Or     Keyword = "or"
)

// Keywords lists them all.
var Keywords = []Keyword{If, Unless, Each, For, With, Switch, Case, Let, And, Or}

// KeywordOf returns the keyword that name spells, or "".
func KeywordOf(name string) Keyword { return find(Keywords, name) }

// Words that mean something in one place only.
const (
	// Else divides a section.
	Else = "else"
	// Default is the section of a switch that shows if no case does.
	Default = "default"
	// KeyOption is the name=value argument that identifies the rows of a loop.
	KeyOption = "key"
)

// A Builtin is a helper that every template has, unless it registers another of that name.
type Builtin string

// The built-in helpers.
const (
	Eq   Builtin = "eq"
	Is   Builtin = "is"
	JSON Builtin = "json"
	Log  Builtin = "log"
	Not  Builtin = "not"
)

// Builtins lists them all.
var Builtins = []Builtin{Eq, Is, JSON, Log, Not}

// BuiltinOf returns the built-in helper that name spells, or "".
func BuiltinOf(name string) Builtin { return find(Builtins, name) }

// IsOperator reports whether name is a built-in helper that only looks at its arguments. It gets a List as it is, and
// without arguments it is just a missing name.
func IsOperator(name string) bool {
	b := BuiltinOf(name)
	return b != "" && b != Log
}

// Literal returns the value of a word that is a number or a constant.
func Literal(word string) (value any, ok bool) {
	switch word {
	case "true", "false":
		return word == "true", true
	case "null", "undefined", "nil":
		return nil, true
	}
	if word == "" || strings.Trim(word, "0123456789+-.eE") != "" {
		return nil, false
	}
	if n, err := strconv.Atoi(word); err == nil {
		return n, true
	}
	if f, err := strconv.ParseFloat(word, 64); err == nil {
		return f, true
	}
	return nil, false
}

// Blanks separate words, and Separators are all that ends one.
const (
	Blanks     = " \t\r\n"
	Separators = Blanks + `(),="`
)

// Callable reports whether a tag could call a helper of that name.
func Callable(name string) bool {
	_, badPath := SplitPath(name)
	_, isLiteral := Literal(name)
	return badPath == nil && !isLiteral && name != Else && name != This &&
		!strings.ContainsAny(name[:1], "#^/><$&!~.") && !strings.ContainsAny(name, Separators+"{}'")
}

// Strings returns a list of this package's words as plain strings, for hints.
func Strings[W ~string](words []W) []string {
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = string(word)
	}
	return texts
}

func find[W ~string](words []W, name string) W {
	for _, word := range words {
		if string(word) == name {
			return word
		}
	}
	return ""
}
