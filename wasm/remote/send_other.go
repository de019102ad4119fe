//go:build !js

package remote

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
)

// Send is the default [Transport]. In a browser it uses fetch, and elsewhere net/http's default client.
func Send(ctx context.Context, request *Request) (*Response, error) {
	r, err := toHTTP(ctx, request)
	if err != nil {
		return nil, err
	}
	if r.URL.Host == "" {
		return nil, errors.New("outside a browser the URL needs a host: set the client's Base or Transport")
	}
	reply, err := http.DefaultClient.Do(r)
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

// HandlerTransport returns a transport that calls h with no network between. It does not exist in a browser build.
func HandlerTransport(h http.Handler) Transport {
	return func(ctx context.Context, request *Request) (*Response, error) {
		r, err := toHTTP(ctx, request)
		if err != nil {
			return nil, err
		}
		r.RequestURI = r.URL.RequestURI()
		w := &recorder{header: http.Header{}}
		h.ServeHTTP(w, r)
		return &Response{cmp.Or(w.status, http.StatusOK), fromHTTP(w.header), w.body.Bytes()}, nil
	}
}

func toHTTP(ctx context.Context, request *Request) (*http.Request, error) {
	r, err := http.NewRequestWithContext(ctx, request.Method, request.URL, bytes.NewReader(request.Body))
	if err != nil {
		return nil, err
	}
	for name, value := range request.Header {
		r.Header.Set(name, value)
	}
	return r, nil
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
