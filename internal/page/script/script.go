// Package script holds the JavaScript that applies a page's operations, as ES modules that a transport's own import.
//
// The modules are joined into one scope, so their file names and top-level names must differ. They use only named
// imports, each on one line, and put export in front of declarations. A declaration that nothing uses is left out, so its
// value must have no side effect.
package script

import (
	"embed"
	"io/fs"
	"path"
	"strings"
)

//go:embed *.js
var modules embed.FS

// Join returns the function start of a transport's main.js and all that it needs with those features, as statements of a
// classic script without comments.
func Join(transport fs.FS, features Features) string {
	j := joiner{transport: transport, features: features, joined: map[string]bool{}}
	j.join("main.js")
	return prune(j.statements)
}

type joiner struct {
	transport  fs.FS
	features   Features
	joined     map[string]bool
	statements []statement
}

// join adds a module after those that it imports.
func (j *joiner) join(name string) {
	if j.joined[name] {
		return
	}
	j.joined[name] = true
	source, err := fs.ReadFile(j.transport, name)
	if err != nil {
		source, err = modules.ReadFile(name)
	}
	if err != nil {
		panic(err) // an import of a module that is in neither folder
	}
	for line := range strings.Lines(j.features.decide(string(source))) {
		code := strings.TrimPrefix(strings.TrimSpace(line), "export ")
		switch {
		case strings.HasPrefix(line, "import "):
			j.join(path.Base(strings.TrimSuffix(code, `";`)))
		case isComment(code):
		case strings.ContainsAny(line[:1], " }])"):
			j.statements[len(j.statements)-1].source += code + "\n"
		default:
			j.statements = append(j.statements, newStatement(code+"\n"))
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
