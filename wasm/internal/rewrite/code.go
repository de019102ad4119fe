package rewrite

import (
	"encoding/binary"
	"slices"
)

// Code returns wasm with the detours taken out of its functions. One that it cannot read stays as it is.
func Code(wasm []byte) ([]byte, error) {
	return replaceSection(wasm, codeSection, func(r *reader) []byte {
		count := r.number()
		out := binary.AppendUvarint(nil, uint64(count))
		for ; count > 0 && r.err == nil; count-- {
			body := rewriteFunction(r.take(r.number()))
			out = append(binary.AppendUvarint(out, uint64(len(body))), body...)
		}
		return out
	})
}

func rewriteFunction(body []byte) []byte {
	r := &reader{rest: body}
	for groups := r.number(); groups > 0 && r.err == nil; groups-- {
		r.number()
		r.take(1)
	}
	out := slices.Clone(body[:len(body)-len(r.rest)]) // the locals
	var code []instruction
	for len(r.rest) > 0 && r.err == nil {
		code = append(code, r.instruction())
	}
	if r.err != nil {
		return body
	}
	for _, in := range simplify(straighten(code)) {
		out = in.append(out)
	}
	return out
}

// matches reports whether code begins with those opcodes.
func matches(code []instruction, ops ...byte) bool {
	return len(code) >= len(ops) && slices.EqualFunc(code[:len(ops)], ops, func(in instruction, op byte) bool { return in.op == op })
}

// tail returns the end of code if it has those opcodes, or else nil.
func tail(code []instruction, ops ...byte) []instruction {
	if end := code[max(len(code)-len(ops), 0):]; matches(end, ops...) {
		return end
	}
	return nil
}
