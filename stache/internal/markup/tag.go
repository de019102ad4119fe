package markup

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache/internal/escape"
	"github.com/livestache/livestache/stache/internal/syntax"
)

// startTag handles a start tag after its "<", and the content of an element that holds only text.
func (s *scanner) startTag(start Piece) {
	s.mayHaveOpened = s.mayHaveOpened || len(s.levels) > 1
	name, refused := s.safeName()
	tag := &Tag{Pos: start.pos(), Name: lower(name), Head: "<" + name, Refused: refused}
	tag.Context = Context{element: tag.Name, foreign: s.context().foreign}
	if i := slices.Index(foreignNames[:], tag.Name); i > 0 {
		tag.Context.foreign = foreign(i)
	}
	tag.Items, tag.Tail = s.items(tag.Context)
	if s.expander != nil && s.session.Inspect != nil {
		s.session.Inspect(tag)
	}
	if s.peek() == atEnd {
		s.worsen(LeavesOpen)
		if !s.base.Document { // the parser drops it
			s.writeTag(tag)
		}
		return
	}
	tag.Tail += s.skip(1)
	selfClosing := strings.HasSuffix(tag.Tail, "/>")
	f := s.openElement(tag.Name, selfClosing, start.pos())
	content := ""
	tag.Inert = f == inHTML && tag.Name == "noscript" && s.base.Document
	if f == inHTML && rawText.has(tag.Name) || tag.Inert || f != inHTML && !selfClosing && (tag.Name == "script" || tag.Name == "style") {
		content = s.content(tag, f)
	}
	s.writeTag(tag)
	s.write(content)
	if f == inHTML && (tag.Name == "pre" || tag.Name == "listing") && s.peek() == atTag {
		if s.base.Document {
			s.write("\n") // for the parser to drop, instead of one that an expansion begins with
		} else {
			s.add(Slot{Kind: PreStart}, "")
		}
	}
}

// content reads the content of an element that holds only text. It returns that if it is static.
func (s *scanner) content(tag *Tag, f foreign) string {
	closer := "</" + tag.Name
	if tag.Name == "textarea" && (s.ahead(1) == "\n" || s.ahead(2) == "\r\n") {
		tag.Tail += s.takeAll("\r") + s.skip(1) // the parser drops it
	}
	pieces := s.until(closer, func() bool {
		rest, ok := strings.CutPrefix(lower(s.ahead(len(closer)+1)), closer)
		return ok && strings.ContainsAny(rest, spaces+"/>") && tag.Name != "plaintext"
	})
	if tag.Name == "textarea" && slices.ContainsFunc(tag.Items, func(it Item) bool { return it.Kind == Control && it.From }) {
		return ""
	}
	// Fragments are parsed as if scripts were off, so even static markup in a noscript would come to life.
	if text, ok := literal(pieces); ok && !tag.Inert {
		return text
	}
	tag.Content, tag.Decoded = pieces, f != inHTML || tag.Name == "textarea" || tag.Name == "title"
	if tag.Name == "style" {
		tag.ContentContext = escape.CSS
	} else if tag.Name == "script" && isScript(tag) {
		tag.ContentContext = escape.JS
	}
	return ""
}

// isScript reports whether a script element may hold JavaScript or JSON, as opposed to inert text.
func isScript(tag *Tag) bool {
	for _, it := range tag.Items {
		if it.Kind == Group || it.Naming != nil || it.Name == "type" {
			kind := lower(strings.Trim(it.Decoded, spaces))
			return kind == "" || !strings.HasPrefix(kind, "text/") || strings.Contains(kind, "script") || strings.Contains(kind, "json")
		}
	}
	return true
}

// writeTag writes a start tag, and gives it a slot if it needs one.
func (s *scanner) writeTag(tag *Tag) {
	static, needsSlot := tag.Head, tag.classify()
	for _, it := range tag.Items {
		if !needsSlot {
			static += it.Space + it.Source
		} else if it.Kind == Baked {
			static += " " + it.Source
		}
	}
	switch {
	case !needsSlot:
		s.write(static + tag.Tail)
	case s.base.Document:
		marker := " " + live.ElementMarker + `="` + strconv.Itoa(len(s.result.Slots)) + `"`
		s.add(Slot{Kind: Element, Tag: tag}, "")
		s.write(tag.Head + marker + static[len(tag.Head):] + " " + tag.Tail)
	case tag.Content == nil && tag.Refused == nil && tag.Name != "textarea" && !slices.ContainsFunc(tag.Items, needsItsTag):
		s.writeDirect(tag)
	default:
		s.add(Slot{Kind: Element, Tag: tag}, "")
	}
}

// needsItsTag reports whether a writer must look at an item beside the others.
func needsItsTag(it Item) bool {
	return it.Kind != Event && it.Kind != Property && !it.IsStatic() && !isDirect(&it)
}

