package rewrite

import "encoding/binary"

// The opcodes are in https://webassembly.github.io/spec/core/binary/instructions.html
const (
	opNop          = 0x01
	opBlock        = 0x02
	opLoop         = 0x03
	opIf           = 0x04
	opElse         = 0x05
	opEnd          = 0x0b
	opBr           = 0x0c
	opBrIf         = 0x0d
	opBrTable      = 0x0e
	opReturn       = 0x0f
	opCall         = 0x10
	opCallIndirect = 0x11
	opDrop         = 0x1a
	opSelect       = 0x1b
	opLocalGet     = 0x20
	opLocalSet     = 0x21
	opLocalTee     = 0x22
	opGlobalGet    = 0x23
	opGlobalSet    = 0x24
	opFirstLoad    = 0x28
	opFirstStore   = 0x36
	opI64Store     = 0x37
	opMemorySize   = 0x3f
	opMemoryGrow   = 0x40
	opI32Const     = 0x41
	opI64Const     = 0x42
	opF32Const     = 0x43
	opF64Const     = 0x44
	opI32Eqz       = 0x45
	opI64Eqz       = 0x50
	opI32Add       = 0x6a
	opI64Add       = 0x7c
	opI64Rotr      = 0x8a
	opWrap         = 0xa7 // i32.wrap_i64
	opExtend       = 0xad // i64.extend_i32_u
	opLastNumeric  = 0xc4
	opPrefix       = 0xfc

	noResult = 0x40 // the type of a block
)

// An instruction has its operands in the fields that suit them.
type instruction struct {
	op    byte
	n     int64  // a constant, index, depth, block type or offset
	bytes []byte // any other, as encoded; the alignment before an offset
}

func isLoad(op byte) bool  { return opFirstLoad <= op && op < opFirstStore }
func isStore(op byte) bool { return opFirstStore <= op && op < opMemorySize }

func hasIndex(op byte) bool {
	return opBlock <= op && op <= opIf || op == opBr || op == opBrIf || op == opCall || opLocalGet <= op && op <= opGlobalSet ||
		op == opMemorySize || op == opMemoryGrow
}

// instruction fails on one that Go 1.26 does not emit.
func (r *reader) instruction() instruction {
	in := instruction{op: r.take(1)[0]}
	operands := r.rest
	switch op := in.op; {
	case hasIndex(op):
		in.n = int64(r.number())
		return in
	case op == opI32Const || op == opI64Const:
		in.n = r.signed()
		return in
	case isLoad(op) || isStore(op):
		in.bytes = r.take(1)
		in.n = int64(r.number())
		return in
	case op == opBrTable:
		r.labels()
	case op == opCallIndirect:
		r.number()
		r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefix:
		r.prefixed()
	case op <= opNop, op == opElse, op == opEnd, op == opReturn, op == opDrop, op == opSelect, opI32Eqz <= op && op <= opLastNumeric:
	default:
		r.err = errFormat
	}
	in.bytes = operands[:len(operands)-len(r.rest)]
	return in
}

// labels reads the operands of br_table, of which the last is its default.
func (r *reader) labels() (depths []int) {
	for count := r.number(); count >= 0 && r.err == nil; count-- {
		depths = append(depths, r.number())
	}
	return depths
}

func (r *reader) prefixed() {
	const lastTruncation, memoryCopy, memoryFill = 7, 10, 11
	switch op := r.number(); {
	case op == memoryCopy:
		r.take(2)
	case op == memoryFill:
		r.take(1)
	case op > lastTruncation:
		r.err = errFormat
	}
}

func (in instruction) append(out []byte) []byte {
	out = append(append(out, in.op), in.bytes...)
	switch {
	case in.op == opI32Const || in.op == opI64Const:
		return appendSigned(out, in.n)
	case hasIndex(in.op) || isLoad(in.op) || isStore(in.op):
		return binary.AppendUvarint(out, uint64(in.n))
	}
	return out
}
