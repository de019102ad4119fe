package views

import (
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

// exchange gives the page a request of ask, and returns its reply.
func exchange(t *testing.T, request string) string {
	t.Helper()
	_, err := bridge.Call("ask", request)
	require.NoError(t, err)
	return <-replies
}

var defineWidget = wasm.Define

func readSpec(t *testing.T, name string) []byte {
	t.Helper()
	return []byte(ask[string](t, "readSpec", name))
}

type browserDriver struct {
	compute.Watcher
	stage
	mount    func()
	view     *live.View
	reported []error
}

func (d *browserDriver) Update()               { compute.Untracked(d.mount) }
func (d *browserDriver) Release()              {}
func (d *browserDriver) HandleError(err error) { d.reported = append(d.reported, err) }

func newDriver(t *testing.T, template *stache.Template, data any) driver {
	t.Helper()
	d := &browserDriver{stage: stage{t, ask[string](t, "openStage")}}
	// Widgets are started by the browser and under no watcher, so their failures are heard only by the hook.
	restore := compute.OnError(func(err error) {
		if !slices.Contains(d.reported, err) {
			d.HandleError(err)
		}
	})
	t.Cleanup(func() {
		d.close()
		d.Stop()
		assert.Empty(t, ask[[]string](t, "closeStage", d.id), "what went wrong in the page")
		restore()
	})
	var err error
	d.mount = func() { d.view, err = wasm.Mount("#"+d.id, template, data) }
	d.StartUnder(nil, d)
	require.NoError(t, err)
	d.do("settle")
	return d
}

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
