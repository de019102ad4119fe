package live_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/livestache/livestache/live"
)

func TestParseTrigger(t *testing.T) {
	for text, want := range map[string]live.Trigger{
		"click":                       {Event: "click"},
		"itemPicked":                  {Event: "itemPicked"},
		"submit.prevent.stop":         {Event: "submit", Prevent: true, Stop: true},
		"click.once.self":             {Event: "click", Once: true, Self: true},
		"click.alt.shift":             {Event: "click", Alt: true, Shift: true},
		"keydown.Ctrl.META.S":         {Event: "keydown", Ctrl: true, Meta: true, Keys: []string{"s"}},
		"keyup.esc.space.up.f12.é.+":  {Event: "keyup", Keys: []string{"escape", " ", "arrowup", "f12", "é", "+"}},
		"keydown.enter.pageup.delete": {Event: "keydown", Keys: []string{"enter", "pageup", "delete"}},
	} {
		got, err := live.ParseTrigger(text)
		assert.NoError(t, err)
		assert.Equal(t, &want, got, text)
	}
}

func TestParseTriggerErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":             `"" names no event`,
		".prevent":     `".prevent" names no event`,
		"click.":       `"" is not an event modifier`,
		"click.prevnt": `"prevnt" is not an event modifier: use prevent,`,
	} {
		_, err := live.ParseTrigger(text)
		assert.ErrorContains(t, err, want)
	}
}
