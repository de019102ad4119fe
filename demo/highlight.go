//go:build !js

package main

import (
	"go/scanner"
	"go/token"
	"strings"
)

// A span is a piece of source text, and the CSS class that colours it.
type span struct {
	Class, Text string
}

// highlight cuts Go source into spans that add up to it again.
func highlight(source string) []span {
	source = strings.ReplaceAll(source, "\r", "") // the scanner leaves these out of its literals
	file := token.NewFileSet().AddFile("", -1, len(source))
	var tokens scanner.Scanner
	tokens.Init(file, []byte(source), nil, scanner.ScanComments)

	var spans []span
	done := 0
	for {
		position, kind, text := tokens.Scan()
		var coloured []span
		switch {
		case kind == token.EOF:
			return append(spans, span{"", source[done:]})
		case kind == token.COMMENT:
			coloured = []span{{"comment", text}}
		case kind.IsKeyword():
			coloured = []span{{"keyword", text}}
		case kind == token.STRING:
			coloured = highlightTags(text)
		default:
			continue
		}
		start := file.Offset(position)
		spans = append(append(spans, span{"", source[done:start]}), coloured...)
		done = start + len(text)
	}
}

// highlightTags picks out the Mustache tags in a string literal.
func highlightTags(literal string) (spans []span) {
	for {
		before, rest, _ := strings.Cut(literal, "{{")
		tag, after, found := strings.Cut(rest, "}}")
		if !found {
			return append(spans, span{"string", literal})
		}
		spans = append(spans, span{"string", before}, span{"tag", "{{" + tag + "}}"})
		literal = after
	}
}
