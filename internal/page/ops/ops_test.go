package ops

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// textAt reads a string as patch.js does.
func textAt(b Buffer, number uint32) string {
	if number == 0 {
		return ""
	}
	units := utf16.Encode([]rune(string(b.Bytes)))
	return string(utf16.Decode(units[b.Ends[number-1]:b.Ends[number]]))
}

func FuzzTextDoesNotShiftWhatFollows(f *testing.F) {
	f.Add("", "plain")
	f.Add("Привет 世界", "👩‍👩‍👧")
	f.Add("\ufeffmark", "nul\x00")
	f.Add("cut \xe4\xb8", "\x96 joins it")
	f.Add("surrogate \xed\xa0\x80", "overlong \xc0\xaf")
	f.Fuzz(func(t *testing.T, first, second string) {
		var b Buffer
		texts := []string{first, second, "end"}
		var numbers []uint32
		for _, text := range texts {
			numbers = append(numbers, b.Text(text))
		}
		require.True(t, utf8.Valid(b.Bytes))
		for i, text := range texts {
			assert.Equal(t, string([]rune(text)), textAt(b, numbers[i]))
		}
	})
}

func TestASteadyStreamOfUpdatesAllocatesNothing(t *testing.T) {
	var b Buffer
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		b.Add(SetText, 1, b.Text("é"), 0, 0)
		b.Take()
	}))
}

func TestALargeUpdateIsNotKept(t *testing.T) {
	var b Buffer
	b.Text(strings.Repeat("x", maxKept+1))
	assert.Len(t, b.Take().Bytes, maxKept+1)
	assert.Zero(t, cap(b.Bytes))
	next := b.Text("next")
	assert.Equal(t, "next", textAt(b, next))
}

func TestTheScriptHasTheSameCodes(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "ops.go", nil, 0)
	require.NoError(t, err)
	var inGo, inScript []string
	for _, decl := range file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.CONST && len(group.Specs) > 1 {
			for _, spec := range group.Specs {
				inGo = append(inGo, spec.(*ast.ValueSpec).Names[0].Name)
			}
		}
	}
	patch, err := os.ReadFile("../script/patch.js")
	require.NoError(t, err)
	for _, row := range regexp.MustCompile(`(?m)^  \["(\w+)",`).FindAllSubmatch(patch, -1) {
		inScript = append(inScript, string(row[1]))
	}
	assert.NotEmpty(t, inGo)
	assert.Equal(t, inGo, inScript)
}
