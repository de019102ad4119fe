// Package optional says which optional parts of the engine this program has turned out to use.
package optional

import "sync/atomic"

// Helpers are the simple helpers of package format, if that is linked. They rank below registered helpers and below
// data, so importing it never changes a name that a template already had. It is written only during initialisation.
var Helpers map[string]any

// These are set as templates are compiled, and tell a server which modules its script needs.
var (
	// Transitions says that a template has one.
	Transitions atomic.Bool
	// Controls says that a template has a control that depends on data.
	Controls atomic.Bool
	// Defaults says that data can change what the markup of a control or a media element means.
	Defaults atomic.Bool
)

// NeedAll sets them all, for a template whose markup is not known until it renders.
func NeedAll() {
	Transitions.Store(true)
	Controls.Store(true)
	Defaults.Store(true)
}
