//go:build !js

package console

import (
	"io"
	"os"
)

func output(string) io.Writer { return os.Stderr }
