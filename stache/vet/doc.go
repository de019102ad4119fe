// Package vet finds mistakes in templates before they run, by checking them against the Go types that they are rendered
// with. [Check] is what "stache vet" runs, and [Analyzer] is the same for go vet and other drivers.
//
// It needs no annotation. It finds templates in constants, embedded files and partials, and their models from the calls
// that join the two. Where the code does not show the type, a comment in the template can name it:
//
//	{{! model: example.com/shop.Cart }}
//
// Where a type is not known, as for any, an observe.Map or the context that a helper gives to its section, it says nothing.
//
// # Findings
//
// A name or partial that does not exist:
//
//	{{cuont}}    // "cuont" is not defined in main.Counter; did you mean "count"?
//	{{step}}     // "step" is unexported in main.Counter; …
//	{{shout x}}  // "shout" is not defined in main.Counter, and is not a helper
//	{{>rwo}}     // there is no partial "rwo"; did you mean "row"?
//
// A call with the wrong arguments:
//
//	on:click="add()"     // too few arguments for add: 0 for func(n int)
//	on:click="add(1.5)"  // cannot use 1.5 as int in argument 1 of add
//
// A binding that cannot do its work:
//
//	value:bind="total"  // value:bind cannot write to total: it is a compute without a setter; …
//	value:bind="name"   // value:bind binds both ways, but name is a plain field, …
//
// A plain field that the template shows and one of its handlers assigns:
//
//	{{count}}  // count is a plain field, so the page will not change when Add assigns it (main.go:12); …
//
// A model that is copied:
//
//	wasm.Mount("#app", view, Counter{})  // the model is passed by value, but main.Counter holds observables, …
//
// The syntax of another framework:
//
//	{{#if !done}}     // "!" is not an operator here; write (not done)
//	@click="add(1)"   // @click is another framework's syntax; write on:click
//
// And all that stache.Compile would report.
package vet
