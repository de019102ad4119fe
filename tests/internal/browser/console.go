//go:build !js

package browser

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"
)

// flushMark is logged to learn when all earlier messages have arrived.
const flushMark = "browser: flush"

type consoleKey struct{}

// A console holds what a tab has logged.
type console struct {
	flushed chan struct{}

	mu       sync.Mutex
	messages []chromedp.ConsoleMessage
}

func recordConsole(tab context.Context) *console {
	c := &console{flushed: make(chan struct{}, 1)}
	messages := chromedp.Console(tab)
	go func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			c.add(message)
		}
	}()
	return c
}

func (c *console) add(message chromedp.ConsoleMessage) {
	switch {
	case message.Text == flushMark:
		c.flushed <- struct{}{}
	case strings.HasSuffix(message.URL, "/favicon.ico"):
		// The browser asked for it, not the page.
	default:
		c.mu.Lock()
		defer c.mu.Unlock()
		c.messages = append(c.messages, message)
	}
}

func (c *console) snapshot() []chromedp.ConsoleMessage {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.messages)
}

// transcript formats the messages for the log of a failed test.
func (c *console) transcript() []string {
	var lines []string
	for _, message := range c.snapshot() {
		line := message.String()
		if message.URL != "" && isError(message) {
			line += fmt.Sprintf(" (%s:%d)", message.URL, message.Line+1)
		}
		lines = append(lines, line)
	}
	return lines
}

func isError(message chromedp.ConsoleMessage) bool {
	return message.Type == chromedp.ConsoleError || message.IsException()
}

// Console returns all that the tab has logged so far.
func Console(t testing.TB, tab context.Context) []chromedp.ConsoleMessage {
	t.Helper()
	c, ok := tab.Value(consoleKey{}).(*console)
	require.True(t, ok, "the context is not a tab from NewTab")
	Exec(t, tab, "console.debug("+Quote(flushMark)+")")
	select {
	case <-c.flushed:
	case <-time.After(stepTimeout):
		require.FailNow(t, "the console does not answer; has the page replaced console.debug?")
	}
	return c.snapshot()
}

// Errors returns the text of the tab's console errors and uncaught exceptions
// so far. Failed requests and policy violations are among them.
func Errors(t testing.TB, tab context.Context) []string {
	t.Helper()
	var texts []string
	for _, message := range Console(t, tab) {
		if isError(message) {
			texts = append(texts, message.Text)
		}
	}
	return texts
}
