package jsontext

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The short escapes, and what each stands for.
const (
	escapeLetters = `"\/bfnrt`
	escaped       = "\"\\/\b\f\n\r\t"
)

// AppendString appends s in quotes, escaped so that it is safe in a script element. Invalid UTF-8 becomes U+FFFD.
func AppendString(out []byte, s string) []byte {
	out = append(out, '"')
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '"' || r == '\\' || r < ' ' && strings.IndexByte(escaped, s[0]) >= 0:
			out = append(out, '\\', escapeLetters[strings.IndexByte(escaped, s[0])])
		case r < ' ' || unsafeInScript(r) || r == utf8.RuneError && size == 1:
			out = appendEscape(out, r)
		default:
			out = append(out, s[:size]...)
		}
		s = s[size:]
	}
	return append(out, '"')
}

// AppendCompact appends n as it was written, but without spaces and safe in a script element.
func AppendCompact(out []byte, n *Node) []byte {
	inString := false
	for s := n.Raw; s != ""; {
		r, size := utf8.DecodeRuneInString(s)
		switch r {
		case '\\':
			size = 2
		case '"':
			inString = !inString
		}
		if unsafeInScript(r) {
			out = appendEscape(out, r)
		} else if inString || !isSpace(s[0]) {
			out = append(out, s[:size]...)
		}
		s = s[size:]
	}
	return out
}

// AppendFloat appends a finite number of 32 or 64 bits as JavaScript prints it.
func AppendFloat(out []byte, f float64, bits int) []byte {
	small, large := 1e-6, 1e21
	if bits == 32 {
		small, large = float64(float32(small)), float64(float32(large))
	}
	if size := math.Abs(f); size == 0 || small <= size && size < large {
		return strconv.AppendFloat(out, f, 'f', -1, bits)
	}
	out = strconv.AppendFloat(out, f, 'e', -1, bits)
	if tens := len(out) - 2; out[tens] == '0' && out[tens-1] == '-' { // strconv pads 1e-7 to 1e-07
		out = append(out[:tens], out[tens+1])
	}
	return out
}

func unsafeInScript(r rune) bool {
	return r == '<' || r == '>' || r == '&' || r == '\u2028' || r == '\u2029'
}

func appendEscape(out []byte, r rune) []byte {
	const hex = "0123456789abcdef"
	return append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
}
