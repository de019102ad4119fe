package names

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	// This is the context, at the start of a path.
	This = "this"
	// Root is the template's data, at the start of a path.
	Root = "@root"
	// Length is the size of a list, a map or a string. A list has it as it has its items. For the others it ranks below
	// every key, also those further out.
	Length = "length"
)

// A Path is a key path in its parts.
type Path struct {
	Up    int  // the number of ../
	Root  bool // it starts at @root
	Local bool // it does not search outwards: ./x, this.x, @root.x
	Keys  []string
}

// SplitPath divides a path: names joined by dots, after any number of "../" and an optional "./", "this." or "@root.".
func SplitPath(path string) (p Path, err error) {
	rest := path
	for rest == ".." || strings.HasPrefix(rest, "../") {
		p.Up++
		rest = rest[min(3, len(rest)):]
	}
	if rest == "." || rest == "./" || rest == "" && p.Up > 0 {
		return p, nil
	}
	rest, p.Local = strings.CutPrefix(rest, "./")
	p.Keys = strings.Split(rest, ".")
	switch withAt(p.Keys[0]) {
	case This:
		p.Local, p.Keys = true, p.Keys[1:]
	case Root:
		p.Local, p.Root, p.Keys = true, true, p.Keys[1:]
	}
	if slices.Contains(p.Keys, "") {
		return p, fmt.Errorf("the path %q has an empty name", path)
	}
	return p, nil
}

// Position returns the index in a list that a key spells, or -1.
func Position(key string) int {
	if n, err := strconv.ParseUint(key, 10, 31); err == nil {
		return int(n)
	}
	return -1
}

// A Variable is a name that a row or an event handler has.
type Variable string

// The variables. Those with an @ may be written with a % too.
const (
	RowIndex   Variable = "@index"
	RowKey     Variable = "@key"
	RowFirst   Variable = "@first"
	RowLast    Variable = "@last"
	RowOrdinal Variable = "_i"
	RowCount   Variable = "_c"
	Event      Variable = "@event"
	Element    Variable = "@element"
)

// The variables of each kind of level.
var (
	RowVariables   = []Variable{RowIndex, RowKey, RowFirst, RowLast, RowOrdinal, RowCount}
	EventVariables = []Variable{Event, Element}
)

// VariableOf returns the variable that name spells, or "".
func VariableOf(name string) Variable {
	name = withAt(name)
	if v := find(RowVariables, name); v != "" {
		return v
	}
	return find(EventVariables, name)
}

// Reserved reports whether v is never looked for in the data.
func (v Variable) Reserved() bool { return strings.HasPrefix(string(v), "@") }

// withAt replaces the % of CanJS's older spelling.
func withAt(name string) string {
	if rest, ok := strings.CutPrefix(name, "%"); ok {
		return "@" + rest
	}
	return name
}
