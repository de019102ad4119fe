package markup

import (
	"slices"

	"github.com/livestache/livestache/stache/internal/syntax"
)

// A tree follows which elements are open. It knows the parser's everyday rules, such as that a tr implies a tbody and
// that a div ends a p. Where the parser would repair markup in earnest, it gives up and says so.
//
// For a writer, only the elements that switch between HTML and foreign content matter.
type tree struct {
	base  Context
	stack []element
	fit   Fit
	lost  bool  // from here on, nobody but the parser knows where nodes go
	lead  *Lead // until the first row, directly in a tbody that the template does not spell

	token checkpoint // the start of the current token
	reach checkpoint // the start of the outermost element that the tokens since the last reset have affected
}

type element struct {
	name    string
	pos     syntax.Pos
	foreign foreign
	implied bool
	inside  Context
	before  checkpoint
}

func (t *tree) context() Context {
	c := t.base
	if len(t.stack) > 0 {
		c = t.stack[len(t.stack)-1].inside
	}
	c.whole, c.beforeRows = false, t.lead != nil
	return c
}

func (t *tree) worsen(fit Fit) { t.fit = max(t.fit, fit) }

func (t *tree) lose(fit Fit) {
	t.worsen(fit)
	t.lost = true
	if len(t.stack) > 0 {
		t.reachBack(t.stack[0].before)
	}
}

func (t *tree) reachBack(to checkpoint) {
	if to.index < t.reach.index || to.index == t.reach.index && to.offset < t.reach.offset {
		t.reach = to
	}
}

func (t *tree) push(name string, f foreign, pos syntax.Pos, implied bool) {
	t.stack = append(t.stack, element{name, pos, f, implied, t.context().inside(name, f), t.token})
}

// pop closes the innermost element, and reports false if that is outside the markup.
func (t *tree) pop() bool {
	if len(t.stack) == 0 {
		t.lose(Escapes)
		return false
	}
	last := t.stack[len(t.stack)-1]
	t.stack, t.lead = t.stack[:len(t.stack)-1], nil
	t.reachBack(last.before)
	t.token = last.before // what takes its place cannot be planned without it
	return true
}

// popWhile closes elements that have had no end tag. The parser opens formatting elements again afterwards.
func (t *tree) popWhile(more func(Context) bool) bool {
	for more(t.context()) {
		if n := len(t.stack); n > 0 && t.stack[n-1].foreign == inHTML && formatting.has(t.stack[n-1].name) {
			t.lose(LeavesOpen)
		}
		if !t.pop() {
			return false
		}
	}
	return true
}

func (t *tree) popOpen(which opened) bool {
	return t.popWhile(func(c Context) bool { return c.open&which != 0 })
}

// openElement follows a start tag, and returns the element's kind.
func (t *tree) openElement(name string, selfClosing bool, pos syntax.Pos) foreign {
	if t.lead != nil {
		t.endLead(name)
	}
	if breakouts.has(name) {
		t.popWhile(func(c Context) bool { return c.foreign != inHTML })
	}
	f := t.context().foreign
	if i := slices.Index(foreignNames[:], name); f == inHTML || breakouts.has(name) {
		f = foreign(max(i, 0))
		if t.base.Document {
			t.makeRoom(name, pos)
		}
	}
	isEmpty := f != inHTML && selfClosing || f == inHTML && (voids.has(name) || outerElements.has(name))
	matters := t.base.Document || f != inHTML && (f != t.context().foreign || integrationPoints.has(name) || name == foreignNames[f])
	if matters && !isEmpty {
		t.push(name, f, pos, false)
	}
	return f
}

// makeRoom closes and opens what a start tag implies.
func (t *tree) makeRoom(name string, pos syntax.Pos) {
	c := t.context()
	switch {
	case tableParts.has(name):
		t.makeRoomInTable(name, pos)
		return
	case c.InTable() && name != "template" && (c.parent == inColumnGroup || name != "script" && name != "style"),
		c.open&opens(name)&(openAnchor|openButton|openForm|openNobr|openSelect) != 0,
		c.open&openSelect != 0 && (name == "input" || name == "textarea"):
		t.lose(Escapes)
	case name == "li" || name == "dd" || name == "dt":
		t.popOpen(opens(name))
	case name == "option" || name == "optgroup" || name == "hr" && c.open&openSelect != 0:
		t.popWhile(func(c Context) bool {
			return c.parent == inOption || c.parent == inOptionGroup && name != "option" && c.open&openSelect != 0
		})
	}
	if closersP.has(name) {
		t.popOpen(openP)
	}
	if own := c.inside(name, inHTML).parent; own == t.context().parent && (own == inHeading || own == inAnnotation) {
		t.pop()
	}
}

func (t *tree) makeRoomInTable(name string, pos syntax.Pos) {
	wanted := inTable
	switch name {
	case "tr":
		wanted = inRowGroup
	case "td", "th":
		wanted = inRow
	case "col":
		wanted = inColumnGroup
	}
	for t.popOpen(openCell) {
		switch at := t.context(); {
		case at.parent == wanted || at.parent == inAnything:
			return
		case !at.InTable():
			t.lose(Escapes)
			return
		case at.parent == inTable && name == "col":
			t.push("colgroup", inHTML, pos, true)
		case at.parent == inTable:
			t.push("tbody", inHTML, pos, true)
		case at.parent == inRowGroup && wanted == inRow:
			t.push("tr", inHTML, pos, true)
		case !t.pop():
			return
		}
	}
}

// closeElement follows an end tag, and reports false if it has nothing to close.
func (t *tree) closeElement(name string) bool {
	c := t.context()
	i := len(t.stack) - 1
	for i >= 0 && t.stack[i].name != name && (t.stack[i].inside.parent != inHeading || c.inside(name, inHTML).parent != inHeading) {
		i--
	}
	switch {
	case !t.base.Document && i < 0:
		return !foreignSwitches.has(name) || t.base.foreign == inHTML && name != "foreignobject"
	case t.base.Document && (name == "br" || name == "p" && c.open&openP == 0): // the parser makes an element for these
		t.openElement("br", false, syntax.Pos{})
		return true
	case i < 0:
		return voids.has(name) || outerElements.has(name)
	}
	for _, inner := range t.stack[i+1:] {
		blocks := boundaries.has(inner.name) && (inner.name == "table" || inner.name == "template" || !tableParts.has(name) && name != "table")
		blocks = blocks || name == "li" && inner.inside.parent == inList || name == "form"
		if t.base.Document && inner.foreign == inHTML && (blocks || !special.has(name) && special.has(inner.name) || formatting.has(inner.name)) {
			t.lose(LeavesOpen)
		}
	}
	for len(t.stack) > i {
		t.pop()
	}
	return true
}

const foreignSwitches names = " svg math foreignobject "

// closeTree judges the elements that are open at the end.
func (t *tree) closeTree() {
	if len(t.stack) > 0 && t.stack[0].implied {
		t.worsen(Escapes)
	} else if len(t.stack) > 0 {
		t.worsen(LeavesOpen)
	}
}
