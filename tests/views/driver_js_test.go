package views

import (
	"encoding/json"
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/wasm"
)

// The page's half of the driver is reached through one element, and answers with an event on it.
var (
	bridge  live.Element
	replies = make(chan string, 1)
)

// browserName is chromium, firefox or webkit.
var browserName string

func TestMain(m *testing.M) {
	var err error
	if bridge, err = wasm.Host("#driver"); err != nil {
		println("these tests are run by TestInChromium:", err.Error())
		os.Exit(1)
	}
	bridge.On("reply", func(e *live.Event) { replies <- e.Detail.(string) })
	browserName, _ = bridge.Attribute("data-browser")
	filter, _ := bridge.Attribute("data-run")
	_ = flag.Set("test.run", filter) // the testing package has defined both
	_ = flag.Set("test.v", "test2json")
	m.Run()
	_, _ = bridge.Call("finish") // if this fails, the harness says that the tests did not end
	select {}
}

// ask has the page do something, once all that is pending there has happened.
func ask[T any](t *testing.T, operation string, args ...any) T {
	t.Helper()
	request, err := json.Marshal(append([]any{operation}, args...))
	require.NoError(t, err)
	_, err = bridge.Call("ask", string(request))
	require.NoError(t, err)
	var reply struct {
		Result T
		Error  string
	}
	require.NoError(t, json.Unmarshal([]byte(<-replies), &reply))
	require.Empty(t, reply.Error, "%s", request)
	return reply.Result
}

func readSpec(t *testing.T, name string) []byte {
	t.Helper()
	return []byte(ask[string](t, "readSpec", name))
}

type browserDriver struct {
	compute.Watcher
	t        *testing.T
	stage    string // the id of the element that the view is in
	mount    func()
	view     *live.View
	reported []error
}

func (d *browserDriver) Update()               { compute.Untracked(d.mount) }
func (d *browserDriver) Release()              {}
func (d *browserDriver) HandleError(err error) { d.reported = append(d.reported, err) }

func newDriver(t *testing.T, template *stache.Template, data any) driver {
	t.Helper()
	d := &browserDriver{t: t, stage: ask[string](t, "openStage")}
	// Widgets are started by the browser and under no watcher, so their failures are heard only by the hook.
	restore := compute.OnError(func(err error) {
		if !slices.Contains(d.reported, err) {
			d.HandleError(err)
		}
	})
	t.Cleanup(func() {
		d.close()
		d.Stop()
		assert.Empty(t, ask[[]string](t, "closeStage", d.stage), "what went wrong in the page")
		restore()
	})
	var err error
	d.mount = func() { d.view, err = wasm.Mount("#"+d.stage, template, data) }
	d.StartUnder(nil, d)
	require.NoError(t, err)
	d.do("settle")
	return d
}

func on[T any](d *browserDriver, operation string, args ...any) T {
	return ask[T](d.t, operation, append([]any{d.stage}, args...)...)
}

func (d *browserDriver) do(operation string, args ...any) { on[any](d, operation, args...) }

func (d *browserDriver) html() string                   { return on[string](d, "html") }
func (d *browserDriver) canonical(markup string) string { return ask[string](d.t, "canonical", markup) }
func (d *browserDriver) count(selector string) int      { return on[int](d, "count", selector) }
func (d *browserDriver) identities(selector string) []int {
	return on[[]int](d, "identities", selector)
}

func (d *browserDriver) property(selector, name string) any {
	return on[any](d, "property", selector, name)
}

func (d *browserDriver) attribute(selector, name string) string {
	return on[string](d, "attribute", selector, name)
}

func (d *browserDriver) click(selector string)          { d.do("click", selector, 1) }
func (d *browserDriver) doubleClick(selector string)    { d.do("click", selector, 2) }
func (d *browserDriver) typeText(selector, text string) { d.do("typeText", selector, text) }
func (d *browserDriver) fill(selector, text string)     { d.do("fill", selector, text) }
func (d *browserDriver) press(selector, key string)     { d.do("press", selector, key) }
func (d *browserDriver) blur(selector string)           { d.do("blur", selector) }

func (d *browserDriver) choose(selector string, values ...string) {
	d.do("choose", selector, append([]string{}, values...))
}

func (d *browserDriver) compose(selector, text string, finished bool) {
	d.do("compose", selector, text, finished)
}

func (d *browserDriver) fire(selector string, e live.Event) bool {
	return on[bool](d, "fire", selector, e.Type, names{
		"key": e.Key, "altKey": e.Alt, "ctrlKey": e.Ctrl, "metaKey": e.Meta, "shiftKey": e.Shift,
		"button": e.Button, "clientX": e.X, "clientY": e.Y, "isComposing": e.Composing, "detail": e.Detail,
	})
}

func (d *browserDriver) setAttribute(selector, name, value string) {
	d.do("setAttribute", selector, name, value)
}

func (d *browserDriver) removeAttribute(selector, name string) {
	d.do("removeAttribute", selector, name)
}

func (d *browserDriver) setProperty(selector, name string, value any) {
	d.do("setProperty", selector, name, value)
}

func (d *browserDriver) remove(selector string) func(string) {
	number := on[int](d, "remove", selector)
	return func(parent string) { d.do("append", parent, number) }
}

func (d *browserDriver) work() work { return on[work](d, "work") }

func (d *browserDriver) held() held {
	d.do("settle")
	stats := wasm.Stats()
	return held{stats.Handles, stats.Listeners, stats.Funcs}
}

func (d *browserDriver) errors() []error {
	d.do("settle")
	return d.reported
}

func (d *browserDriver) close() {
	if d.view != nil {
		d.view.Close()
	}
	d.do("settle")
}

// translate swaps the text nodes in an element for others, as a browser's page translation does.
func (d *browserDriver) translate(selector string) { d.do("translate", selector) }
