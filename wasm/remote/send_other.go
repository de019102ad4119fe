//go:build !js

package remote

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/livestache/livestache/wasm/internal/urltext"
)

// maxRedirects is what browsers allow.
const maxRedirects = 20

// send has no use for withCookies: those are up to the jar of net/http's default client.
func send(ctx context.Context, request *Request, withCookies bool) (*Response, error) {
	return follow(ctx, request, overNetwork)
}

func overNetwork(r *http.Request) (*Response, error) {
	if r.URL.Host == "" {
		return nil, errors.New("outside a browser the URL needs a host: set the client's Base or Transport")
	}
	client := *http.DefaultClient
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	reply, err := client.Do(r)
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		return nil, wrapped.Err // the client names the request
	} else if err != nil {
		return nil, err
	}
	defer func() { _ = reply.Body.Close() }() // reading tells of any failure
	body, err := io.ReadAll(reply.Body)
	if err != nil {
		return nil, err
	}
	return &Response{reply.StatusCode, fromHTTP(reply.Header), body}, nil
}

// HandlerTransport returns a transport that calls h with no network between. It follows redirects as [Send] does, but
// not to another host. It does not exist in a browser build.
func HandlerTransport(h http.Handler) Transport {
	return func(ctx context.Context, request *Request) (*Response, error) {
		var first *url.URL
		return follow(ctx, request, func(r *http.Request) (*Response, error) {
			first = cmp.Or(first, r.URL)
			if r.URL.Host != first.Host {
				return nil, fmt.Errorf("redirected to %s, which is not the handler's", r.URL.Redacted())
			}
			r.RequestURI = r.URL.RequestURI()
			w := &recorder{header: http.Header{}}
			h.ServeHTTP(w, r)
			if r.Method == http.MethodHead {
				w.body.Reset()
			}
			return &Response{cmp.Or(w.status, http.StatusOK), fromHTTP(w.header), w.body.Bytes()}, nil
		})
	}
}

// follow goes through redirects by https://fetch.spec.whatwg.org/#http-redirect-fetch, whereas net/http would turn a
// PUT into a GET.
func follow(ctx context.Context, request *Request, roundTrip func(*http.Request) (*Response, error)) (*Response, error) {
	method, address, body, header := request.Method, urltext.Escape(request.URL), request.Body, http.Header{}
	for name, value := range request.Header {
		header.Set(name, value)
	}
	for hop := range maxRedirects + 1 {
		r, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
		if err != nil {
			return nil, err
		}
		r.Header = header.Clone()
		from := *r.URL
		response, err := roundTrip(r)
		if err == nil && hop > 0 && !isRedirect(response) {
			err = checkRedirected(request.Method, from.Redacted(), response)
		}
		if err != nil {
			return nil, err
		}
		if !isRedirect(response) {
			return response, nil
		}
		to, err := from.Parse(urltext.Escape(response.Header["location"]))
		switch {
		case err != nil:
			return nil, err
		case response.Status == http.StatusSeeOther && isWrite(method):
			method, body = http.MethodGet, nil
			header.Del("Content-Type")
		case response.Status < http.StatusSeeOther && method == http.MethodPost: // it would arrive as a GET
			return nil, redirectedTo(to.Redacted())
		}
		if to.Host != from.Host || to.Scheme != from.Scheme && to.Scheme != "https" {
			for _, secret := range []string{"Authorization", "Proxy-Authorization", "Cookie"} {
				header.Del(secret)
			}
		}
		address = to.String()
	}
	return nil, fmt.Errorf("redirected more than %d times", maxRedirects)
}

func isRedirect(response *Response) bool {
	switch response.Status {
	case 301, 302, 303, 307, 308:
		return response.Header["location"] != ""
	}
	return false
}

func fromHTTP(from http.Header) map[string]string {
	header := map[string]string{}
	for name, values := range from {
		header[strings.ToLower(name)] = strings.Join(values, ", ")
	}
	return header
}

// A recorder keeps what a handler writes.
type recorder struct {
	status int
	header http.Header
	body   bytes.Buffer
}

func (w *recorder) Header() http.Header { return w.header }

func (w *recorder) WriteHeader(status int) {
	if w.status == 0 && status >= http.StatusOK {
		w.status = status
	}
}

func (w *recorder) Write(data []byte) (int, error) {
	w.WriteHeader(http.StatusOK)
	return w.body.Write(data)
}
