// Package chrome finds the browser that the tests drive.
package chrome

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// The environment variables that the browser tests read.
const (
	// PathSetting names the browser's executable.
	PathSetting = "CHROME"
	// RequiredSetting, if not empty, makes a test fail where it would skip
	// for want of a browser.
	RequiredSetting = "LIVESTACHE_REQUIRE_CHROME"
)

// ErrNotFound means that no browser is installed and none was named.
var ErrNotFound = errors.New("no Chrome or Chromium on PATH, and $" + PathSetting + " is not set")

// Find returns the executable that $CHROME names, or else the first Chrome or
// Chromium on PATH or in the system's usual place. A wrong $CHROME is an error
// other than [ErrNotFound].
func Find() (string, error) {
	if name := os.Getenv(PathSetting); name != "" {
		path, err := exec.LookPath(name)
		if err != nil {
			return "", fmt.Errorf("$%s does not name a browser: %w", PathSetting, err)
		}
		return path, nil
	}
	for _, name := range candidates() {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", ErrNotFound
}

func candidates() []string {
	names := []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome-headless-shell"}
	switch runtime.GOOS {
	case "darwin":
		names = append(names,
			"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
			"/Applications/Chromium.app/Contents/MacOS/Chromium")
	case "windows":
		for _, root := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
			names = append(names, filepath.Join(os.Getenv(root), `Google\Chrome\Application\chrome.exe`))
		}
	}
	return names
}
