package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/livestache/livestache/observe"
)

// patience is how long Open and Update wait for a store that does not answer.
const patience = 30 * time.Second

// Update applies fn to a copy of the latest value, and stores that if no other replica has written meanwhile. Otherwise
// it tries again, so fn may run several times, and should do nothing but change its argument. If fn returns an error,
// nothing is stored and Update returns that.
//
// When Update returns nil, the change is stored exactly once, and the model shows it. It waits through an outage until
// ctx ends, or no write has succeeded for 30 seconds. After an error the change is not stored, unless that error is
// [ErrUncertain]. Update blocks, which an event handler may and an effect may not.
func (s *Shared[T]) Update(ctx context.Context, fn func(*T) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	defer context.AfterFunc(s.ctx, func() { cancel(ErrClosed) })()
	u := &update[T]{Shared: s, fn: fn}
	err := u.run(ctx)
	switch {
	case err == nil || u.refused:
		return err
	case u.unanswered != nil:
		return fmt.Errorf("cluster: updating %q: %w: %w", s.key, ErrUncertain, err)
	}
	return fmt.Errorf("cluster: updating %q: %w", s.key, err)
}

// An update is one call of Update.
type update[T any] struct {
	*Shared[T]
	fn         func(*T) error
	refused    bool   // fn has returned an error
	unanswered *write // what was sent, and may yet be stored
}

// errConflict says that another write came first.
var errConflict = errors.New("other replicas keep writing first")

func (u *update[T]) run(ctx context.Context) error {
	began := time.Now()
	// The updates of one replica take turns, or most attempts would be spent on conflicts between them.
	select {
	case u.turn <- struct{}{}:
		defer func() { <-u.turn }()
	case <-ctx.Done():
		return errors.Join(u.store.era.Load().err, context.Cause(ctx))
	}
	u.latest.Number++
	for conflicts := 0; ; {
		if err := cmp.Or(context.Cause(u.ctx), context.Cause(ctx)); err != nil {
			return err
		}
		err, pause := u.attempt(ctx), retryPause
		switch {
		case errors.Is(err, errConflict):
			conflicts++
			pause = rand.N(time.Millisecond << min(conflicts, 5))
		case err == nil:
			u.lastSuccess = time.Now()
			return nil
		case u.refused || !errors.Is(err, ErrUnavailable):
			return err
		}
		if min(time.Since(began), time.Since(u.lastSuccess)) > patience {
			return err
		} else if !sleep(ctx, pause) {
			return fmt.Errorf("%w: %w", err, context.Cause(ctx))
		}
	}
}

func (u *update[T]) attempt(ctx context.Context) error {
	bucket := u.store.era.Load().created
	stored, revision, err := u.store.get(ctx, u.key)
	if err != nil {
		return err
	}
	r := u.empty
	if revision > 0 {
		if r, err = parseRecord(stored); err != nil {
			return err
		}
	}
	if sent := u.unanswered; sent != nil && r.has(*sent) {
		return u.show(version{bucket, revision}, stored)
	} else if sent != nil && r.mayHaveForgotten(*sent) {
		return errors.New("too many others have written since")
	} else if sent != nil && revision > sent.After {
		u.unanswered = nil // it has lost, and can no longer arrive
	}
	w := u.latest
	w.After = revision
	if stored, err = u.apply(r, w); err != nil {
		return err
	}
	revision, err = u.store.swap(ctx, u.key, stored, revision)
	if errors.Is(err, ErrUnavailable) && (u.unanswered == nil || u.unanswered.After < w.After) {
		u.unanswered = &w
	}
	if err != nil {
		return err
	}
	u.unanswered = &w // in case it cannot be shown
	return u.show(version{bucket, revision}, stored)
}

// apply returns the stored form of what fn makes of r.
func (u *update[T]) apply(r record, w write) ([]byte, error) {
	draft := u.newModel()
	if draft == u.Model {
		return nil, errors.New("the function that makes its model must return a new one each time")
	} else if err := observe.DecodeJSON(r.Value, draft); err != nil {
		return nil, err
	}
	if err := u.fn(draft); err != nil {
		u.refused = u.unanswered == nil
		return nil, err
	}
	value, err := observe.ToJSON(draft)
	if err != nil {
		return nil, err
	}
	return r.next(w, value)
}

// get returns a recent value of a key. Its revision is 0 if there is none.
func (s *Store) get(ctx context.Context, key string) (value []byte, revision uint64, err error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	entry, err := s.bucket.Get(ctx, key)
	if errors.Is(err, jetstream.ErrKeyNotFound) {
		return nil, 0, nil
	} else if err != nil {
		return nil, 0, classify(err)
	}
	return entry.Value(), entry.Revision(), nil
}

// swap stores a value if the key is still at a revision, and returns the next.
func (s *Store) swap(ctx context.Context, key string, value []byte, revision uint64) (next uint64, err error) {
	if limit := s.sizeLimit(); len(value) > limit && limit > 0 {
		return 0, fmt.Errorf("%w: it has %d bytes, and the limit is %d", ErrTooLarge, len(value), limit)
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if revision == 0 {
		next, err = s.bucket.Create(ctx, key, value) // also over the mark that a deletion leaves
	} else {
		next, err = s.bucket.Update(ctx, key, value, revision)
	}
	return next, classify(err)
}

// The server's codes for a revision that does not match, on one node and on several, and for a value past the bucket's limit.
const (
	codeWrongRevision           jetstream.ErrorCode = 10071
	codeWrongReplicatedRevision jetstream.ErrorCode = 10164
	codeTooLarge                jetstream.ErrorCode = 10054
)

// classify says what a failure of NATS means for an update. Whatever is not a clear refusal may pass.
func classify(err error) error {
	refusal, ok := errors.AsType[*jetstream.APIError](err)
	switch {
	case err == nil:
		return nil
	case ok && (refusal.ErrorCode == codeWrongRevision || refusal.ErrorCode == codeWrongReplicatedRevision):
		return errConflict
	case ok && refusal.ErrorCode == codeTooLarge, errors.Is(err, nats.ErrMaxPayload):
		return fmt.Errorf("%w: %w", ErrTooLarge, err)
	case ok && refusal.Code == http.StatusBadRequest:
		return err
	}
	return fmt.Errorf("%w: %w", ErrUnavailable, err)
}
