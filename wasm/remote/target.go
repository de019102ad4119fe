package remote

import (
	"context"
	"errors"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A target is the state of a resource for as long as it has one URL, so a late reply has nothing to spoil. Its methods
// are called untracked, but for pending, decode and fetch.
type target[T any] struct {
	client *Client
	url    string

	value   observe.Value[T]
	header  observe.Value[header] // of the last reply
	err     observe.Value[error]
	loading observe.Value[bool]
	saves   observe.Value[int] // under way

	known  bool               // the value belongs to this URL
	secret bool               // the server has forbidden to store it
	edits  int                // counts the program's own changes of the value
	cancel context.CancelFunc // ends the load under way
	loads  int                // counts those begun and dropped
}

func (t *target[T]) pending() bool { return t.loading.Get() || t.saves.Get() > 0 }

func (t *target[T]) accept(value T) {
	t.known = true
	t.value.Set(value)
}

func (t *target[T]) set(value T) {
	t.dropLoad()
	t.edits++
	t.accept(value)
}

// recall takes the value from the cache, and reports whether that is enough.
func (t *target[T]) recall() (fresh bool) {
	body, header, fresh := t.client.cache().get(t.client.resolve(t.url))
	if body == nil {
		return false
	}
	value, err := t.decode("GET", body)
	if err != nil { // stored by an older program, perhaps; the server knows better
		return false
	}
	t.accept(value)
	t.header.Set(header)
	return fresh
}

func (t *target[T]) remember(body []byte, mark int) {
	if t.secret {
		body = nil
	}
	t.client.cache().put(t.client.resolve(t.url), body, t.header.Get(), mark)
}

func (t *target[T]) decode(method string, body []byte) (value T, err error) {
	defer func() { // T may have methods of its own, and nothing else guards the goroutine of a load
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
		err = failed(method, t.client.resolve(t.url), err)
	}()
	if len(body) > 0 {
		err = observe.DecodeJSON(body, &value)
	}
	return value, err
}

func (t *target[T]) dropLoad() {
	if t.cancel != nil {
		t.cancel()
		t.cancel = nil
	}
	t.loads++
	t.loading.Set(false)
}

// load begins a request in place of any other.
func (t *target[T]) load(ctx context.Context, request Request, delay time.Duration) {
	t.dropLoad()
	ctx, t.cancel = context.WithCancel(ctx)
	t.err.Set(nil)
	t.loading.Set(true)
	load, mark := t.loads, t.client.cache().mark()
	go func() {
		reply, value, err := t.fetch(ctx, request, delay)
		compute.Untracked(func() {
			if t.loads == load {
				t.finish(reply, value, err, mark)
			}
		})
	}()
}

func (t *target[T]) fetch(ctx context.Context, request Request, delay time.Duration) (reply *Response, value T, err error) {
	if delay > 0 {
		select {
		case <-time.After(delay):
		case <-ctx.Done():
		}
	}
	if reply, err = t.client.send(ctx, request); err == nil {
		value, err = t.decode("GET", reply.Body)
	}
	return reply, value, err
}

func (t *target[T]) finish(reply *Response, value T, err error, mark int) {
	t.dropLoad()
	t.err.Set(err)
	if reply != nil {
		t.header.Set(reply.Header)
	}
	if err == nil {
		t.accept(value)
		t.secret = t.header.Get().forbidsStoring()
		t.remember(reply.Body, mark)
		return
	}
	if status, ok := errors.AsType[*StatusError](err); ok && isRefusal(status.Status) {
		t.known = false
		t.remember(nil, mark)
	}
	if !t.known {
		var zero T
		t.value.Set(zero)
	}
}

// isRefusal reports whether a status says that the data is gone or is not the user's to see.
func isRefusal(status int) bool {
	return status == 401 || status == 403 || status == 404 || status == 410
}
