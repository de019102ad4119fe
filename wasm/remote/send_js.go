package remote

import (
	"cmp"
	"context"
	"strings"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/wasm/internal/window"
)

func send(ctx context.Context, request *Request, withCookies bool) (*Response, error) {
	controller := window.Get("AbortController").New()
	defer context.AfterFunc(ctx, func() { controller.Call("abort") })()

	headers := map[string]any{}
	for name, value := range request.Header {
		headers[name] = value
	}
	options := map[string]any{"method": request.Method, "headers": headers, "signal": safejs.Unsafe(controller.Get("signal").JS)}
	if withCookies {
		options["credentials"] = "include"
	}
	if request.Header["Cache-Control"] == "no-cache" { // as a header of ours, another origin would have to allow it
		delete(headers, "Cache-Control")
		options["cache"] = "reload"
	}
	if request.Body != nil {
		body := window.Get("Uint8Array").New(len(request.Body))
		if _, err := safejs.CopyBytesToJS(body.JS, request.Body); err != nil {
			return nil, err
		}
		options["body"] = safejs.Unsafe(body.JS)
	}

	reply := window.Call("fetch", withoutPageCredentials(request.URL), options).Await()
	buffer := reply.Call("arrayBuffer").Await()
	if buffer.Err != nil {
		return nil, buffer.Err
	}
	size, _ := buffer.Get("byteLength").Int()
	response := &Response{Header: headerOf(reply), Body: make([]byte, size)}
	response.Status, _ = reply.Get("status").Int()
	_, err := safejs.CopyBytesToGo(response.Body, window.Get("Uint8Array").New(buffer.JS).JS)
	if err == nil && reply.Get("redirected").Truthy() {
		url := reply.Get("url").Text()
		err = checkRedirected(request.Method, url, response)
		// Fetch does not say whether a POST went on as a GET.
		if request.Method == "POST" && response.Status == 200 { //nolint:usestdlibvars // net/http is not linked
			err = redirectedTo(url)
		}
	}
	if err != nil {
		return nil, err
	}
	return response, nil
}

// withoutPageCredentials resolves a relative URL, which fetch refuses in a page that was opened with user:password@.
func withoutPageCredentials(url string) string {
	base := window.Get("URL").New(window.Get("document").Get("baseURI").JS)
	for _, part := range []string{"username", "password"} {
		window.Get("Reflect").Call("set", base.JS, part, "")
	}
	return cmp.Or(window.Get("URL").New(url, base.JS).Get("href").Text(), url)
}

func headerOf(reply window.Value) map[string]string {
	header := map[string]string{}
	// A name has no comma and a value no line break, so one string carries them all.
	for line := range strings.Lines(window.Get("Array").Call("from", reply.Get("headers").JS).Call("join", "\n").Text()) {
		name, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ",")
		header[name] = value
	}
	return header
}
