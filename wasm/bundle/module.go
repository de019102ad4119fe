package bundle

import (
	"encoding/binary"
	"errors"
	"slices"
)

// The binary format is in https://webassembly.github.io/spec/core/binary/modules.html
const (
	headerSize    = 8
	customSection = 0
	dataSection   = 11
	opI32Const    = 0x41
	opEnd         = 0x0b
)

// maxGap is the longest run of zeros that stays inside a segment.
const maxGap = 256

var errFormat = errors.New("the binary is not laid out as Go's linker does it")

func appendSection(wasm []byte, id byte, content []byte) []byte {
	return append(binary.AppendUvarint(append(wasm, id), uint64(len(content))), content...)
}

func appendCustomSection(wasm []byte, name, content string) []byte {
	return appendSection(wasm, customSection, append(binary.AppendUvarint(nil, uint64(len(name))), name+content...))
}

// joinData returns wasm with the same initial memory in fewer segments. The linker starts a new one after every few
// zeros, and the addresses of all those take about a tenth of a compressed download.
func joinData(wasm []byte) ([]byte, error) {
	r := &reader{rest: wasm}
	out := slices.Clone(r.take(headerSize))
	for len(r.rest) > 0 && r.err == nil {
		id, content := r.take(1)[0], r.take(r.number())
		if id == dataSection {
			data := &reader{rest: content}
			segments, err := join(data.segments())
			content, r.err = encodeSegments(segments), errors.Join(r.err, data.err, err)
		}
		out = appendSection(out, id, content)
	}
	return out, r.err
}

type segment struct {
	address int
	data    []byte
}

func (r *reader) segments() (segments []segment) {
	for count := r.number(); count > 0 && r.err == nil; count-- {
		r.expect(0) // active, in the one memory
		r.expect(opI32Const)
		address := r.number() // signed, but below 2 GiB that reads the same
		r.expect(opEnd)
		segments = append(segments, segment{address, r.take(r.number())})
	}
	return segments
}

func join(segments []segment) (joined []segment, err error) {
	slices.SortFunc(segments, func(a, b segment) int { return a.address - b.address })
	end := 0
	for _, s := range segments {
		if gap := s.address - end; gap < 0 {
			return nil, errFormat
		} else if last := len(joined) - 1; last >= 0 && gap <= maxGap {
			joined[last].data = append(append(joined[last].data, make([]byte, gap)...), s.data...)
		} else {
			joined = append(joined, segment{s.address, slices.Clone(s.data)})
		}
		end = s.address + len(s.data)
	}
	return joined, nil
}

func encodeSegments(segments []segment) []byte {
	out := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		out = binary.AppendUvarint(append(out, 0, opI32Const), uint64(s.address))
		if last := len(out) - 1; out[last]&0x40 != 0 { // that bit would be the sign
			out[last] |= 0x80
			out = append(out, 0)
		}
		out = append(binary.AppendUvarint(append(out, opEnd), uint64(len(s.data))), s.data...)
	}
	return out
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
