package loader

import (
	"bytes"
	"slices"
	"strings"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/js"
)

// Runtime returns the toolchain's wasm_exec.js without what a binary cannot reach: the imports and stubs that it never
// names, and the checks for what every browser has.
func Runtime(wasmExec, binary []byte) (string, error) {
	tree, err := js.Parse(parse.NewInputBytes(wasmExec), js.Options{})
	if err != nil {
		return "", err
	}
	js.Walk(trimmer{wasmExec, binary}, tree)
	return tree.JSString(), nil
}

type trimmer struct{ script, binary []byte }

func (t trimmer) Enter(n js.INode) js.IVisitor {
	switch n := n.(type) {
	case *js.ObjectExpr:
		n.List = slices.DeleteFunc(n.List, t.isUnused)
	case *js.BlockStmt:
		n.List = slices.DeleteFunc(n.List, isPolyfillCheck)
	}
	return t
}

func (trimmer) Exit(js.INode) {}

func (t trimmer) isUnused(p js.Property) bool {
	var name js.PropertyName
	switch value := p.Value.(type) {
	case *js.MethodDecl:
		name = value.Name.PropertyName
	case *js.ArrowFunc, *js.ObjectExpr:
		if p.Spread {
			return false
		}
		name = *p.Name
	default:
		return false
	}
	word := bytes.Trim(name.Literal.Data, `"`)
	return !name.IsComputed() && !bytes.Contains(t.binary, word) && !bytes.Contains(t.script, append([]byte("."), word...))
}

func isPolyfillCheck(s js.IStmt) bool {
	check, _ := s.(*js.IfStmt)
	if check == nil || check.Else != nil {
		return false
	}
	body, _ := check.Body.(*js.BlockStmt)
	if body == nil || len(body.List) != 1 {
		return false
	}
	throw, _ := body.List[0].(*js.ThrowStmt)
	return throw != nil && strings.Contains(throw.String(), "polyfill required")
}
