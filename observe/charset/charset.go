// Package charset reads text files in the encodings that editors save them in.
package charset

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns data as UTF-8 without a byte-order mark. It accepts UTF-8, UTF-16 and UTF-32 with a mark, and UTF-8
// and UTF-16 without one; unmarked UTF-16 is known by the NUL bytes of its ASCII characters. Anything else is an error
// that gives the line and column. Line endings are left as they are.
func Decode(data []byte) (string, error) {
	text := string(data)
	if rest, ok := strings.CutPrefix(text, "\uFEFF"); ok {
		return checkUTF8(rest)
	}
	for _, e := range []encoding{utf32LE, utf32BE, utf16LE, utf16BE} { // UTF-32LE's mark starts with UTF-16LE's
		if len(text) >= e.width && e.unit(text) == '\uFEFF' {
			return e.decode(text[e.width:])
		}
	}
	if e, ok := guessUTF16(text); ok {
		return e.decode(text)
	}
	return checkUTF8(text)
}

func checkUTF8(text string) (string, error) {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return "", errorAfter(text[:i], fmt.Sprintf("byte 0x%02X is not UTF-8: the text looks like a legacy "+
				"code page such as Windows-1252; save it as UTF-8", text[i]))
		}
	}
	return text, nil
}

// guessUTF16 looks for the high bytes of ASCII characters: NULs, mostly on one side of each pair. A stray NUL in
// UTF-8 is too rare to count, and no text in UTF-16 has a whole pair of them.
func guessUTF16(text string) (e encoding, ok bool) {
	var first, second int
	for i := 0; i+1 < len(text); i += 2 {
		switch {
		case text[i] == 0 && text[i+1] == 0:
			return e, false
		case text[i] == 0:
			first++
		case text[i+1] == 0:
			second++
		}
	}
	e = utf16LE
	if first > second {
		e = utf16BE
	}
	most, fewest, pairs := max(first, second), min(first, second), len(text)/2
	if utf8.ValidString(text) {
		return e, most > fewest && (most == pairs || most > 1 && most > pairs/16) && len(text)%2 == 0
	}
	return e, most > fewest && most > 1
}

type encoding struct {
	width     int // of a code unit, in bytes
	bigEndian bool
}

var (
	utf16LE, utf16BE = encoding{2, false}, encoding{2, true}
	utf32LE, utf32BE = encoding{4, false}, encoding{4, true}
)

// unit returns the first code unit of text.
func (e encoding) unit(text string) (r rune) {
	for i := range e.width {
		if !e.bigEndian {
			i = e.width - 1 - i
		}
		r = r<<8 | rune(text[i])
	}
	return r
}

func (e encoding) decode(text string) (string, error) {
	out := make([]byte, 0, len(text)/e.width)
	for len(text) >= e.width {
		r, size := e.unit(text), e.width
		if e.width == 2 && len(text) >= 4 {
			if pair := utf16.DecodeRune(r, e.unit(text[2:])); pair != utf8.RuneError {
				r, size = pair, 4
			}
		}
		if !utf8.ValidRune(r) {
			return "", errorAfter(string(out), fmt.Sprintf("0x%04X is not a character in UTF-%d", uint32(r), 8*e.width))
		}
		out, text = utf8.AppendRune(out, r), text[size:]
	}
	if text != "" {
		return "", errorAfter(string(out), fmt.Sprintf("the UTF-%d text ends in the middle of a character", 8*e.width))
	}
	return string(out), nil
}

// errorAfter places a problem at the end of the text that was good.
func errorAfter(good, problem string) error {
	line := 1 + strings.Count(good, "\n")
	column := 1 + utf8.RuneCountInString(good[strings.LastIndexByte(good, '\n')+1:])
	return fmt.Errorf("line %d, column %d: %s", line, column, problem)
}
