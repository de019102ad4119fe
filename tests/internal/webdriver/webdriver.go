//go:build !js

// Package webdriver drives the browsers that do not speak Chrome's protocol: Firefox by WebDriver BiDi, and WebKit by
// classic WebDriver. It does only what the view suites need: open a page, run a script, and give real input.
package webdriver

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// The environment variables that the tests read.
const (
	// FirefoxSetting names Firefox's executable.
	FirefoxSetting = "FIREFOX"
	// WebKitSetting, if not empty, turns the tests in WebKit on.
	WebKitSetting = "LIVESTACHE_WEBKIT"
)

// stepTimeout is long enough for a program to start on a busy machine.
const stepTimeout = 3 * time.Minute

type object = map[string]any

// A protocol is a session in one window.
type protocol interface {
	navigate(ctx context.Context, url string) error
	// evaluate awaits an expression whose result is a string.
	evaluate(ctx context.Context, expression string) (string, error)
	// perform takes one source of https://w3c.github.io/webdriver/#actions.
	perform(ctx context.Context, source object) error
}

// A Window is a browser with one page, which lasts until its test ends. A step that fails ends the test.
type Window struct {
	t        *testing.T
	protocol protocol
}

func (w *Window) step(do func(context.Context) error) {
	w.t.Helper()
	ctx, cancel := context.WithTimeout(w.t.Context(), stepTimeout)
	defer cancel()
	require.NoError(w.t, do(ctx))
}

// Navigate loads a page.
func (w *Window) Navigate(url string) {
	w.t.Helper()
	w.step(func(ctx context.Context) error { return w.protocol.navigate(ctx, url) })
}

// Eval awaits an expression, and decodes its JSON into result unless that is nil.
func (w *Window) Eval(expression string, result any) {
	w.t.Helper()
	w.step(func(ctx context.Context) error {
		text, err := w.protocol.evaluate(ctx, "(async () => JSON.stringify((await ("+expression+")) ?? null))()")
		if err != nil || result == nil {
			return err
		}
		return json.Unmarshal([]byte(text), result)
	})
}

// https://w3c.github.io/webdriver/#keyboard-actions
var keyCodes = map[string]string{
	"Backspace": "\uE003", "Tab": "\uE004", "Enter": "\uE006", "Shift": "\uE008", "Ctrl": "\uE009", "Alt": "\uE00A",
	"Escape": "\uE00C", "End": "\uE010", "Home": "\uE011", "ArrowLeft": "\uE012", "ArrowUp": "\uE013",
	"ArrowRight": "\uE014", "ArrowDown": "\uE015", "Delete": "\uE017", "Meta": "\uE03D",
}

// Press presses keys together, as in Press("Ctrl", "Enter").
func (w *Window) Press(keys ...string) {
	w.t.Helper()
	actions := make([]object, 2*len(keys))
	for i, key := range keys {
		if code, ok := keyCodes[key]; ok {
			key = code
		}
		actions[i], actions[len(actions)-1-i] = object{"type": "keyDown", "value": key}, object{"type": "keyUp", "value": key}
	}
	w.perform(object{"type": "key", "id": "keyboard", "actions": actions})
}

// Click clicks count times at a point of the viewport.
func (w *Window) Click(x, y float64, count int) {
	w.t.Helper()
	actions := []object{{"type": "pointerMove", "x": int(x), "y": int(y), "duration": 0}}
	for range count {
		actions = append(actions, object{"type": "pointerDown", "button": 0}, object{"type": "pointerUp", "button": 0})
	}
	w.perform(object{"type": "pointer", "id": "mouse", "actions": actions})
}

func (w *Window) perform(source object) {
	w.t.Helper()
	w.step(func(ctx context.Context) error { return w.protocol.perform(ctx, source) })
}

// start runs a program, with a home of its own, until the test ends.
func start(t *testing.T, home string, cmd *exec.Cmd) {
	t.Helper()
	cmd.Env = append(cmd.Environ(), "HOME="+home, "TMPDIR="+home)
	cmd.WaitDelay = 5 * time.Second
	require.NoError(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt) // it may have ended already
		forced := time.AfterFunc(cmd.WaitDelay, func() { _ = cmd.Process.Kill() })
		defer forced.Stop()
		_ = cmd.Wait()
	})
}

// newHome is like t.TempDir, but forgives a browser's processes that still write as it is removed.
func newHome(t *testing.T) string {
	t.Helper()
	home, err := os.MkdirTemp("", "browser") //nolint:usetesting // see above
	require.NoError(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(home) })
	return home
}
