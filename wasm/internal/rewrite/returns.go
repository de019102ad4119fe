package rewrite

import "slices"

// Before each call, a function pushes its return address on Go's stack:
//
//	local.get 1      ;; the stack pointer
//	i64.const n      ;; the function's number in the high bits, and the place in it in the low 16
//	i64.store
//
// No two of these constants are the same, which is hard on a compressor. Sums of one local and a small number repeat.

const (
	placeBits    = 16
	stackPointer = 1 // the local that has a copy of global 0
	baseLocal    = 2 // the same in all functions, so that their calls look alike
)

// hasStackPointer tells the functions that Go's compiler made, whose only parameter is local 0.
func hasStackPointer(code []instruction) bool {
	return matches(code, opGlobalGet, opLocalSet) && code[0].n == 0 && code[1].n == stackPointer
}

// isPush reports whether code begins with the last steps of pushing a return address.
func isPush(code []instruction) bool {
	return matches(code, opGlobalSet, opLocalGet, opI64Const, opI64Store) && code[0].n == 0 && code[1].n == stackPointer && code[3].n == 0
}

// withBase declares baseLocal after the stack pointer.
func withBase(locals []localGroup) []localGroup {
	if len(locals) > 1 && locals[1].kind == typeI64 {
		locals[1].count++
		return locals
	}
	return slices.Insert(locals, 1, localGroup{1, typeI64})
}

// shareBase returns the code with its return addresses as sums, for the locals of [withBase], or else nil.
func shareBase(code []instruction) []instruction {
	var pushes []int // the positions of the constants
	for i := range code {
		if isPush(code[i:]) {
			pushes = append(pushes, i+2)
		}
	}
	if len(pushes) == 0 {
		return nil
	}
	base := code[pushes[0]].n >> placeBits << placeBits
	out := []instruction{{op: opI64Const, n: base}, {op: opLocalSet, n: baseLocal}}
	for i, in := range code {
		if opLocalGet <= in.op && in.op <= opLocalTee && in.n >= baseLocal {
			in.n++
		} else if _, isAddress := slices.BinarySearch(pushes, i); isAddress {
			out = append(out, instruction{op: opLocalGet, n: baseLocal}, instruction{op: opI64Const, n: in.n - base})
			in = instruction{op: opI64Add}
		}
		out = append(out, in)
	}
	return out
}
