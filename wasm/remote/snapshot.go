package remote

import (
	"errors"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A snapshot carries a loaded resource from the server that rendered it to the browser.
type snapshot[T any] struct {
	URL     string       `json:"url"`
	Value   T            `json:"value"`
	Error   *StatusError `json:"error,omitempty"`
	NoStore bool         `json:"noStore,omitempty"`

	claimed bool
}

// MarshalJSON returns the URL with its value or [StatusError], for hydration. It returns {} while the resource is
// pending or has no URL, and after other errors, whose text may not be meant for the page.
func (r *Resource[T]) MarshalJSON() (data []byte, err error) {
	data = []byte("{}") // decoding null would set the model's pointer to the resource to nil
	compute.Batch(func() {
		t := r.current.Get()
		status, _ := errors.AsType[*StatusError](t.err.Get())
		if t.url != "" && !t.pending() && (status != nil || t.err.Get() == nil && t.known) {
			data, err = observe.ToJSON(&snapshot[T]{URL: t.url, Value: t.value.Get(), Error: status, NoStore: t.secret})
		}
	})
	return data, err
}

// UnmarshalJSON takes what MarshalJSON returned. If that is for the URL that the resource has when it is next read, it
// stands in for the request.
func (r *Resource[T]) UnmarshalJSON(data []byte) error {
	s := new(snapshot[T])
	err := observe.DecodeJSON(data, s)
	if err == nil && s.URL != "" {
		r.rendered.Set(s)
	}
	return err
}

// claim reports whether s is for url. It does so once at most, because later the server may know better.
func (s *snapshot[T]) claim(url string) bool {
	if s == nil || s.claimed {
		return false
	}
	s.claimed = true
	return s.URL == url
}

func (s *snapshot[T]) restore(t *target[T]) {
	t.accept(s.Value)
	t.secret = s.NoStore
	if s.Error != nil {
		t.err.Set(failed("GET", t.client.resolve(t.url), s.Error))
	} else if cache := t.client.cache(); cache != nil {
		body, _ := observe.ToJSON(&s.Value) // it came from JSON
		t.remember(body, cache.mark())
	}
}
