package markup

import (
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A Lead is the slots that come before the first row in a tbody that the template does not spell.
//
// The parser makes such a tbody at the first row, so whether there is one, and which white space is inside it, depends on
// the data. A document's plan always has it, which lets rows come and go like any others, and its binding does the rest.
type Lead struct {
	From, To  int  // the slots, each a [Gap], a [Child] or a [Region]
	EndsInRow bool // a row follows them in the same plan
}

// BeforeRows reports whether markup here is part of a [Lead].
func (c Context) BeforeRows() bool { return c.beforeRows }

const (
	rowStarts    names = " tr td th "
	rowGroupEnds names = " tbody thead tfoot caption /table /tbody "
)

// beginsRows reports whether the next tag stands directly in a table and renders nothing but rows, as does all that
// follows it up to the first row that is certain.
func (s *scanner) beginsRows(c Context) bool {
	if c.parent != inTable || len(s.stack) == 0 {
		return false
	}
	c = c.inside("tbody", inHTML)
	c.beforeRows = true
	for next := s.fork(); ; {
		next.takeAll(spaces)
		switch {
		case next.peek() == atTag:
			if n := next.takeTag().Node; n.Kind == syntax.Variable || s.session.widened[n] || !s.fits(n, c) {
				return false
			}
		case next.ahead(4) == "<!--":
			end := strings.Index(next.piece().Text, "-->")
			if end < 0 {
				return false
			}
			next.take(end + len("-->"))
		default:
			tag, ok := strings.CutPrefix(lower(next.ahead(len("<caption>"))), "<")
			name, _, _ := strings.Cut(strings.Map(endOfName, tag), " ")
			return ok && (rowStarts + rowGroupEnds).has(name)
		}
	}
}

func endOfName(r rune) rune {
	if strings.ContainsRune(spaces+">", r) {
		return ' '
	}
	return r
}

// openRows writes the tbody that rows would imply. Its three slots are the white space before it, an anchor, and itself.
func (s *scanner) openRows() {
	lead := &Lead{From: len(s.result.Slots) + 3}
	s.add(Slot{Kind: Marked}, live.TextMarker)
	s.add(Slot{Kind: Marked}, live.CommentMarker)
	s.writeMarked("tbody", Slot{Kind: RowGroup, Lead: lead}, ">")
	s.push("tbody", inHTML, s.piece().pos(), true)
	s.lead = lead
}

// writeMarked writes the start tag of an element that is the planner's own.
func (s *scanner) writeMarked(name string, slot Slot, end string) {
	number := len(s.result.Slots)
	s.add(slot, "")
	s.write("<" + name + " " + live.ElementMarker + `="` + strconv.Itoa(number) + `"` + end)
}

// endLead follows a start tag in a lead.
func (t *tree) endLead(name string) {
	t.lead.EndsInRow = rowStarts.has(name)
	if !tableParts.has(name) {
		t.worsen(Escapes)
	}
	t.lead = nil
}

// hasRowGroups reports whether any slot is a [RowGroup].
func hasRowGroups(slots []Slot) bool {
	return slices.ContainsFunc(slots, func(s Slot) bool { return s.Kind == RowGroup })
}
