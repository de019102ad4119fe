// Package loader holds the JavaScript half of package wasm, as ES modules that start at main.js.
//
// The modules are joined into one scope, so their top-level names must differ. They use only named imports, each on
// one line, and put export in front of declarations.
package loader

import (
	"embed"
	"strings"
)

//go:embed *.js
var modules embed.FS

// Script returns the modules as statements of a classic script, without their comments. It declares the function start.
func Script() string {
	var script strings.Builder
	join(&script, "main.js", map[string]bool{})
	return script.String()
}

// join writes a module after those that it imports.
func join(script *strings.Builder, name string, joined map[string]bool) {
	if joined[name] {
		return
	}
	joined[name] = true
	source, err := modules.ReadFile(name)
	if err != nil {
		panic(err) // an import of a module that is not in this folder
	}
	for line := range strings.Lines(string(source)) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "import ") {
			_, path, _ := strings.Cut(line, `"./`)
			join(script, strings.TrimSuffix(path, `";`), joined)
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
