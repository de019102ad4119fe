// Package stache compiles Mustache and stache templates, and renders them to a writer or as a live view.
//
// [Compile] a template once. [Template.Execute] writes it as text. [Template.Mount], which programs reach through
// wasm.Mount or stachetest.Mount, puts it in a document, where each tag follows the observables that it read. Both
// evaluate tags in the same way, so a live view always equals what Execute would write for the same data.
//
// Data is escaped for the place in the HTML where it lands, and is never code unless its type says that it is trusted:
// see [helpers.HTML]. A Template may be used from any number of goroutines.
//
// The language is described in docs/language.md, and the guarantees and limits in docs/safety.md.
package stache
