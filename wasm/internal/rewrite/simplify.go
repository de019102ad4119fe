package rewrite

import "slices"

// maxFrame is more than any offset in a frame that is worth folding, and far too little to take an address past 4 GiB.
const maxFrame = 1 << 20

// simplify replaces short runs of instructions by shorter ones. Most come of Go's keeping addresses and truth values in
// 64 bits.
func simplify(code []instruction) []instruction {
	s := simplifier{out: code[:0], hasStackPointer: hasStackPointer(code)}
	for _, in := range code {
		s.add(in)
	}
	return s.out
}

type simplifier struct {
	out             []instruction
	hasStackPointer bool
}

// take removes the last instructions if they have those opcodes. What it returns is valid until the next add.
func (s *simplifier) take(ops ...byte) []instruction {
	taken := tail(s.out, ops...)
	s.out = s.out[:len(s.out)-len(taken)]
	return taken
}

func (s *simplifier) add(in instruction) {
	switch {
	case in.op == opNop:
		return
	case in.op == opWrap:
		s.wrap()
		return
	case in.op == opI64Eqz && s.take(opExtend) != nil:
		in.op = opI32Eqz
	case in.op == opIf || in.op == opBrIf:
		for s.take(opI32Eqz, opI32Eqz) != nil { //nolint:revive // taking them is all
		}
	case in.op == opEnd:
		if jump := tail(s.out, opIf, opBr); jump != nil && jump[0].n == noResult && jump[1].n > 0 {
			s.add(instruction{op: opBrIf, n: s.take(opIf, opBr)[1].n - 1})
			return
		}
	case isLoad(in.op):
		in.n += s.takeOffset(len(s.out))
	case isStore(in.op):
		in.n += s.takeOffset(s.lastValue())
	}
	s.out = append(s.out, in)
}

func (s *simplifier) wrap() {
	if sum := s.take(opExtend, opI64Const, opI64Add); sum != nil {
		s.out = append(s.out, instruction{op: opI32Const, n: int64(int32(sum[1].n))}, instruction{op: opI32Add})
	} else if constant := s.take(opI64Const); constant != nil {
		s.out = append(s.out, instruction{op: opI32Const, n: int64(int32(constant[0].n))})
	} else if s.take(opExtend) == nil {
		s.out = append(s.out, instruction{op: opWrap})
	}
}

// takeOffset removes the addition of a constant to the stack pointer that ends at a position, and returns the constant.
func (s *simplifier) takeOffset(end int) int64 {
	sum := tail(s.out[:end], opLocalGet, opI32Const, opI32Add)
	if sum == nil || !s.hasStackPointer || sum[0].n != stackPointer || sum[1].n < 0 || sum[1].n > maxFrame {
		return 0
	}
	offset := sum[1].n
	s.out = slices.Delete(s.out, end-2, end)
	return offset
}

// lastValue returns where the code for the top of the stack begins, or 0 if that is not plain arithmetic.
func (s *simplifier) lastValue() int {
	wanted := 1
	for i, in := range slices.Backward(s.out) {
		switch op := in.op; {
		case op == opLocalGet || op == opGlobalGet || opI32Const <= op && op <= opF64Const:
			wanted--
		case op == opI32Add || opI64Add <= op && op <= opI64Rotr:
			wanted++
		case !isLoad(op) && op != opWrap && op != opExtend && op != opLocalTee:
			return 0
		}
		if wanted == 0 {
			return i
		}
	}
	return 0
}
