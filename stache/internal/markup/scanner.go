package markup

import (
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// A scanner makes one plan. It follows the tokenizer of https://html.spec.whatwg.org/multipage/parsing.html
type scanner struct {
	cursor
	tree
	regions
	session  *session
	expander Expander // nil for a static plan
	result   *Plan
	out      []byte
	plain    bool // there are no directives
	unclosed bool // the text ended in an attribute value
}

func newScanner(session *session, pieces []Piece, c Context, expander Expander) *scanner {
	s := &scanner{session: session, expander: expander, result: &Plan{Context: c}}
	s.levels, s.base = []level{{pieces: pieces}}, c
	if c.beforeRows {
		s.lead = &s.result.Lead
	}
	return s
}

// newPlainScanner returns a scanner for text that has neither tags nor directives.
func newPlainScanner(text string, c Context, source *syntax.Node) *scanner {
	s := newScanner(nil, []Piece{{Node: source, Literal: true, Text: text}}, c, nil)
	s.plain = true
	return s
}

func (s *scanner) run() *Plan {
	if s.base.element != "" {
		s.group()
	}
	for s.base.element == "" && s.peek() != atEnd {
		s.beginToken()
		switch s.peek() {
		case atTag:
			s.child()
		case '<':
			s.markup()
		default:
			s.text(s.takeUntil("<").Text)
		}
		s.endToken()
	}
	s.closeTree()
	s.finishRegion()
	p := s.result
	p.Fit, p.Rows = s.fit, hasRowGroups(p.Slots)
	p.Fragment = live.Fragment{HTML: string(s.out), Foreign: foreignNames[s.base.foreign], Markers: len(p.Slots)}
	p.Leading = len(p.Slots) > 0 && p.Slots[0].At == 0 && p.Slots[0].Kind <= Region
	return p
}

func (s *scanner) write(text string) {
	if len(s.out)+len(text) > cap(s.out) { // append alone would copy a long text five times over
		s.out = append(make([]byte, 0, 2*len(s.out)+len(text)), s.out...)
	}
	s.out = append(s.out, text...)
}

func (s *scanner) fail(errors ...syntax.Error) {
	for _, err := range errors {
		isKnown := func(known syntax.Error) bool { return known.Pos == err.Pos }
		if len(s.result.Errors) < syntax.MaxErrors && !slices.ContainsFunc(s.result.Errors, isKnown) {
			s.result.Errors = append(s.result.Errors, err)
		}
	}
}

// add adds a slot, and for a document a comment with the marker, if that is given.
func (s *scanner) add(slot Slot, marker string) {
	slot.At, slot.after = len(s.out), s.levels[0]
	if s.base.Document && marker != "" {
		s.write("<!--" + marker + strconv.Itoa(len(s.result.Slots)) + "-->")
	}
	s.result.Slots = append(s.result.Slots, slot)
	if s.lead != nil {
		s.lead.To = len(s.result.Slots)
	}
}

func (s *scanner) text(text string) {
	isBlank := strings.Trim(text, spaces) == ""
	if isBlank && s.lead != nil {
		s.add(Slot{Kind: Gap, Piece: Piece{Text: escape.Newlines(text)}}, live.TextMarker)
		return
	}
	s.write(text)
	if s.context().InTable() && !isBlank {
		s.lose(Escapes)
	}
}

// child handles a tag between elements.
func (s *scanner) child() {
	p, c := s.piece(), s.context()
	isVariable := p.Node.Kind == syntax.Variable
	s.mayHaveOpened = s.mayHaveOpened || p.Node.Raw || p.Node.Kind == syntax.Partial && p.Node.Target == nil
	flat := s.session.All || s.session.Flat && (!isVariable || p.Node.Raw || c.InTable())
	if isVariable && c.beforeRows {
		s.worsen(Escapes)
	}
	switch {
	case p.IsText:
		s.probe()
	case s.session.widened[p.Node]:
		s.expand(InText)
		s.widenRegion()
	case flat || s.inReference():
		s.expand(InText)
	case s.lost && isVariable && s.expander != nil && c.Document && c.open&openSelect == 0:
		s.expand(Adrift)
	case s.lost:
		s.expand(InText)
	case isVariable:
		s.add(Slot{Kind: Child, Piece: s.takeTag(), Context: c}, live.TextMarker)
	case s.fits(p.Node, c):
		s.add(Slot{Kind: Child, Piece: s.takeTag(), Context: c}, live.CommentMarker)
	case s.beginsRows(c):
		s.openRows()
	default:
		s.expand(InText)
	}
}

// probe gives a slot to text in markup that the parser repairs. Unlike a marker, text makes the parser open formatting
// elements again and is moved out of tables, and so is a wbr.
func (s *scanner) probe() {
	s.writeMarked("wbr", Slot{Kind: Probe}, "/>")
	s.add(Slot{Kind: Child, Piece: s.takeTag(), Context: InDocument("")}, live.TextMarker)
}

// inReference reports whether the text so far ends in what a tag could complete to a character reference.
func (s *scanner) inReference() bool {
	const longest = 32
	tail := strings.TrimRightFunc(string(s.out[max(0, len(s.out)-longest):]), func(r rune) bool {
		return isLetter(int(r)) || r == '#' || '0' <= r && r <= '9'
	})
	return s.base.Document && strings.HasSuffix(tail, "&")
}

func isLetter(b int) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

// fits reports whether the likely branches of a tag keep to themselves, and takes over their errors.
func (s *scanner) fits(n *syntax.Node, c Context) bool {
	fits := true
	for _, body := range branches(n) {
		plan := s.session.plan(body, c)
		s.fail(plan.Errors...)
		fits = fits && plan.Fit == Fits
	}
	return fits
}

// markup handles what begins with "<".
func (s *scanner) markup() {
	if s.ahead(4) == "<!--" {
		s.comment(s.skip(4), "-->")
		return
	} else if s.context().foreign != inHTML && s.ahead(9) == "<![CDATA[" {
		s.cdata()
		return
	}
	start := s.take(1)
	opener := "<"
	if s.peekExpanded() == '/' {
		opener += s.skip(1)
	}
	switch next := s.peekExpanded(); {
	case isLetter(next) && opener == "<":
		s.startTag(start)
	case isLetter(next):
		s.endTag(start)
	case next == atEnd:
		s.write(opener)
		s.worsen(LeavesOpen)
	case opener == "</" || next == '!' || next == '?':
		s.comment(opener, ">")
	default:
		s.text(opener)
	}
}

// peekExpanded is peek for the first byte of an element's name.
func (s *scanner) peekExpanded() int {
	for s.peek() == atTag {
		s.expand(BeforeName)
	}
	return s.peek()
}

// until reads text and tags up to where ends says so. A section with the text closer in it is expanded.
func (s *scanner) until(closer string, ends func() bool) (pieces []Piece) {
	closes := func(text string) bool { return strings.Contains(strings.ToLower(text), closer) }
	for s.peek() != atEnd {
		switch {
		case s.peek() == atTag && hasText(s.piece().Node, closes):
			s.expand(InText)
		case s.peek() == atTag:
			pieces = append(pieces, s.takeTag())
		case ends():
			return pieces
		default:
			pieces = append(pieces, s.takeUntil(closer[:1]))
		}
	}
	s.worsen(LeavesOpen)
	return pieces
}

// comment handles a comment, a doctype or the like, after its opener.
func (s *scanner) comment(opener, closer string) {
	if closer == "-->" && (s.ahead(1) == ">" || s.ahead(2) == "->") {
		closer = ">" // <!--> and <!---> are whole comments
	}
	pieces := s.until(closer, func() bool {
		if closer == "-->" && s.ahead(4) == "--!>" {
			closer = "--!>"
		}
		return s.ahead(len(closer)) == closer
	})
	closer = s.skip(len(closer))
	if text, ok := literal(pieces); ok {
		s.write(opener + text + closer)
	} else if s.base.Document {
		s.add(Slot{Kind: Comment, Pieces: pieces}, live.CommentMarker)
	} else {
		s.write(opener)
		s.add(Slot{Kind: Comment, Pieces: pieces}, "")
		s.write(closer)
	}
}

// cdata handles character data in SVG or MathML. Its tags are expanded, since it can hold no markers.
func (s *scanner) cdata() {
	for s.peek() != atEnd && s.ahead(3) != "]]>" {
		if s.peek() == atTag {
			s.expand(InText)
		} else {
			s.write(s.takeUntil("]").Text)
		}
	}
	if s.peek() == atEnd {
		s.worsen(LeavesOpen)
	}
	s.write(s.skip(3))
}

// name reads an element's name, and returns the tag whose data is in it, if any.
func (s *scanner) name() (name string, data *syntax.Node) {
	for {
		switch {
		case s.peek() == atTag && !startsWithSpace(s.piece().Node):
			s.expand(InName)
		case s.peek() < 0 || s.peekIn(spaces+"/>"):
			return name, data
		default:
			p := s.takeUntil(spaces + "/>")
			name += p.Text
			if p.Data {
				data = p.Node
			}
		}
	}
}

// safeName is name, with a stand-in for one that data may not choose.
func (s *scanner) safeName() (name string, refused *syntax.Node) {
	name, data := s.name()
	if data != nil && !escape.SafeElement(lower(name)) {
		return escape.Refused, data
	}
	return name, nil
}

func (s *scanner) endTag(start Piece) {
	name, _ := s.safeName()
	rest := s.until(">", func() bool { return s.peek() == '>' })
	text, _ := literal(slices.DeleteFunc(rest, func(p Piece) bool { return !p.Literal }))
	closer := s.skip(1)
	s.write("</" + name + text + closer)
	if closer != "" && !s.closeElement(lower(name)) {
		s.stray(name, start)
	}
}

// stray reports an end tag that closes nothing, if no data could change that.
func (s *scanner) stray(name string, start Piece) {
	isOwn := start.Node.File == s.levels[0].pieces[0].Node.File
	if s.base.whole && isOwn && !s.mayHaveOpened && !s.lost {
		if len(s.stack) == 0 {
			s.fail(start.pos().Errorf("</%s> closes nothing", name))
		} else if open := s.stack[len(s.stack)-1]; len(s.result.Errors) < syntax.MaxErrors {
			s.fail(start.pos().Errorf("</%s> does not close <%s>, which was opened on line %d", name, open.name, open.pos.Line()))
		}
	}
	s.worsen(Strays)
}

// lower lowers only ASCII, as the parser does.
func lower(name string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r | 0x20
		}
		return r
	}, name)
}
