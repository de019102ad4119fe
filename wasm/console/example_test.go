package console_test

import (
	"context"
	"fmt"
	"log/slog"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/wasm/console"
)

func ExampleNewHandler() {
	log := slog.New(console.NewHandler(&slog.HandlerOptions{Level: slog.LevelWarn}))
	restore := compute.OnError(func(err error) { log.Error("view failed", "err", err) })
	defer restore()

	fmt.Println(log.Enabled(context.Background(), slog.LevelInfo))
	// Output: false
}
