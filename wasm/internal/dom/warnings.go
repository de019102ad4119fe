//go:build js

package dom

import "github.com/hack-pad/safejs"

// warn is a function that the script of "stache serve" puts in the page. Elsewhere it is undefined.
var warn, _ = safejs.Global().Get("livestache warn")

// WantsWarnings reports whether views should tell of the names that they miss.
func (d *Document) WantsWarnings() bool { return warn.Type() == safejs.TypeFunction }

// Warn shows a developer what a view has missed.
func (d *Document) Warn(err error) { _, _ = warn.Invoke(err.Error()) } // a warning must not become a failure
