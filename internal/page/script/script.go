// Package script holds the JavaScript that applies a page's operations, as ES modules that a transport's own import.
//
// The modules are joined into one scope, so their file names and top-level names must differ. They use only named
// imports, each on one line, and put export in front of declarations.
package script

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *.js
var modules embed.FS

// The modules of the features.
const (
	Notices      = "notices.js"
	Defaults     = "defaults.js"
	Transitions  = "transitions.js"
	FormControls = "association.js"
)

// Join returns a transport's main.js and all that it imports, as statements of a classic script without comments.
// Features are modules that nothing imports, and that only some programs need. They follow, and install themselves.
func Join(transport fs.FS, features ...string) string {
	var script strings.Builder
	joined := map[string]bool{}
	for _, name := range append([]string{"main.js"}, features...) {
		join(&script, transport, name, joined)
	}
	return script.String()
}

// join writes a module after those that it imports.
func join(script *strings.Builder, transport fs.FS, name string, joined map[string]bool) {
	if joined[name] {
		return
	}
	joined[name] = true
	source, err := fs.ReadFile(transport, name)
	if err != nil {
		source, err = modules.ReadFile(name)
	}
	if err != nil {
		panic(err) // an import of a module that is in neither folder
	}
	for line := range strings.Lines(string(source)) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "import ") {
			join(script, transport, path.Base(strings.TrimSuffix(line, `";`)), joined)
		} else if !isComment(line) {
			script.WriteString(strings.TrimPrefix(line, "export ") + "\n")
		}
	}
}

// isComment reports whether a trimmed line has no code. One that starts with a type cast does.
func isComment(line string) bool {
	if strings.HasPrefix(line, "/**") {
		_, code, _ := strings.Cut(line, "*/")
		return code == ""
	}
	return line == "" || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "*")
}
