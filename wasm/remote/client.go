package remote

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

const defaultTimeout = 30 * time.Second

// A Request is what a [Transport] sends.
type Request struct {
	Method, URL string
	Header      map[string]string // never nil, and the transport's to change
	Body        []byte
}

// A Response is a reply of any status.
type Response struct {
	Status int
	Header map[string]string // by names in lower case
	Body   []byte
}

// A Transport sends a request and waits for the whole reply. [Send] is the usual one. A program may wrap that, for
// example to add a header, and a test may replace it.
type Transport func(context.Context, *Request) (*Response, error)

// Send is the default [Transport]. In a browser it uses fetch, and elsewhere net/http's default client. Both escape the
// URL and follow redirects as browsers do. A write that is redirected to a page fails with [ErrRedirected].
func Send(ctx context.Context, request *Request) (*Response, error) { return send(ctx, request, false) }

// SendWithCookies is [Send], but a browser sends its cookies to other origins too. The server there must allow that
// with Access-Control-Allow-Credentials.
func SendWithCookies(ctx context.Context, request *Request) (*Response, error) {
	return send(ctx, request, true)
}

// A StatusError is a reply whose status is not from 200 to 299.
type StatusError struct {
	Status int    `json:"status"`
	Body   string `json:"body"`
}

func (e *StatusError) Error() string {
	line, _, _ := strings.Cut(strings.TrimSpace(e.Body), "\n")
	return strings.TrimSuffix(fmt.Sprintf("status %d: %.200s", e.Status, line), ": ")
}

// A Client makes requests. The zero value is ready to use, and so is nil. Its fields must not change once it is in use.
type Client struct {
	// Base is put in front of each URL that begins with one slash, as in "https://example.com/api".
	Base string
	// Timeout limits each request, which then fails with [context.DeadlineExceeded]. Zero means 30 seconds, and a
	// negative value no limit.
	Timeout time.Duration
	// Cache, if set, lets resources answer before the network does.
	Cache *Cache
	// Transport replaces [Send].
	Transport Transport
}

// Do sends in as JSON and decodes the reply into out. Either may be nil, and an empty reply leaves out as it is. Do
// blocks, which an event handler may and an effect may not.
func (c *Client) Do(ctx context.Context, method, url string, in, out any) error {
	_, err := c.Exchange(ctx, method, url, in, out)
	return err
}

// Exchange is [Client.Do], and also returns the reply, for its status and headers. That is nil only if none came.
func (c *Client) Exchange(ctx context.Context, method, url string, in, out any) (*Response, error) {
	method = strings.ToUpper(method)
	var body []byte
	if in != nil {
		var err error
		if body, err = observe.ToJSON(in); err != nil {
			return nil, failed(method, c.resolve(url), err)
		}
	}
	reply, err := c.send(ctx, jsonRequest(method, url, body))
	if err != nil || out == nil || len(reply.Body) == 0 {
		return reply, err
	}
	return reply, failed(method, c.resolve(url), observe.DecodeJSON(reply.Body, out))
}

// jsonRequest sends JSON, or nothing, and asks for JSON.
func jsonRequest(method, url string, body []byte) Request {
	header := map[string]string{"Accept": "application/json"}
	if body != nil {
		header["Content-Type"] = "application/json"
	}
	return Request{method, url, header, body}
}

// send returns the reply if there is one, and an error unless it is a success.
func (c *Client) send(ctx context.Context, request Request) (*Response, error) {
	if isWrite(request.Method) {
		defer c.cache().expire() // also after a failure, since the server may have acted
	}
	c = cmp.Or(c, &Client{})
	if limit := cmp.Or(c.Timeout, defaultTimeout); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limit, fmt.Errorf("no reply within %v: %w", limit, context.DeadlineExceeded))
		defer cancel()
	}
	request.URL = c.resolve(request.URL)
	response, err := c.roundTrip(ctx, request)
	switch {
	case err != nil && ctx.Err() != nil:
		err = context.Cause(ctx)
	case err != nil:
	case response == nil:
		err = errors.New("the transport returned neither a response nor an error")
	case response.Status/100 != 2:
		err = &StatusError{response.Status, string(response.Body)}
	}
	return response, failed(request.Method, request.URL, err)
}

// roundTrip ends with ctx even if the transport does not, and contains its panic.
func (c *Client) roundTrip(ctx context.Context, request Request) (*Response, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	transport := c.Transport
	if transport == nil {
		transport = Send
	}
	var response *Response
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if p := recover(); p != nil {
				err = compute.Recovered(p)
			}
			done <- err
		}()
		response, err = transport(ctx, &request)
	}()
	select {
	case err := <-done:
		return response, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (c *Client) resolve(url string) string {
	if c == nil || !strings.HasPrefix(url, "/") || strings.HasPrefix(url, "//") {
		return url
	}
	return strings.TrimSuffix(c.Base, "/") + url
}

func (c *Client) cache() *Cache {
	if c == nil {
		return nil
	}
	return c.Cache
}

// failed names the request in err, if there is one.
func failed(method, url string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("remote: %s %s: %w", method, url, err)
}
