package charset_test

import (
	"encoding/binary"
	"fmt"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe/charset"
)

func ExampleDecode() {
	fmt.Println(charset.Decode([]byte("\xFF\xFEh\x00\xE9\x00")))
	_, err := charset.Decode([]byte("caf\xE9"))
	fmt.Println(err)
	// Output:
	// hé <nil>
	// line 1, column 4: byte 0xE9 is not UTF-8: the text looks like a legacy code page such as Windows-1252; save it as UTF-8
}

func TestEncodings(t *testing.T) {
	for _, text := range []string{"", "1", "{}", "a\r\nb\rc\n", "<p>é 😀 \uFFFD</p>", `"一二三四五六七八九十百千万"`, "{{Привет}}"} {
		files := map[string][]byte{"UTF-8": []byte(text), "UTF-8, marked": []byte("\uFEFF" + text)}
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			for name, units := range map[string]any{
				"UTF-16":         utf16.Encode([]rune(text)),
				"UTF-16, marked": utf16.Encode([]rune("\uFEFF" + text)),
				"UTF-32, marked": []rune("\uFEFF" + text),
			} {
				data, err := binary.Append(nil, order, units)
				require.NoError(t, err)
				files[name+", "+order.String()] = data
			}
		}
		for name, data := range files {
			got, err := charset.Decode(data)
			assert.NoError(t, err, name)
			assert.Equal(t, text, got, name)
		}
	}
}

func TestStrayNULIsNotUTF16(t *testing.T) {
	for _, text := range []string{"\x00", "a\x00b", "a\x00bc", "\x00\x00", "<p>one\x00two</p>\n", "a\x00\x00b"} {
		got, err := charset.Decode([]byte(text))
		assert.NoError(t, err)
		assert.Equal(t, text, got)
	}
}

func TestErrors(t *testing.T) {
	for data, want := range map[string]string{
		"é\r\nñandú \x93x\x94":             "line 2, column 7: byte 0x93 is not UTF-8",
		"\uFEFFab\xC3":                     "line 1, column 3: byte 0xC3",
		"\xFF\xFEa\x00b":                   "line 1, column 2: the UTF-16 text ends in the middle",
		"\xFE\xFF\x00\n\xD8\x00\x00a":      "line 2, column 1: 0xD800 is not a character in UTF-16",
		"\xFF\xFE\x00\x00\x00\x00\x11\x00": "0x110000 is not a character in UTF-32",
	} {
		_, err := charset.Decode([]byte(data))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xFF\xFEa\x00"))
	f.Add([]byte("\x00a\x00b"))
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := charset.Decode(data)
		assert.True(t, utf8.ValidString(text))
	})
}
