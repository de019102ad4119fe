package markup

import "strings"

// A Context is what matters of the place where some markup stands. The zero Context is the start of a writer's output.
type Context struct {
	Document bool // it is for a document, so markup must also make whole nodes in the right parent

	whole   bool // it is all there is, so that an end tag with nothing to close is a mistake
	foreign foreign
	parent  parent
	open    opened
	element string // in a start tag, the element's name

	beforeRows bool // see [Lead]
}

type foreign uint8

const (
	inHTML foreign = iota
	inSVG
	inMath
)

var foreignNames = [...]string{inSVG: "svg", inMath: "math"}

// A parent is the kind of the innermost open element.
type parent uint8

const (
	inAnything parent = iota // a template, or the top of a view
	inTable
	inRowGroup
	inRow
	inColumnGroup
	inSelect
	inOptionGroup
	inOption
	inList
	inHeading
	inAnnotation
	inOther
)

// opened is the set of open elements that some start tag would close.
type opened uint16

const (
	openP opened = 1 << iota
	openItem
	openDefinition
	openCell
	openAnchor
	openButton
	openForm
	openNobr
	openSelect
)

// InDocument returns the context at the top of a view, whose host may be an "svg" or "math" element.
func InDocument(namespace string) Context {
	c := Context{Document: true}
	for f, name := range foreignNames {
		if name == namespace {
			c.foreign = foreign(f)
		}
	}
	return c
}

// Whole is the context in which to check a template for end tags that close nothing.
var Whole = Context{Document: true, whole: true}

// InTable reports whether text would be moved out of a table.
func (c Context) InTable() bool { return inTable <= c.parent && c.parent <= inColumnGroup }

// Foreign returns "svg" or "math" inside such an element.
func (c Context) Foreign() string { return foreignNames[c.foreign] }

// Placeholder returns the name of an element that suits the parent.
func (c Context) Placeholder() string {
	switch {
	case c.foreign != inHTML:
		return [...]string{inSVG: "g", inMath: "mrow"}[c.foreign]
	case c.parent == inList:
		return "li"
	case c.parent == inSelect || c.parent == inOptionGroup:
		return "option"
	case c.InTable():
		return [...]string{inTable: "tbody", inRowGroup: "tr", inRow: "td", inColumnGroup: "col"}[c.parent]
	}
	return "span"
}

// inside returns the context in an element that stands in c.
func (c Context) inside(name string, f foreign) Context {
	c.foreign, c.parent, c.beforeRows = f, inOther, false
	if f != inHTML && integrationPoints.has(name) {
		c.foreign, c.open = inHTML, c.open&^(openP|openItem|openDefinition|openButton)
	}
	if f != inHTML || !c.Document {
		if !c.Document {
			c.parent = inAnything // so that a writer needs one plan for all parents
		}
		return c
	}
	if special.has(name) && name != "address" && name != "div" && name != "p" {
		c.open &^= openItem | openDefinition
	}
	if boundaries.has(name) {
		c.open &^= openP | openAnchor | openButton | openNobr | openSelect
	}
	switch name {
	case "template":
		c.parent, c.open = inAnything, 0
	case "table":
		c.parent, c.open = inTable, c.open&^openCell
	case "tbody", "thead", "tfoot":
		c.parent = inRowGroup
	case "tr":
		c.parent = inRow
	case "colgroup":
		c.parent = inColumnGroup
	case "select", "datalist":
		c.parent = inSelect
	case "optgroup":
		c.parent = inOptionGroup
	case "option":
		c.parent = inOption
	case "ul", "ol", "menu":
		c.parent = inList
	case "h1", "h2", "h3", "h4", "h5", "h6":
		c.parent = inHeading
	case "rb", "rp", "rt":
		c.parent = inAnnotation
	case "button":
		c.open &^= openP
	}
	c.open |= opens(name)
	return c
}

func opens(name string) opened {
	switch name {
	case "p":
		return openP
	case "li":
		return openItem
	case "dd", "dt":
		return openDefinition
	case "td", "th", "caption":
		return openCell
	case "a":
		return openAnchor
	case "button":
		return openButton
	case "form":
		return openForm
	case "nobr":
		return openNobr
	case "select":
		return openSelect
	}
	return 0
}

// A names is a set of names, each between spaces.
type names string

func (n names) has(name string) bool { return strings.Contains(string(n), " "+name+" ") }

// The sets of https://html.spec.whatwg.org/multipage/parsing.html#tree-construction
const (
	voids    names = " area base basefont bgsound br col embed frame hr image img input keygen link meta param source track wbr "
	closersP names = " address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer" +
		" form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p plaintext pre search section summary table ul xmp "
	tableParts names = " caption col colgroup tbody td tfoot th thead tr "
	boundaries names = " applet caption marquee object table td template th "
	special          = closersP + tableParts + boundaries + "button noscript select "
	formatting names = " a b big code em font i nobr s small strike strong tt u "
	breakouts  names = " b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li listing menu" +
		" meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var "
	integrationPoints names = " foreignobject desc title mi mn mo ms mtext "
	outerElements     names = " html head body frameset "
	rawText           names = " script style textarea title xmp iframe noembed noframes plaintext "
)
