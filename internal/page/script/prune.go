package script

import (
	"regexp"
	"strings"

	"github.com/tdewolff/minify/v2/js"
)

// A statement is at the top level of a module.
type statement struct {
	source string
	name   string // that it declares, if any
}

var (
	declaration = regexp.MustCompile(`^(?:async function|function|class|const|let) (\w+)`)
	identifier  = regexp.MustCompile(`(?:^|[^.\w]|\.\.\.)(\w+)`) // and not a property
	constant    = regexp.MustCompile(`(?m)(^|\bfor \()const `)
)

func newStatement(firstLine string) statement {
	s := statement{source: firstLine}
	if match := declaration.FindStringSubmatch(firstLine); match != nil {
		s.name = match[1]
	}
	return s
}

// prune returns the statements that start needs, without the declarations that only dead code refers to.
func prune(statements []statement) string {
	declared, needed := map[string]*statement{}, map[*statement]bool{}
	for i, s := range statements {
		declared[s.name] = &statements[i]
	}
	var need func(*statement)
	need = func(s *statement) {
		if s == nil || needed[s] {
			return
		}
		needed[s] = true
		for _, word := range identifier.FindAllStringSubmatch(Minify(s.source), -1) {
			need(declared[word[1]])
		}
	}
	for i, s := range statements {
		if s.name == "" || s.name == "start" {
			need(&statements[i])
		}
	}
	var kept strings.Builder
	for i, s := range statements {
		if needed[&statements[i]] {
			kept.WriteString(s.source)
		}
	}
	// As a let, a const is shorter, and the minifier joins it with its neighbours.
	return constant.ReplaceAllString(kept.String(), "${1}let ")
}

// Minify returns a script of ours in its shortest form.
func Minify(source string) string {
	var out strings.Builder
	if err := js.Minify(nil, &out, strings.NewReader(source), nil); err != nil {
		panic(err)
	}
	return out.String()
}
