package rewrite

import "slices"

// Go's compiler gives a function this shape, so that a goroutine can leave it at any call and come back:
//
//	block                     ;; a branch here leaves, with the result 1
//	  loop
//	    block ... block       ;; one for each place that can be jumped to
//	      local.get 0
//	      br_table ...
//	    end ... end           ;; the code lies between these
//	  end
//	end
//	i32.const 1
//
// Every jump sets local 0 and goes round the loop. See preprocess in cmd/internal/obj/wasm/wasmobj.go.

// A dispatch is the loop and the table at the start of a function.
type dispatch struct {
	loop   int   // its position in the code, or -1
	blocks int   // how many follow it
	depths []int // of the block for each value of local 0
}

// findDispatch accepts only a table that is the sole reader of local 0, since a jump that is straightened does not set it.
func findDispatch(code []instruction) dispatch {
	var reads []int
	for i, in := range code {
		if in.op == opLocalGet && in.n == 0 && !isScratch(code[:i]) {
			reads = append(reads, i)
		}
	}
	if len(reads) != 1 || !matches(code[reads[0]:], opLocalGet, opBrTable) {
		return dispatch{loop: -1}
	}
	read := reads[0]
	loop := read - 1
	for loop >= 0 && code[loop].op == opBlock {
		loop--
	}
	if loop < 0 || code[loop].op != opLoop {
		return dispatch{loop: -1}
	}
	return dispatch{loop, read - 1 - loop, (&reader{rest: code[read+1].bytes}).labels()}
}

// isScratch reports whether code ends by putting a value aside in local 0, as it does for an indirect call.
func isScratch(code []instruction) bool {
	set := tail(code, opLocalSet, opI32Const)
	return set != nil && set[0].n == 0
}

// block returns the position of the block at whose end a jump arrives, or -1.
func (d dispatch) block(place int64) int {
	if place < 0 || place >= int64(len(d.depths)) || d.depths[place] >= d.blocks {
		return -1
	}
	return d.loop + d.blocks - d.depths[place]
}

// straighten makes each forward jump a branch to its place. It also spells out leaving, which is then the same bytes
// after every call, and compresses to almost nothing.
func straighten(code []instruction) []instruction {
	d, out := findDispatch(code), make([]instruction, 0, len(code))
	exit := tail(code, opEnd, opI32Const, opEnd)
	var open []int // the positions of the blocks around, which ascend
	target := func(in instruction) int {
		if in.n >= int64(len(open)) {
			return len(code)
		}
		return open[len(open)-1-int(in.n)]
	}
	last := lastBlock(code)
	for i, in := range code {
		switch {
		case opBlock <= in.op && in.op <= opIf:
			open = append(open, i)
		case in.op == opEnd && len(open) > 0:
			open = open[:len(open)-1]
		case in.op == opBrIf && exit != nil && target(in) == last && code[last].op == opBlock && code[last].n == noResult:
			out = append(out, instruction{op: opIf, n: noResult}, exit[1], instruction{op: opReturn})
			in = instruction{op: opEnd}
		case in.op == opBr && target(in) == d.loop:
			if set := tail(out, opI32Const, opLocalSet); set != nil && set[1].n == 0 {
				if at, isAhead := slices.BinarySearch(open, d.block(set[0].n)); isAhead {
					out, in.n = out[:len(out)-2], int64(len(open)-1-at)
				}
			}
		}
		out = append(out, in)
	}
	return out
}

// lastBlock returns the position of the last block that lies in no other, or -1.
func lastBlock(code []instruction) int {
	last, depth := -1, 0
	for i, in := range code {
		if in.op == opEnd {
			depth--
		} else if opBlock <= in.op && in.op <= opIf {
			if depth == 0 {
				last = i
			}
			depth++
		}
	}
	return last
}
