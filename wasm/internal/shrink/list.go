package shrink

import (
	"encoding/json"
	"strings"
)

const (
	engine         = "github.com/livestache/livestache"
	methodsPackage = engine + "/internal/methods"
)

// A listed is a package as go list describes it.
type listed struct {
	ImportPath, Name, Dir        string
	Standard                     bool
	GoFiles, EmbedFiles, Imports []string
	Module                       *struct {
		Version string
		Replace *struct{}
	}
}

// list returns a package after all that it depends on.
func list(run Go, pkg string) (packages []*listed, err error) {
	out, err := run("list", "-deps", "-json=ImportPath,Name,Dir,Standard,GoFiles,EmbedFiles,Imports,Module", pkg)
	for decoder := json.NewDecoder(strings.NewReader(out)); err == nil && decoder.More(); {
		packages = append(packages, new(listed))
		err = decoder.Decode(packages[len(packages)-1])
	}
	return packages, err
}

// isKnown reports whether we know, without reading it, what a package does with templates and names.
func (p *listed) isKnown() bool {
	folder, isOurs := strings.CutPrefix(p.ImportPath, engine+"/")
	isProgram := strings.HasPrefix(folder, "demo") || strings.HasPrefix(folder, "tests/") || strings.Contains(folder, "testdata/")
	return p.Standard || isOurs && !isProgram || strings.HasPrefix(p.ImportPath, "github.com/hack-pad/safejs")
}

// hasModels reports whether a package may declare the model of a widget, whose properties no template has to name.
func (p *listed) hasModels() bool {
	folder, isUnderWasm := strings.CutPrefix(p.ImportPath, engine+"/wasm/")
	return !p.isKnown() || isUnderWasm && !strings.Contains(folder, "internal/")
}
