package console

import (
	"io"
	"log/slog"
	"testing"

	"github.com/stretchr/testify/assert"
)

type recorder struct {
	method string
	lines  *[]string
}

func (r recorder) Write(line []byte) (int, error) {
	*r.lines = append(*r.lines, r.method+": "+string(line))
	return len(line), nil
}

func record(opts *slog.HandlerOptions) (*slog.Logger, *[]string) {
	lines := new([]string)
	return slog.New(newHandler(opts, func(method string) io.Writer { return recorder{method, lines} })), lines
}

func TestLevelsChooseTheMethod(t *testing.T) {
	log, lines := record(&slog.HandlerOptions{Level: slog.Level(-100)})
	for _, level := range []slog.Level{-50, slog.LevelDebug, -1, slog.LevelInfo, 3, slog.LevelWarn, slog.LevelError, 50} {
		log.Log(t.Context(), level, "m")
	}
	assert.Equal(t, []string{
		"debug: level=DEBUG-46 msg=m\n", "debug: level=DEBUG msg=m\n", "debug: level=DEBUG+3 msg=m\n",
		"info: level=INFO msg=m\n", "info: level=INFO+3 msg=m\n", "warn: level=WARN msg=m\n",
		"error: level=ERROR msg=m\n", "error: level=ERROR+42 msg=m\n",
	}, *lines)
}

func TestAttributesAndGroupsStayWithTheirLogger(t *testing.T) {
	log, lines := record(nil)
	log.With("app", "shop").WithGroup("cart").Warn("full", "items", 3)
	log.Info("plain")
	log.Debug("below the default level")
	assert.Equal(t, []string{"warn: level=WARN msg=full app=shop cart.items=3\n", "info: level=INFO msg=plain\n"}, *lines)
}
