// Package markup reads a template as HTML, to find out where each of its tags stands.
//
// The result is a [Plan]: static markup, and a [Slot] for each place that depends on data. The document and the writer
// render from the same plans, which is why they agree.
//
// A tag gets a slot of its own if what it renders cannot affect the markup around it. Others, such as a section that
// opens an element without closing it, are expanded: replaced by what they render, before the markup is read. That
// needs data, so a static plan holds a [Region] around them, which is planned again whenever it is rendered.
package markup

import (
	"errors"
	"slices"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Piece is some literal markup, or a tag.
type Piece struct {
	Node    *syntax.Node // the tag, or where the markup came from
	Frame   int          // which of the renderer's scopes it belongs to; 0 in a static plan
	Literal bool
	Text    string
	Data    bool // the markup is escaped data
	IsText  bool // the tag has been found to print text that is not blank
	skipped int  // bytes of Node's text that come before Text
}

// Pieces returns the pieces of a body.
func Pieces(body *syntax.Body) []Piece {
	pieces := make([]Piece, 0, len(body.Nodes))
	for _, n := range body.Nodes {
		if n.Kind == syntax.Text {
			pieces = append(pieces, Piece{Node: n, Literal: true, Text: n.Text})
		} else if n.Kind != syntax.Definition {
			pieces = append(pieces, Piece{Node: n})
		}
	}
	return pieces
}

// A Fit says how far markup keeps to itself. Later values are worse.
type Fit uint8

// The fits.
const (
	Fits       Fit = iota
	LeavesOpen     // an element or tag is unfinished
	Strays         // an end tag closes nothing of its own
	Escapes        // the parser would rearrange the elements around it
)

// ErrMisfit is the failure of output that changes the markup around it in a way that no plan can follow.
var ErrMisfit = errors.New("stache: the output does not fit its plan")

// A Plan is how to render some pieces in one context.
type Plan struct {
	Context Context
	// Fragment holds the static markup. For a document it has a marker for each slot, numbered as in Slots.
	Fragment live.Fragment
	Slots    []Slot
	Items    []Item // instead of the above, for a context in a start tag
	Leading  bool   // the markup begins with the marker of slot 0
	Lead     Lead   // if the context is before rows
	Rows     bool   // a slot is a RowGroup
	Fit      Fit
	Errors   []syntax.Error
}

// After returns the markup of a document's plan that follows a child or region slot, less white space at its start.
func (p *Plan) After(slot *Slot) string {
	_, rest, _ := strings.Cut(p.Fragment.HTML[slot.At:], "-->")
	return strings.TrimLeft(rest, spaces)
}

// A SlotKind tells slots apart.
type SlotKind uint8

// The kinds of slot.
const (
	Child   SlotKind = iota // a tag between elements
	Region                  // pieces that must be planned with data
	Element                 // a start tag, and the content of an element that holds only text
	Comment
	RowGroup // a tbody that the template does not spell
	Gap      // white space in a [Lead]
	Probe    // an element that shows where the parser would put the text of the next slot
	Marked   // a node for the binding of another slot
	Value    // for a writer: a tag in an attribute value that is written as it renders
	PreStart // for a writer: a line break here would be dropped by the parser
)

// A Slot is a place that depends on data.
type Slot struct {
	Kind    SlotKind
	At      int // the offset in the static markup
	Context Context
	Piece   Piece   // of a child; the first irregular tag of a region
	Pieces  []Piece // of a region or comment
	Tag     *Tag
	Lead    *Lead // of a row group
	Quote   byte  // around a value
	Accepts Fit   // the worst fit that a region can show

	after level // where the scanner went on
}

// Following returns the pieces of a static plan that come after a child or region.
func (s *Slot) Following() []Piece {
	pieces := slices.Clone(s.after.pieces[s.after.index:])
	if s.after.offset > 0 {
		pieces[0] = pieces[0].from(s.after.offset)
	}
	return pieces
}
