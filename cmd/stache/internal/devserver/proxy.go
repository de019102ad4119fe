package devserver

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httputil"
	"net/url"
	"strings"
)

// A Backend is a server of the user's, which answers some requests in our place.
type Backend struct {
	prefix string // of all the paths that it answers, or "" for those that we have nothing for
	url    *url.URL
}

// ParseBackend parses "URL" or "/PATH=URL".
func ParseBackend(text string) (Backend, error) {
	var prefix string
	if strings.HasPrefix(text, "/") {
		prefix, text, _ = strings.Cut(text, "=")
		prefix = strings.TrimSuffix(prefix, "/") + "/"
	}
	target, err := url.Parse(text)
	if err != nil || target.Scheme != "http" && target.Scheme != "https" || target.Host == "" {
		return Backend{}, errors.New("want URL or /PATH=URL, as in /api=http://localhost:9000")
	}
	return Backend{prefix, target}, nil
}

func (b *Backend) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	proxy := &httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(b.url)
			r.SetXForwarded()
			// With the page's own host, a local backend's redirects and checks of the origin work.
			if IsLoopback(b.url.Hostname()) {
				r.Out.Host = r.In.Host
			}
		},
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, err error) {
			http.Error(w, fmt.Sprintf("stache serve cannot reach %s: %v", b.url.Redacted(), err), http.StatusBadGateway)
		},
	}
	proxy.ServeHTTP(w, r)
}

// backendFor returns the backend with the longest prefix that fits a path, or nil.
func (s *server) backendFor(path string) (best *Backend) {
	for i, b := range s.backends {
		if strings.HasPrefix(path+"/", b.prefix) && (best == nil || len(b.prefix) > len(best.prefix)) {
			best = &s.backends[i]
		}
	}
	return best
}

func (s *server) serveOrForward(w http.ResponseWriter, r *http.Request) {
	backend := s.backendFor(r.URL.Path)
	onlyReads := (r.Method == http.MethodGet || r.Method == http.MethodHead) && r.Header.Get("Upgrade") == ""
	switch {
	case backend != nil && (backend.prefix != "" || !onlyReads):
		backend.ServeHTTP(w, r)
	case !onlyReads:
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "stache serve has only files; -proxy passes other requests to a backend", http.StatusMethodNotAllowed)
	default:
		s.serveContent(w, r, backend)
	}
}
