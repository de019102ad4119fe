package wire

import (
	"iter"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/livestache/livestache/internal/page/ops"
)

// The operations that only a server has, and their operands, in the order of the table in operations.js.
const (
	Define    ops.Code = 48 + iota // 0, JSON of a client.Definition
	Nest                           // widget, node
	Expose                         // widget, property, its JSON, the last message heard
	Label                          // listener, a hash of its model's name
	Prompt                         // listener
	Read                           // node, property, 0, request
	Call                           // node, method, JSON of the arguments, request or 0
	ReadEvent                      // message, property, 0, request
	Keep                           // 0, sealed state
	Refuse                         // 0, why something was not done
)

// textCounts says how many operands of an operation are text. They always begin at the second.
var textCounts = [64]int{
	ops.DefineTemplate: 1, ops.SetText: 1, ops.SetAttribute: 2, ops.RemoveAttribute: 1, ops.ReplaceClasses: 2,
	ops.SetString: 2, ops.SetJSON: 2, ops.RefuseProperty: 2, ops.Dispatch: 2, ops.DefineTrigger: 1, ops.Resolve: 2,
	Define: 1, Expose: 2, Read: 1, Call: 2, ReadEvent: 1, Keep: 1, Refuse: 1,
}

// An Op is one operation, apart from its buffer.
type Op struct {
	Code  ops.Code
	Args  [4]uint32 // those that are text mean nothing
	Texts [2]string
}

// Size is about the number of bytes that the operation takes in a frame.
func (op *Op) Size() int { return 8 + len(op.Texts[0]) + len(op.Texts[1]) }

// Split returns the operations of a buffer.
func Split(b ops.Buffer) iter.Seq[Op] {
	return func(yield func(Op) bool) {
		all, ends := string(b.Bytes), byteEnds(b)
		for words := b.Words; len(words) > 0; words = words[5:] {
			op := Op{Code: ops.Code(words[0]), Args: [4]uint32(words[1:5])}
			for i := range textCounts[op.Code] {
				if number := op.Args[1+i]; number > 0 {
					op.Texts[i] = all[ends[number-1]:ends[number]]
				}
			}
			if !yield(op) {
				return
			}
		}
	}
}

// byteEnds returns where each string of b stops in its bytes.
func byteEnds(b ops.Buffer) []uint32 {
	if len(b.Ends) == 0 || int(b.Ends[len(b.Ends)-1]) == len(b.Bytes) {
		return b.Ends // all is ASCII
	}
	ends, at, units := make([]uint32, len(b.Ends)), 0, uint32(0)
	for i, end := range b.Ends {
		for units < end {
			r, size := utf8.DecodeRune(b.Bytes[at:])
			at += size
			units += uint32(utf16.RuneLen(r))
		}
		ends[i] = uint32(at)
	}
	return ends
}
