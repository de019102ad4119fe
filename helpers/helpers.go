// Package helpers holds the functions that templates can call, and the types in which they say what is trusted.
//
// A simple helper is any Go function. It gets plain values, converted to its parameter types, and runs again when one
// of them or anything else that it read changes. It may take *[Options] as its last parameter (first, if it is
// variadic) and may return an error second. It returns a value to print, [HTML], a [Content] or a slice of them, or an
// element callback: a func(live.Element), which may itself return a clean-up func().
//
// A [Full] helper gets its arguments as computes instead, to read when it needs them and to write to.
package helpers

import (
	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/scope"
)

// Options is what a helper knows of the tag that called it. A function in the data can take it too.
type Options struct {
	// Hash holds the name=value arguments. For a [Full] helper each is an [*Argument].
	Hash map[string]any
	// Context is the current context.
	Context any
	// Scope reads and writes any name that the tag could.
	Scope *scope.Scope
	// Fn returns the section's body, and Inverse its else part, for a context. They add a scope level only for a
	// context other than the current one. Outside a section they return empty content.
	Fn, Inverse func(ctx any) Content
}

// Content is a part of a template with its scope. A helper returns it to have it shown, live.
type Content interface {
	// String renders it as text, with nothing escaped.
	String() string
	// HTML renders it as markup. Bindings and event handlers in it are lost.
	HTML() HTML
}

// An Argument is an argument of a [Full] helper. Setting one that is not a writable path panics.
type Argument = compute.Writable[any]

// Full is a helper that reads its arguments when it needs them, and can write to them. It returns what a simple helper
// does.
type Full func(o *Options, args ...*Argument) (any, error)

// A Lambda in the data is a lambda of the Mustache specification. It gets a section's source text, or "" from a variable
// tag, and its result is parsed as a template: never build that from what users wrote.
type Lambda func(text string) string

// A RenderLambda in the data is a section lambda in the style of mustache.js. It gets the section's source text and a
// function that renders any template text in the current scope. Its result is trusted markup, and is not parsed again.
type RenderLambda func(text string, render func(string) string) string
