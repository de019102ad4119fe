// Package ops is the buffer in which a page's document holds its writes, and which patch.js in package script applies.
//
// It is plain data. An operation is five words: its code and four operands. An operand that is text is the number of
// a string, and 0 is the empty one. The strings lie end to end as valid UTF-8, to be decoded in one go, and Ends has
// where each stops in the UTF-16 result.
package ops

import (
	"slices"
	"unicode/utf16"
	"unicode/utf8"
)

// A Code names an operation.
type Code uint32

// The operations and their operands, in the order of the table in patch.js.
const (
	DefineTemplate   Code = iota // template, HTML, markers, 1 for SVG or 2 for MathML
	ForgetTemplate               // template
	Clone                        // first, template
	Release                      // first, count
	BeginFirstRender             // host
	EndFirstRender               //
	Mount                        // host, first, last
	Move                         // first, last, before
	Remove                       // first, last
	SetText                      // node, text
	SetAttribute                 // node, name, value
	RemoveAttribute              // node, name
	ReplaceClasses               // node, old, now, 1 to keep an empty attribute
	SetString                    // node, property, text
	SetJSON                      // node, property, JSON
	RefuseProperty               // node, property, why its value has no JSON
	Dispatch                     // node, event, JSON, detail
	DefineTrigger                // trigger, JSON
	Listen                       // node, listener, trigger
	Unlisten                     // listener
	DefineWidget                 // JSON
	BindWidget                   // first of two handles, widget
	ForgetWidget                 // widget
	Resolve                      // call of a widget's method, JSON of its result, why it failed
)

// maxKept is how many elements each slice of a buffer may keep after a large update.
const maxKept = 1 << 19

// A Buffer is a sequence of operations. The zero Buffer is empty.
type Buffer struct {
	Words []uint32
	Ends  []uint32
	Bytes []byte
}

// Add appends an operation.
func (b *Buffer) Add(code Code, w, x, y, z uint32) {
	if len(b.Words)+5 > cap(b.Words) {
		b.Words = slices.Grow(b.Words, len(b.Words)) // append alone would copy a large update many times
	}
	b.Words = append(b.Words, uint32(code), w, x, y, z)
}

// Text appends a string and returns its number. Each byte that is not UTF-8 becomes U+FFFD.
func (b *Buffer) Text(text string) uint32 {
	if text == "" {
		return 0
	}
	if len(b.Ends) == 0 {
		b.Ends = append(b.Ends, 0)
	}
	end := b.Ends[len(b.Ends)-1]
	if isASCII(text) {
		b.Bytes = append(b.Bytes, text...)
		end += uint32(len(text))
	} else {
		for _, r := range text {
			b.Bytes = utf8.AppendRune(b.Bytes, r)
			end += uint32(utf16.RuneLen(r))
		}
	}
	b.Ends = append(b.Ends, end)
	return uint32(len(b.Ends) - 1)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// Take returns the operations and empties b. They are valid until the next is added.
func (b *Buffer) Take() Buffer {
	taken := *b
	*b = Buffer{emptied(b.Words), emptied(b.Ends), emptied(b.Bytes)}
	return taken
}

func emptied[T any](s []T) []T {
	if cap(s) > maxKept {
		return nil
	}
	return s[:0]
}
