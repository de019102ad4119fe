// Package console is a log/slog handler for the browser's console. Outside a browser it writes to standard error.
package console

import (
	"context"
	"io"
	"log/slog"
	"slices"
	"time"
)

// methods are those of the console, in the order of slog's levels.
var methods = [...]string{"debug", "info", "warn", "error"}

// NewHandler returns a handler that formats as [slog.TextHandler] does, and calls console.debug, info, warn or error
// according to the level, so that the console's filter works. It leaves out the time, which the console has. Opts may be
// nil.
func NewHandler(opts *slog.HandlerOptions) slog.Handler { return newHandler(opts, output) }

func newHandler(opts *slog.HandlerOptions, output func(method string) io.Writer) slog.Handler {
	var h handler
	for i, method := range methods {
		h[i] = slog.NewTextHandler(output(method), opts)
	}
	return h
}

// A handler has one text handler for each of the methods.
type handler [len(methods)]slog.Handler

func (h handler) Enabled(ctx context.Context, level slog.Level) bool { return h[0].Enabled(ctx, level) }

func (h handler) Handle(ctx context.Context, record slog.Record) error {
	const step = slog.LevelInfo - slog.LevelDebug
	level := min(max(record.Level, slog.LevelDebug), slog.LevelError)
	record.Time = time.Time{}
	return h[(level-slog.LevelDebug)/step].Handle(ctx, record)
}

func (h handler) WithAttrs(attrs []slog.Attr) slog.Handler {
	for i := range h {
		h[i] = h[i].WithAttrs(slices.Clone(attrs)) // each may keep or change what it is given
	}
	return h
}

func (h handler) WithGroup(name string) slog.Handler {
	for i := range h {
		h[i] = h[i].WithGroup(name)
	}
	return h
}
