package rewrite

import (
	"encoding/binary"
	"errors"
	"slices"
)

// maxGap is the longest run of zeros that stays inside a segment.
const maxGap = 256

// Data returns wasm with the same initial memory in fewer segments. The linker starts a new one after every few zeros,
// and the addresses of all those take about a tenth of a compressed download.
func Data(wasm []byte) ([]byte, error) {
	return replaceSection(wasm, dataSection, func(r *reader) []byte {
		segments, err := join(r.segments())
		r.err = errors.Join(r.err, err)
		return encodeSegments(segments)
	})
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
		out = appendSigned(append(out, 0, opI32Const), int64(s.address))
		out = append(binary.AppendUvarint(append(out, opEnd), uint64(len(s.data))), s.data...)
	}
	return out
}
