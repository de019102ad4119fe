// Package loader holds the JavaScript half of package wasm, as ES modules that start at main.js. Package script says
// how they are written.
package loader

import (
	"bytes"
	"embed"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/page/script"
)

//go:embed *.js
var modules embed.FS

const api = "api.js"

// Script returns the modules that a binary can need, as statements of a classic script that declares the function start.
// Words has those of the program's templates in lower case, or is nil if it may get others at run time.
func Script(binary []byte, words map[string]bool) string {
	return script.Join(modules, features(binary, words)...)
}

// controlWords has the tags whose state the features for controls look after, and the ways to read it from any other.
var controlWords = strings.Fields("input textarea select optgroup option details audio video source track bind to checked")

func features(binary []byte, words map[string]bool) (needed []string) {
	mayHave := func(word string) bool { return words == nil || words[word] }
	isControl := bytes.Contains(binary, []byte("formrestore")) // an event that only widget.WithFormValue listens to
	if isControl {
		needed = append(needed, script.FormControls)
	}
	if isControl || slices.ContainsFunc(controlWords, mayHave) {
		needed = append(needed, script.Notices, script.Defaults)
	}
	if mayHave("transition") {
		needed = append(needed, script.Transitions)
	}
	if words == nil { // as it is for any program that imports jsapi
		needed = append(needed, api)
	}
	return needed
}
