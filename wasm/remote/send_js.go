package remote

import (
	"context"
	"strings"

	"github.com/hack-pad/safejs"

	"github.com/livestache/livestache/wasm/internal/window"
)

// Send is the default [Transport]. In a browser it uses fetch, and elsewhere net/http's default client.
func Send(ctx context.Context, request *Request) (*Response, error) {
	controller := window.Get("AbortController").New()
	defer context.AfterFunc(ctx, func() { controller.Call("abort") })()

	headers := map[string]any{}
	for name, value := range request.Header {
		headers[name] = value
	}
	options := map[string]any{"method": request.Method, "headers": headers, "signal": safejs.Unsafe(controller.Get("signal").JS)}
	if request.Body != nil {
		body := window.Get("Uint8Array").New(len(request.Body))
		if _, err := safejs.CopyBytesToJS(body.JS, request.Body); err != nil {
			return nil, err
		}
		options["body"] = safejs.Unsafe(body.JS)
	}

	reply := window.Call("fetch", request.URL, options).Await()
	buffer := reply.Call("arrayBuffer").Await()
	if buffer.Err != nil {
		return nil, buffer.Err
	}
	size, _ := buffer.Get("byteLength").Int()
	response := &Response{Header: headerOf(reply), Body: make([]byte, size)}
	response.Status, _ = reply.Get("status").Int()
	_, err := safejs.CopyBytesToGo(response.Body, window.Get("Uint8Array").New(buffer.JS).JS)
	return response, err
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
