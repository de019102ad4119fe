//go:build !js

package webdriver

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// FindWebKit returns WebKitGTK's MiniBrowser, if that is there with its driver and a display server.
func FindWebKit() (string, error) {
	_, driverErr := exec.LookPath("WebKitWebDriver")
	_, displayErr := exec.LookPath("Xvfb")
	browsers, _ := filepath.Glob("/usr/lib/*/webkit*gtk-*/MiniBrowser") // the pattern is well formed
	if driverErr != nil || displayErr != nil || len(browsers) == 0 {
		return "", errors.New("no WebKitWebDriver, MiniBrowser and Xvfb")
	}
	return browsers[0], nil
}

// WebKit starts WebKitGTK on a virtual display. Unless that has been asked for, it skips the test.
func WebKit(t *testing.T) *Window {
	t.Helper()
	if os.Getenv(WebKitSetting) == "" {
		t.Skip("WebKit is optional: go run ./tests/run -webkit")
	}
	browser, err := FindWebKit()
	require.NoError(t, err)
	home := newHome(t)

	display := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24")
	announcement, err := display.StdoutPipe()
	require.NoError(t, err)
	start(t, home, display)
	number, err := bufio.NewReader(announcement).ReadString('\n')
	require.NoError(t, err, "starting Xvfb")

	port := freePort(t)
	driver := exec.Command("WebKitWebDriver", fmt.Sprint("--port=", port))
	driver.Env = append(driver.Environ(), "DISPLAY=:"+strings.TrimSpace(number), "WEBKIT_DISABLE_COMPOSITING_MODE=1")
	start(t, home, driver)

	c := &classic{url: fmt.Sprintf("http://127.0.0.1:%d/session", port)}
	w := &Window{t, c}
	w.step(func(ctx context.Context) error { return c.connect(ctx, browser) })
	t.Cleanup(func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(t.Context()), 20*time.Second)
		defer cancel()
		require.NoError(t, c.call(ctx, http.MethodDelete, "", object{}, nil))
	})
	return w
}

func freePort(t *testing.T) int {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// classic is https://w3c.github.io/webdriver/.
type classic struct{ url string }

func (c *classic) connect(ctx context.Context, browser string) error {
	request := object{"capabilities": object{"alwaysMatch": object{
		"webkitgtk:browserOptions": object{"binary": browser, "args": []string{"--automation"}},
		"timeouts":                 object{"script": stepTimeout.Milliseconds()},
	}}}
	var session struct{ SessionID string }
	err := c.call(ctx, http.MethodPost, "", request, &session)
	for errors.Is(err, syscall.ECONNREFUSED) { // the driver is still starting
		time.Sleep(100 * time.Millisecond)
		err = c.call(ctx, http.MethodPost, "", request, &session)
	}
	c.url += "/" + session.SessionID
	return err
}

func (c *classic) call(ctx context.Context, method, path string, params object, result any) error {
	body, err := json.Marshal(params)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, method, c.url+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var reply struct{ Value json.RawMessage }
	err = json.NewDecoder(response.Body).Decode(&reply)
	switch {
	case err == nil && response.StatusCode != http.StatusOK:
		return fmt.Errorf("%s %s: %s", method, path, reply.Value)
	case err == nil && result != nil:
		return json.Unmarshal(reply.Value, result)
	}
	return err
}

func (c *classic) navigate(ctx context.Context, url string) error {
	return c.call(ctx, http.MethodPost, "/url", object{"url": url}, nil)
}

func (c *classic) evaluate(ctx context.Context, expression string) (result string, err error) {
	err = c.call(ctx, http.MethodPost, "/execute/sync", object{"script": "return " + expression, "args": []any{}}, &result)
	return result, err
}

func (c *classic) perform(ctx context.Context, source object) error {
	return c.call(ctx, http.MethodPost, "/actions", object{"actions": []object{source}}, nil)
}
