package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// A Shared is the model under a key. It is safe from any goroutine, and all the sessions of a replica can use one.
type Shared[T any] struct {
	// Model has what is stored, for templates to read. A write to it would reach no other replica: use Update.
	Model *T
	// Err says why the model may be behind, and is nil while it follows the key.
	Err *compute.Compute[error]

	store    *Store
	key      string
	newModel func() *T
	empty    record // stands for a key that does not exist
	ctx      context.Context
	cancel   context.CancelCauseFunc
	err      observe.Value[error]

	turn        chan struct{} // held by the update that is under way
	latest      write         // of that update
	lastSuccess time.Time     // of any

	showing sync.Mutex
	shown   version
}

// A version orders the values of a key.
type version struct {
	bucket   time.Time // when that was made
	revision uint64
}

// Open returns the model under a key, once it has what is stored there. It follows the key until it or the store is
// closed; ctx only limits the wait. A key is made of letters, digits and "-/_=.".
//
// NewModel makes the model, and the copies that [Shared.Update] works on. What it returns is also the value of a key
// that does not exist. The model is filled by [observe.DecodeJSON], so a row that comes again keeps its pointer and its
// nodes: give rows an id, and make what changes observable.
func Open[T any](ctx context.Context, store *Store, key string, newModel func() *T) (*Shared[T], error) {
	s := &Shared[T]{
		Model: newModel(), store: store, key: key, newModel: newModel,
		turn: make(chan struct{}, 1), latest: write{By: rand.Text()[:16]},
	}
	s.Err = compute.New(s.err.Get)
	s.ctx, s.cancel = context.WithCancelCause(store.ctx)
	if err := s.start(ctx); err != nil {
		s.Close()
		return nil, fmt.Errorf("cluster: opening %q: %w", key, err)
	}
	return s, nil
}

func (s *Shared[T]) start(ctx context.Context) (err error) {
	if !isKey(s.key) {
		return errors.New(`a key is made of letters, digits and "-/_=", with single dots between`)
	} else if s.Model == nil {
		return errors.New("the function that makes its model returned nil")
	}
	t := reflect.TypeFor[T]()
	if err := checkFollowable(t, t.String(), map[reflect.Type]bool{}); err != nil {
		return err
	}
	if s.empty.Value, err = observe.ToJSON(s.Model); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	news := make(chan error, 1)
	go s.follow(news)
	for {
		select {
		case err = <-news:
			if !errors.Is(err, ErrUnavailable) {
				return err
			}
		case <-ctx.Done():
			return errors.Join(err, ctx.Err())
		}
	}
}

func isKey(key string) bool {
	for part := range strings.SplitSeq(key, ".") {
		if part == "" || strings.Trim(part, "-/_=0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") != "" {
			return false
		}
	}
	return true
}

// Close ends the following. The model keeps what it has, with the error [ErrClosed].
func (s *Shared[T]) Close() { s.cancel(ErrClosed) }

// follow keeps the model and its error up to date. News always has the latest outcome that nobody has taken.
func (s *Shared[T]) follow(news chan error) {
	tell := func(err error) {
		s.setErr(err)
		select {
		case <-news: //nolint:errcheck // a later one takes its place
		default:
		}
		news <- err
	}
	for s.ctx.Err() == nil {
		now := s.store.era.Load()
		err := now.err
		if err == nil {
			err = s.watch(now, tell)
		}
		if now.ctx.Err() == nil && s.ctx.Err() == nil {
			tell(err)
			sleep(s.ctx, retryPause)
		}
	}
	tell(ErrClosed)
}

// watch shows the key's values until the era ends or the watch fails.
func (s *Shared[T]) watch(now *era, tell func(error)) error {
	ctx, cancel := context.WithCancel(s.ctx)
	defer cancel()
	defer context.AfterFunc(now.ctx, cancel)()
	overdue := time.AfterFunc(2*requestTimeout, cancel) // a deadline would also end a watch that works
	defer overdue.Stop()
	watcher, err := s.store.bucket.Watch(ctx, s.key)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	isEmpty := true
	for entry := range watcher.Updates() { // closed when ctx ends
		overdue.Stop()
		switch {
		case entry == nil && isEmpty:
			tell(s.show(version{now.created, 0}, nil))
		case entry == nil: // marks the end of what was there at first
		case entry.Operation() == jetstream.KeyValuePut:
			tell(s.show(version{now.created, entry.Revision()}, append([]byte{}, entry.Value()...)))
		default:
			tell(s.show(version{now.created, entry.Revision()}, nil))
		}
		isEmpty = false
	}
	return fmt.Errorf("%w: the watch has ended", ErrUnavailable)
}

// show fills the model with a stored form, or nil for none, unless it has a later one.
func (s *Shared[T]) show(v version, stored []byte) (err error) {
	s.showing.Lock()
	defer s.showing.Unlock()
	if v.bucket.IsZero() { // the probe has yet to see that an outage is over
		v.bucket = s.shown.bucket
	}
	if v.bucket.Before(s.shown.bucket) || v.bucket.Equal(s.shown.bucket) && v.revision <= s.shown.revision {
		return nil
	}
	r := s.empty
	if stored != nil {
		r, err = parseRecord(stored)
	}
	if err == nil {
		err = observe.DecodeJSON(r.Value, s.Model)
	}
	if err == nil {
		s.shown = v
	}
	return err
}

// setErr leaves alone an error that says the same, since each retry makes a new one.
func (s *Shared[T]) setErr(err error) {
	if err != nil {
		err = fmt.Errorf("cluster: following %q: %w", s.key, err)
	}
	if fmt.Sprint(err) != fmt.Sprint(s.err.Get()) {
		s.err.Set(err)
	}
}
