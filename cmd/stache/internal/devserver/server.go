// Package devserver serves a program while it is being written: it rebuilds on
// save, reloads open pages, and shows them what is wrong.
package devserver

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/livestache/livestache/wasm/bundle"
)

// Serve builds the main package pkg and serves it on listener until ctx ends.
// It writes the URL, and the outcome of each build, to log.
func Serve(ctx context.Context, listener net.Listener, pkg string, backends []Backend, log io.Writer) error {
	src, err := listSources(ctx, pkg)
	if err != nil {
		return err
	}
	s := newServer(src.dir)
	s.backends = backends
	w, err := newWatcher(s, pkg, log)
	if err != nil {
		return err
	}
	defer w.close()
	fmt.Fprintf(log, "Serving %s at http://%s/\n", pkg, listener.Addr())
	// Requests wait in the listener's queue until there is something to show.
	w.rebuild(ctx)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	web := &http.Server{Handler: s.handler(), ReadHeaderTimeout: time.Minute}
	var watching sync.WaitGroup
	watching.Go(func() {
		w.vet(ctx)
		w.watch(ctx)
		_ = web.Close()
	})
	err = web.Serve(listener)
	if ctx.Err() != nil {
		err = nil
	}
	cancel()
	watching.Wait()
	return err
}

// A status is what open pages are told.
type status struct {
	// Version differs from a page's own if the page is out of date. It is
	// random, so that pages also notice a restarted server.
	Version  string    `json:"version"`
	Problems []problem `json:"problems"`
}

type problem struct {
	Title string `json:"title"`
	Text  string `json:"text"`
	// Minor is set if the program runs all the same, so that its own errors are still worth showing.
	Minor bool `json:"minor"`
}

// A server answers requests with what the watcher last published.
type server struct {
	dir      string // the package's folder
	backends []Backend

	mu      sync.Mutex
	program *bundle.Bundle // the last that built, if any did
	status  status
	changed chan struct{} // closed when status is replaced
	served  stamps        // the files that this version's pages asked for
}

func newServer(dir string) *server {
	return &server{dir: dir, status: status{Version: rand.Text()}, changed: make(chan struct{}), served: stamps{}}
}

// publish tells open pages of problems, and has them reload if there is a new
// program or a file that they use has changed. It reports whether it did that.
func (s *server) publish(program *bundle.Bundle, problems []problem) (reloaded bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if program != nil {
		s.program = program
	}
	reloaded = program != nil || s.served.stale()
	if reloaded {
		s.status.Version = rand.Text()
		clear(s.served)
	}
	s.setProblems(problems)
	return reloaded
}

// tell replaces the problems, and has no page reload.
func (s *server) tell(problems []problem) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.setProblems(problems)
}

func (s *server) setProblems(problems []problem) {
	s.status.Problems = problems
	close(s.changed)
	s.changed = make(chan struct{})
}

func (s *server) current() (_ status, changed <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status, s.changed
}

func (s *server) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /_stache/status", s.streamStatus)
	mux.Handle("GET /_stache/", http.StripPrefix("/_stache", http.FileServerFS(scripts)))
	mux.HandleFunc("/", s.serveOrForward)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A web site can point its own name at 127.0.0.1, and would then read the user's source.
		if !IsLoopback((&url.URL{Host: r.Host}).Hostname()) {
			http.Error(w, fmt.Sprintf("stache serve answers to localhost only, not to %q", r.Host), http.StatusForbidden)
			return
		}
		w.Header().Set("Cache-Control", "no-store")
		mux.ServeHTTP(w, r)
	})
}

// IsLoopback reports whether host, a name or an IP address, can only mean this machine.
func IsLoopback(host string) bool {
	return strings.EqualFold(host, "localhost") || net.ParseIP(host).IsLoopback()
}

// streamStatus sends the status now and at every change, as server-sent events.
func (s *server) streamStatus(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/event-stream")
	for {
		now, changed := s.current()
		data, _ := json.Marshal(now) // strings always encode
		fmt.Fprintf(w, "retry: 500\ndata: %s\n\n", data)
		if http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case <-changed:
		case <-r.Context().Done():
			return
		}
	}
}
