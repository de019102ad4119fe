//go:build !js

package browser

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"sync"

	"github.com/chromedp/chromedp"

	"github.com/livestache/livestache/tests/internal/chrome"
)

// sharedChrome starts the test binary's Chrome, which ends when the binary does.
var sharedChrome = sync.OnceValues(func() (context.Context, error) {
	path, err := chrome.Find()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "chrome")
	if err != nil {
		return nil, err
	}
	removeAfterExit(dir)

	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.UserDataDir(filepath.Join(dir, "profile")),
		chromedp.Env("TMPDIR="+dir),
		chromedp.StartTimeout(2*stepTimeout),
		chromedp.WindowSize(1200, 900),
		chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true),
		// Even headless, each window would load the address bar's pop-ups, which cost more than most tests.
		chromedp.Flag("disable-features", "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,"+
			"SpareRendererForSitePerProcess"),
		// A test is over before optimised code would pay.
		chromedp.Flag("js-flags", "--liftoff --no-wasm-tier-up --no-wasm-dynamic-tiering --wasm-lazy-validation"),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("no-proxy-server", true),
		// Tests talk to loopback only, and so must the browser's own services.
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE ::1"),
	)
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, _ := chromedp.NewContext(allocator)
	if err := chromedp.Do(ctx); err != nil {
		stop()
		return nil, fmt.Errorf("starting %s: %w", path, err)
	}
	return ctx, nil
})

// lifeline is a pipe that stays open for as long as this process lives.
var lifeline io.Closer //nolint:unused // held so that the collector does not close it

// removeAfterExit leaves a shell waiting to remove dir. Unlike a TestMain,
// that also works after a panic or a time-out. Where there is no shell, the
// folder stays among the system's temporary files.
func removeAfterExit(dir string) {
	janitor := exec.Command("sh", "-c", `trap "" INT; read -r _; sleep 2; rm -rf "$0"`, dir)
	pipe, err := janitor.StdinPipe()
	if err == nil && janitor.Start() == nil {
		lifeline = pipe
	}
}
