package views

import (
	"errors"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/live"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/stache"
)

// A driver is one mounted view, in any document. A selector names the first match, and ">>>" in it steps into a
// shadow root. Actions return when their handlers have returned or blocked.
type driver interface {
	html() string
	canonical(markup string) string // by the document's own parser
	count(selector string) int
	identities(selector string) []int // equal for the same node
	property(selector, name string) any
	attribute(selector, name string) string
	formData(selector string) url.Values

	// What the user does, as in stachetest.
	click(selector string)
	doubleClick(selector string)
	typeText(selector, text string)
	fill(selector, text string)
	press(selector, key string)
	choose(selector string, values ...string)
	blur(selector string)
	compose(selector, text string, finished bool) // with an input method, in a field that was empty
	fire(selector string, event live.Event) (prevented bool)

	// What another script does.
	setAttribute(selector, name, value string)
	removeAttribute(selector, name string)
	setProperty(selector, name string, value any)
	remove(selector string) (appendTo func(parent string))

	work() work
	held() held
	errors() []error
	close()
}

// work is what a view has done to its document.
type work struct{ Writes, Moves int }

// held is what a document holds for its views.
type held struct{ Handles, Listeners, Funcs int }

// served says that the views run on a server, and are shown in Chromium. TestOnAServer sets it for a process of its own.
var served = os.Getenv("VIEWS_ON_A_SERVER") != ""

// A page is a view under test. An error that the test has not taken fails it.
type page struct {
	driver
	t        *testing.T
	template *stache.Template
	data     any
	taken    int
}

func mount(t *testing.T, source string, data any, options ...stache.Option) *page {
	t.Helper()
	template, err := stache.Compile(source, options...)
	require.NoError(t, err)
	p := &page{driver: newDriver(t, template, data), t: t, template: template, data: data}
	t.Cleanup(func() {
		p.close()
		assert.NoError(t, p.takeErrors())
	})
	return p
}

// takeErrors returns the errors since the last call, joined.
func (p *page) takeErrors() error {
	all := p.errors()
	fresh := all[p.taken:]
	p.taken = len(all)
	return errors.Join(fresh...)
}

// shows checks the view, and that Execute agrees with it.
func (p *page) shows(want string) {
	p.t.Helper()
	assert.Equal(p.t, want, p.html(), "live")
	assert.Equal(p.t, want, p.executed(), "through Execute")
}

func (p *page) executed() string {
	p.t.Helper()
	var out strings.Builder
	require.NoError(p.t, p.template.Execute(&out, p.data))
	return p.canonical(out.String())
}

func (p *page) text(selector string) any { return p.property(selector, "textContent") }

func (p *page) value(selector string) any { return p.property(selector, "value") }

func (p *page) checked(selector string) bool { return p.property(selector, "checked") == true }

func (p *page) focused(selector string) bool { return p.count(selector+":focus") == 1 }

// cost returns the work that a change makes.
func (p *page) cost(change func()) work {
	before := p.work()
	change()
	after := p.work()
	return work{after.Writes - before.Writes, after.Moves - before.Moves}
}

// object returns a JSON object as observables.
func object(t *testing.T, text string) *observe.Map {
	t.Helper()
	value, err := observe.FromJSON([]byte(text))
	require.NoError(t, err)
	require.IsType(t, &observe.Map{}, value)
	return value.(*observe.Map)
}

func list(m *observe.Map, key string) *observe.List[any] { return m.Get(key).(*observe.List[any]) }

type names = map[string]any

func withHelpers(functions names) stache.Option {
	registry := helpers.NewRegistry()
	for name, fn := range functions {
		registry.RegisterSimple(name, fn)
	}
	return stache.WithHelpers(registry)
}

// A journal records calls, from any goroutine. Templates write to it with note("word").
type journal struct{ entries observe.List[string] }

func (j *journal) Note(entry string) { j.entries.Append(entry) }

// take returns the entries since the last call, between spaces.
func (j *journal) take() string {
	entries := j.entries.Slice()
	j.entries.Replace()
	return strings.Join(entries, " ")
}
