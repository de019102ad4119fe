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

// A localGroup declares local variables of one type.
type localGroup struct {
	count int
	kind  byte
}

const typeI32, typeI64 = 0x7f, 0x7e

func rewriteFunction(body []byte) []byte {
	r := &reader{rest: body}
	var locals []localGroup
	for groups := r.number(); groups > 0 && r.err == nil; groups-- {
		locals = append(locals, localGroup{r.number(), r.take(1)[0]})
	}
	var code []instruction
	for len(r.rest) > 0 && r.err == nil {
		code = append(code, r.instruction())
	}
	if r.err != nil {
		return body
	}
	code = simplify(straighten(code))
	if len(locals) > 0 && locals[0] == (localGroup{1, typeI32}) && hasStackPointer(code) {
		if shared := shareBase(code); shared != nil {
			code, locals = shared, withBase(locals)
		}
	}
	out := binary.AppendUvarint(nil, uint64(len(locals)))
	for _, group := range locals {
		out = append(binary.AppendUvarint(out, uint64(group.count)), group.kind)
	}
	for _, in := range code {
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
