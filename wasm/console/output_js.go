package console

import (
	"io"
	"strings"

	"github.com/livestache/livestache/wasm/internal/window"
)

func output(method string) io.Writer { return methodWriter(method) }

// A methodWriter passes each line to the method of the console that it names.
type methodWriter string

func (method methodWriter) Write(line []byte) (int, error) {
	return len(line), window.Get("console").Call(string(method), strings.TrimSuffix(string(line), "\n")).Err
}
