package views

import (
	"encoding/json"
	"net/url"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/live"
)

// A stage is an element of a browser's page, and the half of a driver that reads and works it there.
type stage struct {
	t  *testing.T
	id string
}

// A staged is a driver whose view is in a browser.
type staged interface{ self() *stage }

// stageOf returns the stage of a view, or skips the test if the view is not in a browser.
func stageOf(p *page) *stage {
	d, ok := p.driver.(staged)
	if !ok {
		p.t.Skip("stachetest has no scripts")
	}
	return d.self()
}

func (d *stage) self() *stage { return d }

// ask has the page do something, once all that is pending there has happened.
func ask[T any](t *testing.T, operation string, args ...any) T {
	t.Helper()
	request, err := json.Marshal(append([]any{operation}, args...))
	require.NoError(t, err)
	var reply struct {
		Result T
		Error  string
	}
	require.NoError(t, json.Unmarshal([]byte(exchange(t, string(request))), &reply))
	require.Empty(t, reply.Error, "%s", request)
	return reply.Result
}

func on[T any](d *stage, operation string, args ...any) T {
	return ask[T](d.t, operation, append([]any{d.id}, args...)...)
}

func (d *stage) do(operation string, args ...any) { on[any](d, operation, args...) }

func (d *stage) html() string                   { return on[string](d, "html") }
func (d *stage) canonical(markup string) string { return ask[string](d.t, "canonical", markup) }
func (d *stage) count(selector string) int      { return on[int](d, "count", selector) }
func (d *stage) identities(selector string) []int {
	return on[[]int](d, "identities", selector)
}

func (d *stage) property(selector, name string) any {
	return on[any](d, "property", selector, name)
}

func (d *stage) attribute(selector, name string) string {
	return on[string](d, "attribute", selector, name)
}

func (d *stage) formData(selector string) url.Values { return on[url.Values](d, "formData", selector) }

func (d *stage) click(selector string)          { d.do("click", selector, 1) }
func (d *stage) doubleClick(selector string)    { d.do("click", selector, 2) }
func (d *stage) typeText(selector, text string) { d.do("typeText", selector, text) }
func (d *stage) fill(selector, text string)     { d.do("fill", selector, text) }
func (d *stage) press(selector, key string)     { d.do("press", selector, key) }
func (d *stage) blur(selector string)           { d.do("blur", selector) }

func (d *stage) choose(selector string, values ...string) {
	d.do("choose", selector, append([]string{}, values...))
}

func (d *stage) compose(selector, text string, finished bool) {
	d.do("compose", selector, text, finished)
}

func (d *stage) fire(selector string, e live.Event) bool {
	return on[bool](d, "fire", selector, e.Type, names{
		"key": e.Key, "altKey": e.Alt, "ctrlKey": e.Ctrl, "metaKey": e.Meta, "shiftKey": e.Shift,
		"button": e.Button, "clientX": e.X, "clientY": e.Y, "isComposing": e.Composing, "detail": e.Detail,
	})
}

func (d *stage) setAttribute(selector, name, value string) {
	d.do("setAttribute", selector, name, value)
}

func (d *stage) removeAttribute(selector, name string) {
	d.do("removeAttribute", selector, name)
}

func (d *stage) setProperty(selector, name string, value any) {
	d.do("setProperty", selector, name, value)
}

func (d *stage) remove(selector string) func(string) {
	number := on[int](d, "remove", selector)
	return func(parent string) { d.do("append", parent, number) }
}

func (d *stage) work() work { return on[work](d, "work") }
