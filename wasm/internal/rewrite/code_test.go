package rewrite

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// That whole programs still work is tested in tests/size, and by every test that runs in a browser.
func TestRewritingAFunction(t *testing.T) {
	const (
		block, loop, end, ret = "\x02\x40", "\x03\x40", "\x0b", "\x0f"
		noLocals, readSP      = "\x00", "\x23\x00\x21\x01"
		dispatch              = loop + block + block + "\x20\x00\x0e\x01\x00\x01" + end
		jumpTo0, jumpTo1      = "\x41\x00\x21\x00\x0c\x01", "\x41\x01\x21\x00\x0c\x01"
		indirect              = "\x21\x00\x41\x00\x20\x00\x11\x00\x00"
		call, pushing, pushed = "\x10\x05", "\x24\x00\x20\x01", "\x37\x03\x00"
	)
	for name, c := range map[string]struct{ before, after string }{
		"a forward jump": {
			noLocals + dispatch + indirect + jumpTo1 + end + end + end,
			noLocals + dispatch + indirect + "\x0c\x00" + end + end + end,
		},
		"a backward jump":          {before: noLocals + dispatch + jumpTo0 + end + end + end},
		"a second reader of place": {before: noLocals + dispatch + jumpTo1 + end + "\x20\x00" + end + end},
		"leaving": {
			noLocals + block + call + "\x0d\x00" + end + "\x41\x01" + end,
			noLocals + block + call + "\x04\x40\x41\x01" + ret + end + end + "\x41\x01" + end,
		},
		"a return address": {
			"\x02\x01\x7f\x01\x7e" + readSP + "\x20\x02" + pushing + "\x42\x83\x80\x04" + pushed + end,
			"\x02\x01\x7f\x02\x7e" + "\x42\x80\x80\x04\x21\x02" + readSP + "\x20\x03" + pushing + "\x20\x02\x42\x03\x7c" + pushed + end,
		},
		"an offset in the frame": {
			noLocals + readSP + "\x20\x01\xad\x42\x10\x7c\xa7\x29\x03\x08" + end,
			noLocals + readSP + "\x20\x01\x29\x03\x18" + end,
		},
		"an offset that could wrap round": {before: noLocals + readSP + "\x20\x02\x41\x10\x6a\x29\x03\x08" + end},
		"an unknown instruction":          {before: noLocals + "\x01\xfd\x0c" + end},
	} {
		if c.after == "" {
			c.after = c.before
		}
		assert.Equal(t, []byte(c.after), rewriteFunction([]byte(c.before)), name)
	}
}
