package rewrite

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestJoiningDataKeepsTheMemory(t *testing.T) {
	module := func(data ...byte) []byte {
		return AppendCustomSection(appendSection([]byte("\x00asm\x01\x00\x00\x00"), dataSection, data), "name", "kept")
	}
	const at64, at8192 = "\x00\x41\xc0\x00\x0b", "\x00\x41\x80\xc0\x00\x0b"
	split := module([]byte("\x03" + at64 + "\x01a" + "\x00\x41\xc3\x00\x0b\x02bc" + at8192 + "\x01d")...)
	joined, err := Data(split)
	require.NoError(t, err)
	assert.Equal(t, module([]byte("\x02"+at64+"\x05a\x00\x00bc"+at8192+"\x01d")...), joined)

	for _, broken := range [][]byte{split[:len(split)-1], module(1, 1), module(slices.Concat([]byte("\x02"+at64+"\x01a"), []byte(at64+"\x01b"))...)} {
		_, err = Data(broken)
		assert.ErrorIs(t, err, errFormat)
	}
}
