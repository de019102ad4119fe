// Package jsapi lets a page's scripts mount templates, change their data and add helpers. A program opts in with
// [Expose]. The file livestache.d.ts in this folder describes the API.
package jsapi

import "github.com/livestache/livestache/stache"

// Expose sets the global variable name to the API. Templates that scripts mount are compiled with opts. Scripts can use
// it once app.js has fired livestache:ready, provided that main calls Expose before it first blocks. Outside a browser
// Expose does nothing.
func Expose(name string, opts ...stache.Option) { expose(name, opts) }
