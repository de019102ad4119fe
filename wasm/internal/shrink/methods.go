package shrink

import (
	"go/scanner"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/names"
)

// neededMethods returns the names of the methods that reflection has to find, in order. Words are in lower case.
func neededMethods(packages []*listed, words map[string]bool) []string {
	imported := map[string]bool{} // by the program's own packages
	for _, p := range packages {
		for _, path := range p.Imports {
			imported[path] = imported[path] || !p.isKnown()
		}
	}
	needed := map[string]bool{}
	for _, p := range packages {
		declared := p.methods()
		for name := range declared {
			field, isSetter := strings.CutPrefix(name, "Set")
			isNamed := words[strings.ToLower(name)] || isSetter && words[strings.ToLower(field)]
			// A model that embeds a library's type has a property for each getter with a setter.
			isProperty := p.Standard && imported[p.ImportPath] && (declared["Set"+name] || isSetter && declared[field])
			if isNamed || isProperty || p.hasModels() || names.IsDecoder(name) {
				needed[name] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(needed))
}

// methods returns the names of the exported methods that p declares. It only scans, to be quick on the standard library.
func (p *listed) methods() map[string]bool {
	declared := map[string]bool{}
	for _, name := range p.GoFiles {
		source, _ := os.ReadFile(filepath.Join(p.Dir, name)) // the compiler reports what is wrong with a file
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile(name, -1, len(source)), source, nil, 0)
		// A method is "func (...) Name(" at the start of a declaration.
		depth, before, inHead := 0, token.SEMICOLON, false
		for _, tok, text := s.Scan(); tok != token.EOF; _, tok, text = s.Scan() {
			switch {
			case tok == token.LPAREN || tok == token.LBRACE:
				depth++
			case tok == token.RPAREN || tok == token.RBRACE:
				depth--
			case depth > 0:
			case inHead && before == token.RPAREN && token.IsExported(text):
				declared[text], inHead = true, false
			default:
				inHead = tok == token.FUNC && before == token.SEMICOLON
			}
			before = tok
		}
	}
	return declared
}
