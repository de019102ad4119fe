package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/livestache/livestache/compute"
)

// maxUnlogged bounds the records that wait for a slow logger.
const maxUnlogged = 10_000

// A log writes records in order on a goroutine of its own, since most are made under the graph's lock.
type log struct {
	logger *slog.Logger

	mu      sync.Mutex
	waiting []entry
	dropped int
	writing bool
}

type entry struct {
	ctx    context.Context
	record slog.Record
}

func (l *log) add(ctx context.Context, level slog.Level, message string, err error, args ...any) {
	record := slog.NewRecord(time.Now(), level, "livestache: "+message, 0)
	record.Add(args...)
	record.Add("error", err)
	if p, ok := errors.AsType[*compute.PanicError](err); ok {
		record.Add("stack", p.Stack)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.waiting) >= maxUnlogged {
		l.dropped++
		return
	}
	l.waiting = append(l.waiting, entry{ctx, record})
	if !l.writing {
		l.writing = true
		go l.write()
	}
}

func (l *log) write() {
	handler := cmp.Or(l.logger, slog.Default()).Handler()
	for entries := l.take(); len(entries) > 0; entries = l.take() {
		for _, e := range entries {
			if handler.Enabled(e.ctx, e.record.Level) {
				_ = handler.Handle(e.ctx, e.record) // there is nowhere else to say it
			}
		}
	}
}

func (l *log) take() (entries []entry) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.dropped > 0 {
		l.waiting[len(l.waiting)-1].record.Add("dropped_after", l.dropped)
	}
	entries, l.waiting, l.dropped = l.waiting, nil, 0
	l.writing = len(entries) > 0
	return entries
}

func (l *log) isWritten() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return !l.writing
}
