package server

import (
	"cmp"
	"fmt"
	"log/slog"
	"net/http"
	"slices"
	"time"
)

// An Option changes a [Handler]. One that is given a wrong value panics.
type Option func(*Handler)

// WithOrigins lets the pages of other sites use the widgets, with their visitors' cookies for this one. An origin is a
// scheme, a host and any port, as in "https://shop.example". In "https://*.shop.example" the star stands for any
// subdomains. By default only pages from the host that the request names are let in.
func WithOrigins(origins ...string) Option {
	return func(h *Handler) {
		for _, text := range origins {
			origin, err := parseOrigin(text)
			if err != nil {
				panic(fmt.Errorf("server.WithOrigins: %w", err))
			}
			h.origins = append(h.origins, origin)
		}
	}
}

const minKeySize = 16

// WithKey sets the secret that seals what [Session.Keep] keeps: 32 random bytes, or at least 16. Older keys still open
// what they sealed. By default the key is random, so kept state outlasts neither a restart nor a move to a replica.
func WithKey(key []byte, older ...[]byte) Option {
	return func(h *Handler) {
		h.keys = nil
		for _, key := range append([][]byte{key}, older...) {
			if len(key) < minKeySize {
				panic(fmt.Errorf("server.WithKey: a key has %d bytes, and needs at least %d", len(key), minKeySize))
			}
			h.keys = append(h.keys, slices.Clone(key))
		}
	}
}

// WithAuth has identify say whose each session is, or refuse it with an error. It is asked before a model is made, and
// whenever a page comes back to its session. It may block. Token is the data-token attribute of the element, or else of
// the script tag. A session and its kept state go only to the user that they were made for.
func WithAuth(identify func(r *http.Request, token string) (user string, err error)) Option {
	return func(h *Handler) { h.identify = identify }
}

// WithRecheck asks the function of [WithAuth] again at an interval, with a session's latest request and token. An
// error, or another user, ends the session.
func WithRecheck(interval time.Duration) Option { return func(h *Handler) { h.recheck = interval } }

// WithLogger sets where failures and refusals go. The default is [slog.Default].
func WithLogger(logger *slog.Logger) Option { return func(h *Handler) { h.log.logger = logger } }

// Limits bound what pages may cost. Past one, that page is refused, the cause is logged, and the others carry on. A zero
// field keeps its default.
type Limits struct {
	// MessageSize is the number of bytes in one message from a page. The default is 1 MiB.
	MessageSize int
	// EventRate is the number of messages that a page may send in a second. It may send ten seconds' worth at once.
	// The default is 1,000.
	EventRate int
	// Widgets is the number of sessions that one page may have. The default is 1,000.
	Widgets int
	// Handlers is the number of a session's handlers that may be running at once. The default is 64.
	Handlers int
	// QueuedBytes is how much may wait to reach a session's page, and how much to be handled. The default is 16 MiB.
	QueuedBytes int
	// Work is the number of rows, branches and partials that one update may build in a session. The default is 100,000.
	Work int
	// Sessions is the number of sessions in all. The default is 100,000.
	Sessions int
	// Waiting is how many sessions may wait for their pages to come back. As many again may wait for the pages that
	// [Handler.Render] made them for. The oldest make room. The default is 10,000.
	Waiting int
	// WaitTime is how long a session waits for its page. One that Render made waits for a minute at most. The default is
	// 3 minutes.
	WaitTime time.Duration
	// KeepTime is how long kept state can be restored after its session was last live. The default is 7 days.
	KeepTime time.Duration
	// Heartbeat is the interval at which a page is asked whether it is there. It keeps proxies from closing an idle
	// socket. A page that stays silent for two is taken to be offline. The default is 25 seconds.
	Heartbeat time.Duration
}

// WithLimits changes the handler's limits.
func WithLimits(limits Limits) Option { return func(h *Handler) { h.limits = limits } }

func (l Limits) withDefaults() Limits {
	if min(l.MessageSize, l.EventRate, l.Widgets, l.Handlers, l.QueuedBytes, l.Work, l.Sessions, l.Waiting) < 0 ||
		min(l.WaitTime, l.KeepTime, l.Heartbeat) < 0 {
		panic(fmt.Errorf("server.WithLimits: a limit is negative in %+v", l))
	}
	return Limits{
		MessageSize: cmp.Or(l.MessageSize, 1<<20),
		EventRate:   cmp.Or(l.EventRate, 1000),
		Widgets:     cmp.Or(l.Widgets, 1000),
		Handlers:    cmp.Or(l.Handlers, 64),
		QueuedBytes: cmp.Or(l.QueuedBytes, 16<<20),
		Work:        cmp.Or(l.Work, 100_000),
		Sessions:    cmp.Or(l.Sessions, 100_000),
		Waiting:     cmp.Or(l.Waiting, 10_000),
		WaitTime:    cmp.Or(l.WaitTime, 3*time.Minute),
		KeepTime:    cmp.Or(l.KeepTime, 7*24*time.Hour),
		Heartbeat:   cmp.Or(l.Heartbeat, 25*time.Second),
	}
}
