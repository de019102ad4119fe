package wire

import (
	"encoding/binary"
	"unicode/utf16"
)

// A Frame is operations for a channel, and how far its session has come with the page's messages.
type Frame struct {
	Channel  uint32
	WantsAck bool     // the page should say at once that it has seen this, and not only with its next message
	Handled  uint32   // the last message that has been taken up
	Running  []uint32 // those of them whose handlers have not returned
	Ops      []Op
}

// Encode returns the frame as frames.js reads it: varints, and then all its texts end to end.
//
// The varints are the fields above, with a count before each list. An operation is its code, a mask, and the operands
// that the mask has. Bit i says that operand i differs from that of the last operation with the same code, and the
// difference follows; rows differ in the same way, which then compresses to nearly nothing. Bit 4+i says that it is a
// text, and its length in UTF-16 follows. An empty text is a zero like any other.
func (f *Frame) Encode() []byte {
	size := 16
	for i := range f.Ops {
		size += f.Ops[i].Size()
	}
	wantsAck := uint32(0)
	if f.WantsAck {
		wantsAck = 1
	}
	out := appendNumbers(make([]byte, 0, size), f.Channel, wantsAck, f.Handled, uint32(len(f.Running)))
	out = appendNumbers(appendNumbers(out, f.Running...), uint32(len(f.Ops)))
	var last [len(textCounts)][4]uint32
	for i := range f.Ops {
		out = f.Ops[i].append(out, &last[f.Ops[i].Code])
	}
	for i := range f.Ops {
		out = append(append(out, f.Ops[i].Texts[0]...), f.Ops[i].Texts[1]...)
	}
	return out
}

func (op *Op) append(out []byte, last *[4]uint32) []byte {
	var space [4 * binary.MaxVarintLen64]byte
	operands, mask := space[:0], uint32(0)
	for i, arg := range op.Args {
		isText := i >= 1 && i <= textCounts[op.Code]
		switch {
		case isText && op.Texts[i-1] != "":
			mask |= 16 << i
			operands = appendNumbers(operands, utf16Length(op.Texts[i-1]))
		case !isText && arg != last[i]:
			mask |= 1 << i
			operands = binary.AppendVarint(operands, int64(arg)-int64(last[i]))
			last[i] = arg
		}
	}
	return append(appendNumbers(out, uint32(op.Code), mask), operands...)
}

func appendNumbers(out []byte, numbers ...uint32) []byte {
	for _, n := range numbers {
		out = binary.AppendUvarint(out, uint64(n))
	}
	return out
}

func utf16Length(text string) (units uint32) {
	for _, r := range text {
		units += uint32(utf16.RuneLen(r))
	}
	return units
}
