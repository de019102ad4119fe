// Package loader holds the JavaScript half of package wasm, as ES modules that start at main.js. Package script says
// how they are written.
package loader

import (
	"bytes"
	"embed"
	"slices"
	"strings"

	"github.com/livestache/livestache/internal/page/script"
	"github.com/livestache/livestache/wasm/internal/shrink"
)

//go:embed *.js
var modules embed.FS

// Script returns the code that a binary can need, as statements of a classic script that declares the function start.
// Templates is nil if the program may get some at run time.
func Script(binary []byte, templates *shrink.Templates) string {
	return script.Join(modules, script.All&^unused(binary, templates))
}

// controlWords has the tags whose state the features for controls look after, and the ways to read it from any other.
const controlWords = "input textarea select optgroup option details audio video source track bind to checked"

// formattingTags are those that HTML's parser opens again where they are cut off.
const formattingTags = "a b big code em font i nobr s small strike strong tt u"

// unused returns the features that a program cannot use.
func unused(binary []byte, t *shrink.Templates) script.Features {
	features := unlinked(binary)
	if t == nil { // as it is for any program that imports jsapi
		return features
	}
	hasAny := func(words string) bool {
		return slices.ContainsFunc(strings.Fields(words), func(word string) bool { return t.Words[word] })
	}
	isControl := features&script.FormControls == 0
	hasControls := isControl || t.OpenMarkup || hasAny(controlWords)
	for feature, isUsed := range map[script.Features]bool{
		script.Notices | script.Defaults: hasControls,
		script.Controls:                  hasControls || t.Words["slot"],
		script.Transitions:               t.Words["transition"],
		script.Modifiers:                 isControl || t.Modifiers,
		script.Styles:                    t.OpenMarkup || t.Words["style"],
		script.Copies:                    t.OpenMarkup || hasAny(formattingTags),
		script.Sections:                  t.Sections,
		script.API:                       false,
	} {
		if !isUsed {
			features |= feature
		}
	}
	return features
}

// unlinked returns the features of the options that the linker has dropped. Each is a closure, which a binary names.
func unlinked(binary []byte) (features script.Features) {
	for option, feature := range map[string]script.Features{"WithFormValue": script.FormControls, "WithPublic": script.Public, "WithShadow": script.Shadows} {
		if !bytes.Contains(binary, []byte("."+option)) {
			features |= feature
		}
	}
	return features
}
