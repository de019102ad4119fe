// Package rewrite makes a binary from Go's linker smaller and quicker, without changing what it does.
//
// The format is in https://webassembly.github.io/spec/core/binary/modules.html
package rewrite

import (
	"encoding/binary"
	"errors"
	"slices"
)

const (
	headerSize    = 8
	customSection = 0
	codeSection   = 10
	dataSection   = 11
)

var errFormat = errors.New("the binary is not laid out as Go's linker does it")

// AppendCustomSection adds a section that browsers ignore and scripts can read.
func AppendCustomSection(wasm []byte, name, content string) []byte {
	return appendSection(wasm, customSection, append(binary.AppendUvarint(nil, uint64(len(name))), name+content...))
}

func appendSection(wasm []byte, id byte, content []byte) []byte {
	return append(binary.AppendUvarint(append(wasm, id), uint64(len(content))), content...)
}

func replaceSection(wasm []byte, wanted byte, replace func(*reader) []byte) ([]byte, error) {
	r := &reader{rest: wasm}
	out := slices.Clone(r.take(headerSize))
	for len(r.rest) > 0 && r.err == nil {
		id, content := r.take(1)[0], r.take(r.number())
		if id == wanted {
			section := &reader{rest: content}
			content = replace(section)
			r.err = errors.Join(r.err, section.err)
		}
		out = appendSection(out, id, content)
	}
	return out, r.err
}

func appendSigned(out []byte, n int64) []byte {
	for ; n < -64 || n > 63; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n)&0x7f)
}

// A reader takes a binary apart. After its first error, what it returns means nothing.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) take(n int) (taken []byte) {
	if n > len(r.rest) {
		r.err = errFormat
		return []byte{0}
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n >= 1<<31 {
		r.err = errFormat
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *reader) expect(b byte) {
	if r.take(1)[0] != b {
		r.err = errFormat
	}
}

func (r *reader) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := r.take(1)[0]
		n |= int64(b&0x7f) << shift
		if b < 0x80 {
			unused := max(64-shift-7, 0)
			return n << unused >> unused
		}
	}
}