// writeDirect writes a start tag as static markup, with slots in its values.
func (s *scanner) writeDirect(tag *Tag) {
	s.write(tag.Head)
	for _, it := range tag.Items {
		if !it.Kind.IsAttribute() {
			continue
		}
		s.write(cmp.Or(it.Space, " "))
		if it.IsStatic() {
			s.write(it.Source)
			continue
		}
		quote := string(cmp.Or(it.Quote, '"'))
		s.write(it.Label + "=" + quote)
		for _, p := range it.Value {
			if p.Literal {
				s.write(strings.ReplaceAll(p.Text, quote, escape.HTML(quote)))
			} else {
				s.add(Slot{Kind: Value, Piece: p, Quote: quote[0]}, "")
			}
		}
		s.write(quote)
	}
	if last := tag.Items[len(tag.Items)-1]; !last.Kind.IsAttribute() && strings.HasPrefix(tag.Tail, "/") {
		s.write(" ") // or it would end up in an unquoted value
	}
	s.write(tag.Tail)
}

// group plans a body that stands in a start tag.
func (s *scanner) group() {
	items, space := s.items(s.base)
	s.result.Items = items
	if space != "" {
		s.result.Items = append(s.result.Items, Item{Kind: Blank, Space: space})
	}
	if s.peek() != atEnd || s.region != nil || strings.Contains(space, "/") {
		s.worsen(LeavesOpen)
	}
	s.region = nil
}

// items reads a start tag up to its ">", and also returns what comes after the last item.
func (s *scanner) items(c Context) (items []Item, space string) {
	for {
		space += s.takeAll(spaces + "/")
		switch next := s.peek(); {
		case next == '>' || next == atEnd:
			return items, space
		case next == atTag && !s.beginsName() && !s.fits(s.piece().Node, c):
			s.expand(InText)
			continue
		case next == atTag && !s.beginsName():
			items = append(items, Item{Kind: Group, Space: space, Pos: s.piece().pos(), Piece: s.takeTag()})
		default:
			it := s.attribute(c)
			it.Space, space = space, it.Space
			items = append(items, it)
			continue
		}
		space = ""
	}
}

// beginsName reports whether the next tag is a part of an attribute's name, as opposed to whole attributes.
func (s *scanner) beginsName() bool {
	after := s.fork()
	n := after.takeTag().Node
	return n.Kind != syntax.Partial && !hasAny(n, spaces+"=>") && after.peek() >= 0 && !after.peekIn(spaces+"/>")
}

// attribute reads a name and its value. It leaves in Space the white space that it read after a name without one.
func (s *scanner) attribute(c Context) Item {
	it := Item{Pos: s.piece().pos(), Piece: s.piece()}
	var name []Piece
	if s.peek() == '=' {
		name = append(name, s.take(1))
	}
	name = append(name, s.word(spaces+"/>=")...)
	equals := s.takeAll(spaces)
	if s.peek() != '=' {
		it.Space, equals = equals, ""
	} else {
		equals += s.skip(1) + s.takeAll(spaces)
		for s.peek() == atTag && hasAny(s.piece().Node, spaces+`>"'`) {
			s.expand(InText)
			equals += s.takeAll(spaces)
		}
		s.value(&it)
	}
	label, isNamed := literal(name)
	if !isNamed {
		it.Naming = name
		return it
	}
	it.Label = label
	if value, ok := literal(it.Value); ok {
		quote := strings.Trim(string(it.Quote), "\x00")
		it.Kind, it.Source, it.Decoded = Fixed, label+equals+quote+value, escape.DecodeAttribute(value)
		if !s.unclosed {
			it.Source += quote
		}
	}
	if !s.directive(&it, c) {
		c.Name(&it, label)
	}
	return it
}

func (s *scanner) value(it *Item) {
	if !s.peekIn(`"'`) {
		it.Value = s.word(spaces + ">")
		if it.Value == nil && s.peek() == atEnd {
			s.worsen(LeavesOpen)
		}
		return
	}
	quote := s.skip(1)
	it.Quote = quote[0]
	it.Value = append([]Piece{}, s.until(quote, func() bool { return s.peekIn(quote) })...)
	s.unclosed = s.skip(1) == ""
}

// word reads text and tags up to any byte of stop.
func (s *scanner) word(stop string) (pieces []Piece) {
	for {
		switch {
		case s.peek() == atEnd || s.peekIn(stop) || s.peek() == atTag && startsWithSpace(s.piece().Node) && pieces != nil:
			return pieces
		case s.peek() != atTag:
			pieces = append(pieces, s.takeUntil(stop))
		case hasAny(s.piece().Node, stop):
			s.expand(InText)
		default:
			pieces = append(pieces, s.takeTag())
		}
	}
}

// ParseAttributes reads plain text as the rest of a start tag, and returns its attributes and where they end.
func ParseAttributes(text string, c Context, source *syntax.Node) (items []Item, length int) {
	s := newPlainScanner(text, c, source)
	items, space := s.items(c)
	length = len(text)
	if s.peek() != atEnd {
		length = s.top().offset
	}
	return items, length - len(space)
}
