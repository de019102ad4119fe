// Package outline describes a program to the pages around it: its custom elements, and where it mounts. Package vet reads
// that from the Go code, and package bundle passes it on to app.js and to the host's tools.
package outline

// Of returns the outline of the packages that a vet.Report is about. Package vet sets it, and so need not export it.
var Of func(report any) *Program

// A Program is what is known of one before it runs.
type Program struct {
	Elements []Element
	Mounts   []string // the selectors that it mounts in
	// Partial says that it has elements or mounts which the code does not show.
	Partial bool
	// Types declares, in TypeScript, the names that the types of the elements use.
	Types []Type
}

// An Element is a widget, as far as the page may use it.
type Element struct {
	Tag, Comment string
	Properties   []Property
	Methods      []Method
	Events       []Member // the type is that of the detail
	FormValue    string
	// Observed has every attribute that may set a field, the private ones too.
	Observed []string
	// Served says that a server defines it, and not the program in the browser.
	Served bool
}

// A Member is something with a name and a type, which is written in TypeScript.
type Member struct {
	Name, Type, Comment string
}

// A Property is an observable field.
type Property struct {
	Member
	ReadOnly bool
}

// A Method has the type that its promise gives.
type Method struct {
	Member
	Parameters []Member // the name of a variadic one starts with "..."
}

// A Type is a named type of the Go code.
type Type = Member
