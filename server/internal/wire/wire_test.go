package wire

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/internal/page"
	"github.com/livestache/livestache/internal/page/ops"
)

func ExampleParse() {
	m, _ := Parse([]byte(`1 12 13 3 {"x":120,"y":45}`))
	fmt.Println(m.Number, m.Listener, m.X)
	// Output: 13 3 120
}

// FuzzParse checks that whatever is accepted means the same when it is written out again.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"", "1 2 3 4 {}", "1 2 3 4 null", "1 2 3", "-1 0 0 0 {}", "4294967296 0 0 0 {}", "1 0 0 0 {\"key\":\"\xff\"}",
		`1 0 0 0 {"kind":"open","name":"a-b","attributes":{"a":"b"}}`, `1 1 1 1 {"detail":[{"a":1e308}],"reads":{"value":null}}`,
		`1 1 1 1 {"Channel":7,"-":7}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := Parse(data)
		if err != nil {
			return
		}
		body, err := json.Marshal(m)
		require.NoError(t, err)
		again, err := Parse(fmt.Appendf(nil, "%d %d %d %d %s", m.Channel, m.Seen, m.Number, m.Listener, body))
		require.NoError(t, err)
		assert.Equal(t, m, again)
	})
}

func TestSplitFindsTextsAfterWideCharacters(t *testing.T) {
	var b ops.Buffer
	b.Add(ops.SetAttribute, 1, b.Text("é😀"), b.Text("\xffb"), 0)
	b.Add(ops.SetText, 1, b.Text(""), 0, 0)
	var texts [][2]string
	for op := range Split(b) {
		texts = append(texts, op.Texts)
	}
	assert.Equal(t, [][2]string{{"é😀", "\ufffdb"}, {}}, texts)
}

func TestWhatABacklogMerges(t *testing.T) {
	op := func(code ops.Code, node uint32, first, second string) Op {
		return Op{Code: code, Args: [4]uint32{node, 1}, Texts: [2]string{first, second}}
	}
	a, b, other := op(ops.SetText, 1, "a", ""), op(ops.SetText, 1, "b", ""), op(ops.SetText, 2, "c", "")
	release, read := op(ops.Release, 1, "", ""), op(Read, 2, "offsetWidth", "")
	value, limit, unset := op(ops.SetString, 1, "value", "9"), op(ops.SetAttribute, 1, "max", "9"), op(ops.RemoveAttribute, 1, "max", "")
	event := op(ops.Dispatch, 1, "voted", "1")
	for name, test := range map[string]struct{ given, want []Op }{
		"a text":                    {[]Op{a, other, b}, []Op{b, other}},
		"not that of another node":  {[]Op{a, release, b}, []Op{a, release, b}},
		"not across a question":     {[]Op{a, read, b}, []Op{a, read, b}},
		"an attribute":              {[]Op{limit, unset}, []Op{unset}},
		"a value, after its limits": {[]Op{value, limit, value}, []Op{limit, value}},
		"not the program's events":  {[]Op{event, event}, []Op{event, event}},
		"classes, from first to last": {
			[]Op{op(ops.ReplaceClasses, 1, "a", "b"), op(ops.ReplaceClasses, 1, "b", "c")}, []Op{op(ops.ReplaceClasses, 1, "a", "c")},
		},
	} {
		var backlog Backlog
		for _, op := range test.given {
			backlog.Merge(op)
		}
		assert.Equal(t, test.want, backlog.Take(), name)
	}
}

func TestAnOutboxSendsAgainWhatWasNotSeen(t *testing.T) {
	var o Outbox
	drain := func(reader string) (frames []string) {
		for data, isFrame := o.Next(reader); data != nil; data, isFrame = o.Next(reader) {
			if isFrame {
				frames = append(frames, string(data[len(data)-2:]))
			}
		}
		return frames
	}
	require.True(t, o.Attach("old", Control{Channel: 1}, 0))
	var sent []string
	for i := range 100 {
		var b ops.Buffer
		b.Add(ops.SetText, 1, b.Text(fmt.Sprintf("%02d", i)), 0, 0)
		o.Add(b, page.Mark{})
		sent = append(sent, drain("old")...)
	}
	assert.Len(t, sent, window)

	assert.False(t, o.Attach("new", Control{Channel: 1}, window+1), "it cannot have seen that")
	require.True(t, o.Attach("new", Control{Channel: 1}, window-2))
	assert.Empty(t, drain("old"))
	assert.Equal(t, []string{"14", "15", "99"}, drain("new"))
	assert.False(t, o.Attach("copy", Control{Channel: 1}, 1), "those frames are gone")
}
