// Package loader holds the JavaScript half of package wasm, as ES modules that start at main.js. Package script says
// how they are written.
package loader

import (
	"embed"

	"github.com/livestache/livestache/internal/page/script"
)

//go:embed *.js
var modules embed.FS

// Script returns the modules as statements of a classic script, without their comments. It declares the function start.
// It has every feature that a template can need, since a program may fetch its templates.
func Script() string {
	return script.Join(modules, script.Notices, script.Defaults, script.Transitions, script.FormControls)
}
