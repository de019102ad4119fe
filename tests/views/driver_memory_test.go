//go:build !js

package views

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

const browserName = "memory"

type memoryDriver struct {
	t    *testing.T
	view *stachetest.View
	ids  map[*stachetest.Element]int
}

func newDriver(t *testing.T, template *stache.Template, data any) driver {
	t.Helper()
	if served {
		return newServerDriver(t, template, data)
	}
	return &memoryDriver{t, stachetest.Mount(t, template, data), map[*stachetest.Element]int{}}
}

// readSpec returns a file of the Mustache specification, or nothing if there is no directory of them.
func readSpec(t *testing.T, name string) []byte {
	t.Helper()
	dir := os.Getenv("MUSTACHE_SPEC_DIR")
	if dir == "" {
		return nil
	}
	text, err := os.ReadFile(filepath.Join(dir, name))
	require.NoError(t, err)
	return text
}

func (d *memoryDriver) findAll(selector string) []*stachetest.Element {
	steps := strings.Split(selector, ">>>")
	found := d.view.FindAll(steps[0])
	for _, step := range steps[1:] {
		require.NotEmpty(d.t, found, "nothing matches %q", selector)
		found = found[0].Shadow().FindAll(step)
	}
	return found
}

func (d *memoryDriver) find(selector string) *stachetest.Element {
	found := d.findAll(selector)
	if len(found) == 0 {
		d.t.Fatalf("nothing matches %q in %s", selector, d.html())
	}
	return found[0].Async()
}

func (d *memoryDriver) html() string { return d.view.HTML() }

func (d *memoryDriver) canonical(markup string) string {
	canonical, err := stachetest.Canonical(markup)
	require.NoError(d.t, err)
	return canonical
}

func (d *memoryDriver) count(selector string) int { return len(d.findAll(selector)) }

func (d *memoryDriver) identities(selector string) (ids []int) {
	for _, element := range d.findAll(selector) {
		if d.ids[element] == 0 {
			d.ids[element] = len(d.ids) + 1
		}
		ids = append(ids, d.ids[element])
	}
	return ids
}

func (d *memoryDriver) property(selector, name string) any { return d.find(selector).Property(name) }

func (d *memoryDriver) attribute(selector, name string) string {
	value, _ := d.find(selector).Attribute(name)
	return value
}

func (d *memoryDriver) formData(selector string) url.Values { return d.find(selector).FormData() }

func (d *memoryDriver) click(selector string)          { d.find(selector).Click() }
func (d *memoryDriver) doubleClick(selector string)    { d.find(selector).DoubleClick() }
func (d *memoryDriver) typeText(selector, text string) { d.find(selector).Type(text) }
func (d *memoryDriver) fill(selector, text string)     { d.find(selector).Fill(text) }
func (d *memoryDriver) press(selector, key string)     { d.find(selector).Press(key) }
func (d *memoryDriver) blur(selector string)           { d.find(selector).Blur() }

func (d *memoryDriver) choose(selector string, values ...string) { d.find(selector).Select(values...) }

func (d *memoryDriver) compose(selector, text string, finished bool) {
	field := d.find(selector)
	field.Focus()
	field.SetProperty("value", text)
	field.Fire(live.Event{Type: "input", Composing: true})
	if finished {
		field.Fire(live.Event{Type: "compositionend"})
	}
}

func (d *memoryDriver) fire(selector string, event live.Event) bool {
	return d.find(selector).Fire(event)
}

func (d *memoryDriver) setAttribute(selector, name, value string) {
	d.find(selector).SetAttribute(name, value)
}

func (d *memoryDriver) removeAttribute(selector, name string) { d.find(selector).RemoveAttribute(name) }

func (d *memoryDriver) setProperty(selector, name string, value any) {
	d.find(selector).SetProperty(name, value)
}

func (d *memoryDriver) remove(selector string) func(string) {
	element := d.find(selector)
	element.Remove()
	return func(parent string) { d.find(parent).Append(element) }
}

func (d *memoryDriver) work() work {
	counts := d.view.Counts()
	return work{counts.Writes, counts.Moves}
}

func (d *memoryDriver) held() held {
	counts := d.view.Counts()
	return held{Handles: counts.Handles, Listeners: counts.Listeners}
}

func (d *memoryDriver) errors() []error { return d.view.Errors() }

func (d *memoryDriver) close() { d.view.Close() }
