// Package wasm shows templates in a browser.
//
// A program mounts a template in an element of the page with [Mount], or defines a custom element with [Define], and
// then calls [Run]. Build it with "stache build" or package bundle, whose app.js is the other half of this package.
//
// The page follows the model. Observables may be written from any goroutine; the writes of one change reach the page
// together, before the write or batch returns. An event handler runs on a goroutine of its own and may block; its
// writes reach the page when it returns or first blocks.
//
// The package also compiles outside a browser, so that a main package can be tested with stachetest. There [Define]
// only registers the widget, [Run] returns at once, and what needs a page returns an error. The function Node, which
// gives the DOM node behind a live.Element, exists only for GOOS=js.
package wasm
