// Package shrink works out how to build a program for the browser so that it is smaller and behaves the same.
//
// It takes a main package, and gives arguments for go build. They turn inlining off where speed does not depend on it,
// and let the linker drop the methods of libraries that no template names. A program whose templates or names are not all
// there at build time keeps its methods.
package shrink

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A Go runs the go command for the browser's platform, and returns its output.
type Go func(args ...string) (string, error)

// A Plan is how to build one program.
type Plan struct {
	Flags []string // for go build
	Files []string // to name after the package, which was named by its files
	Kept  string   // why all methods stay, if they do

	Templates *Templates // nil unless all are known
}

// Templates says what the templates of a program, and the Go code that works on their elements, may hold.
type Templates struct {
	Words      map[string]bool // in lower case
	Sections   bool
	Modifiers  bool // of events
	OpenMarkup bool // data or code can choose elements or attributes
}

// Program plans the build of a main package. It writes files in scratch, which must last until the build is over.
func Program(run Go, pkg, scratch string) (Plan, error) {
	goflags, err := run("env", "GOFLAGS")
	if err != nil {
		return Plan{}, err
	}
	given := givenFlags(strings.Fields(goflags))
	plan := Plan{Flags: given.inlining()}
	packages, err := list(run, pkg)
	if err != nil || !slices.ContainsFunc(packages, func(p *listed) bool { return p.ImportPath == methodsPackage }) {
		return plan, nil //nolint:nilerr // the build explains it better
	}
	main := packages[len(packages)-1]
	switch {
	case given.value("overlay") != "":
		plan.Kept = "GOFLAGS has an overlay of its own"
	case main.Module != nil && main.Module.Version != "" && main.Module.Replace == nil:
		plan.Kept = main.ImportPath + " is in the module cache, where no file can be added"
	default:
		templates, dynamic := readTemplates(packages)
		if dynamic != nil {
			plan.Kept = dynamic.Error()
			return plan, nil
		}
		plan.Templates = templates
		return plan, plan.name(main, neededMethods(packages, templates.Words), given, scratch)
	}
	return plan, nil
}

// Tests plans the build of a package's tests, which keep all methods.
func Tests(run Go) (Plan, error) {
	goflags, err := run("env", "GOFLAGS")
	return Plan{Flags: givenFlags(strings.Fields(goflags)).inlining()}, err
}

// The names in it are unusual, since they share the main package with the program's own.
const namingFile = `package main

import (
	livestacheReflect "reflect"
	_ "unsafe"
)

//go:linkname livestacheMethods ` + methodsPackage + `.named
func livestacheMethods(t livestacheReflect.Type, add func(livestacheReflect.Method, bool)) {
%s}
`

// name adds a file to main, through an overlay, that asks for each method by a constant name.
func (p *Plan) name(main *listed, methods []string, given givenFlags, scratch string) error {
	var calls strings.Builder
	for _, name := range methods {
		fmt.Fprintf(&calls, "\tadd(t.MethodByName(%q))\n", name)
	}
	seen, source, overlay := filepath.Join(main.Dir, "livestache-methods.go"), filepath.Join(scratch, "methods.go"), filepath.Join(scratch, "overlay.json")
	if err := os.WriteFile(source, fmt.Appendf(nil, namingFile, &calls), 0o600); err != nil {
		return err
	}
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{seen: source}})
	if err != nil {
		return err
	}
	p.Flags = append(p.Flags, "-overlay="+overlay, "-tags="+strings.TrimPrefix(given.value("tags")+",livestache_named", ","))
	if main.ImportPath == "command-line-arguments" {
		p.Files = []string{seen}
	}
	return os.WriteFile(overlay, replacements, 0o600)
}

// givenFlags are those of GOFLAGS, which a flag of ours would replace.
type givenFlags []string

func (flags givenFlags) value(name string) (value string) {
	for _, flag := range flags {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(flag, `"'-`), name+"="); ok {
			value = strings.TrimRight(rest, `"'`)
		}
	}
	return value
}

func (flags givenFlags) inlining() (args []string) {
	if flags.value("gcflags") != "" {
		return nil
	}
	for _, pattern := range []string{"std", engine + "/..."} {
		args = append(args, "-gcflags="+pattern+"=-l")
	}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	return args
}

// inlined lists the packages that do inline. So do all that are neither ours nor in the standard library.
var inlined = []string{
	"runtime", "internal/...", "sync", "sync/atomic", "math/bits", engine + "/compute/...", engine + "/internal/page/ops",
	engine + "/scope", engine + "/stache/internal/eval", engine + "/stache/internal/bind",
}
