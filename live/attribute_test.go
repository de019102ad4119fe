package live_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
)

func present(name, value string) live.Attribute {
	return live.Attribute{Name: name, Value: value, Present: true}
}

func absent(name string) live.Attribute { return live.Attribute{Name: name} }

func TestAttributePatch(t *testing.T) {
	for name, c := range map[string]struct {
		old, now  live.Attribute
		isControl bool
		want      []string
	}{
		"same":               {present("id", "a"), present("id", "a"), false, nil},
		"still absent":       {live.Attribute{}, absent("id"), false, nil},
		"changed":            {present("id", "a"), present("id", "b"), false, []string{"id=b"}},
		"added empty":        {absent("hidden"), present("hidden", ""), false, []string{"hidden="}},
		"removed":            {present("hidden", ""), absent("hidden"), false, []string{"remove hidden"}},
		"class":              {present("class", "a"), present("class", "b"), false, []string{"classes [a] to [b] true"}},
		"class removed":      {present("class", "a"), absent("class"), false, []string{"classes [a] to [] false"}},
		"value of an item":   {absent("value"), present("value", "1"), false, []string{"value=1"}},
		"value of a control": {absent("value"), present("value", "1"), true, []string{"value=1", ".value=1"}},
		"value removed":      {present("value", "1"), absent("value"), true, []string{".value=", "remove value"}},
		"checked":            {absent("checked"), present("checked", ""), true, []string{"checked=", ".checked=true"}},
		"deselected":         {present("selected", ""), absent("selected"), true, []string{"remove selected", ".selected=false"}},
		"other of a control": {absent("id"), present("id", "a"), true, []string{"id=a"}},
	} {
		doc := newRecorder()
		c.old.Patch(doc, 1, c.now, c.isControl)
		assert.Equal(t, c.want, doc.writes(), name)
		assert.Equal(t, c.now, c.old, name)
	}
}

func TestAttributeSetWritesOnlyDifferences(t *testing.T) {
	doc := newRecorder()
	var set live.AttributeSet
	patch := func(now ...live.Attribute) []string {
		set.Patch(doc, 1, now, false)
		assert.ElementsMatch(t, now, set)
		return doc.writes()
	}
	assert.Equal(t, []string{"a=1", "b=2", "c=3"}, patch(present("a", "1"), present("b", "2"), present("c", "3")))
	assert.Empty(t, patch(present("c", "3"), present("b", "2"), present("a", "1")))
	assert.Equal(t, []string{"remove a", "d=4", "c=5"}, patch(present("d", "4"), present("b", "2"), present("c", "5")))
	assert.Equal(t, []string{"remove b", "remove c", "remove d"}, patch())
}
