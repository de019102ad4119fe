//go:build !js

package webdriver

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	"github.com/stretchr/testify/require"
)

// FindFirefox returns the executable that $FIREFOX names, or else one from PATH or the system's usual place.
func FindFirefox() (string, error) {
	if name := os.Getenv(FirefoxSetting); name != "" {
		return exec.LookPath(name)
	}
	for _, name := range []string{"firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Firefox on PATH, and $" + FirefoxSetting + " is not set")
}

// Tests talk to loopback only, and so must the browser's own services.
const firefoxPreferences = `
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("intl.locale.requested", "en-US");
user_pref("javascript.options.wasm_optimizingjit", false);
`

// Firefox starts a headless Firefox. If there is none, it skips the test.
func Firefox(t *testing.T) *Window {
	t.Helper()
	path, err := FindFirefox()
	if err != nil && os.Getenv(FirefoxSetting) == "" {
		t.Skipf("needs Firefox: %v (on Debian: apt-get install firefox-esr)", err)
	}
	require.NoError(t, err)
	home := newHome(t)
	require.NoError(t, os.WriteFile(filepath.Join(home, "user.js"), []byte(firefoxPreferences), 0o644))
	start(t, home, exec.Command(path, "--headless", "--no-remote", "--profile", home, "--remote-debugging-port", "0", "about:blank"))

	b := new(bidi)
	w := &Window{t, b}
	w.step(func(ctx context.Context) error { return b.connect(ctx, home) })
	t.Cleanup(func() { _ = b.socket.CloseNow() })
	return w
}

// bidi is https://w3c.github.io/webdriver-bidi/, with one command at a time and no events.
type bidi struct {
	socket  *websocket.Conn
	context string
}

func (b *bidi) connect(ctx context.Context, profile string) (err error) {
	var server struct {
		Port int `json:"ws_port"`
	}
	for server.Port == 0 {
		if ctx.Err() != nil {
			return errors.New("no port for WebDriver BiDi was opened by Firefox")
		}
		time.Sleep(100 * time.Millisecond)
		text, _ := os.ReadFile(filepath.Join(profile, "WebDriverBiDiServer.json"))
		_ = json.Unmarshal(text, &server) // until it is there, and whole
	}
	b.socket, _, err = websocket.Dial(ctx, fmt.Sprintf("ws://127.0.0.1:%d/session", server.Port), nil)
	if err != nil {
		return err
	}
	b.socket.SetReadLimit(-1)
	if err := b.call(ctx, "session.new", object{"capabilities": object{}}, nil); err != nil {
		return err
	}
	var tab struct{ Context string }
	err = b.call(ctx, "browsingContext.create", object{"type": "tab"}, &tab)
	b.context = tab.Context
	return err
}

func (b *bidi) call(ctx context.Context, method string, params object, result any) error {
	if err := wsjson.Write(ctx, b.socket, object{"id": 1, "method": method, "params": params}); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	reply := struct {
		Error, Message string
		Result         any
	}{Result: result}
	if err := wsjson.Read(ctx, b.socket, &reply); err != nil {
		return fmt.Errorf("%s: %w", method, err)
	}
	if reply.Error != "" {
		return fmt.Errorf("%s: %s", method, cmp.Or(reply.Message, reply.Error))
	}
	return nil
}

func (b *bidi) navigate(ctx context.Context, url string) error {
	return b.call(ctx, "browsingContext.navigate", object{"context": b.context, "url": url, "wait": "complete"}, nil)
}

func (b *bidi) evaluate(ctx context.Context, expression string) (string, error) {
	var reply struct {
		Result           struct{ Value string }
		ExceptionDetails struct{ Text string }
	}
	params := object{"expression": expression, "target": object{"context": b.context}, "awaitPromise": true}
	err := b.call(ctx, "script.evaluate", params, &reply)
	if thrown := reply.ExceptionDetails.Text; thrown != "" {
		err = errors.New(thrown)
	}
	return reply.Result.Value, err
}

func (b *bidi) perform(ctx context.Context, source object) error {
	return b.call(ctx, "input.performActions", object{"context": b.context, "actions": []object{source}}, nil)
}
