package cluster

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The errors that a program may want to tell from others, with [errors.Is].
var (
	// ErrUnavailable says that NATS cannot be reached, or has lost too many of its nodes.
	ErrUnavailable = errors.New("the store is unavailable")
	// ErrUncertain says that an update was sent and never answered, so that it may have been stored.
	ErrUncertain = errors.New("the update may have been stored")
	// ErrTooLarge says that a model's JSON is more than the server or the bucket takes.
	ErrTooLarge = errors.New("the value is too large")
	// ErrClosed says that the model or its store has been closed.
	ErrClosed = errors.New("it is closed")
)

const (
	requestTimeout = 2 * time.Second
	probeInterval  = time.Second
	retryPause     = 200 * time.Millisecond
	// silenceLimit is how long a node may go unheard, at a heartbeat a second, before it is taken for lost.
	silenceLimit = 3 * time.Second
)

// A Store is a connection to one bucket. It is safe from any goroutine.
type Store struct {
	conn    *nats.Conn
	bucket  jetstream.KeyValue
	ctx     context.Context // ends with Close
	cancel  context.CancelCauseFunc
	probing sync.WaitGroup
	era     atomic.Pointer[era]
}

// An era is a time in which the store stays as it is. A watch is not told that its node has gone, so each era has new ones.
type era struct {
	ctx context.Context
	end context.CancelFunc
	condition
}

// A condition is what a probe has found.
type condition struct {
	err      error
	nodes    string    // the leader, who follows it, and the connection
	created  time.Time // of the bucket; one that is made again counts its revisions anew
	maxValue int
}

// Connect connects to NATS at url, which may be several with commas between. It makes the bucket that config describes
// unless one of that name exists. On a cluster set config.Replicas to 3, or the bucket is only on one node.
//
// The connection is restored for as long as the store is open. Options are for credentials, TLS and the like.
func Connect(ctx context.Context, url string, config jetstream.KeyValueConfig, opts ...nats.Option) (*Store, error) {
	conn, err := nats.Connect(url, slices.Concat([]nats.Option{nats.MaxReconnects(-1), nats.ReconnectWait(retryPause)}, opts)...)
	if err != nil {
		return nil, fmt.Errorf("cluster: connecting to NATS: %w", err)
	}
	bucket, err := openBucket(ctx, conn, config)
	if err != nil {
		conn.Close()
		return nil, fmt.Errorf("cluster: opening the bucket %q: %w", config.Bucket, err)
	}
	s := &Store{conn: conn, bucket: bucket}
	s.ctx, s.cancel = context.WithCancelCause(context.Background())
	s.note(s.probe())
	s.probing.Go(func() {
		for sleep(s.ctx, probeInterval) {
			s.note(s.probe())
		}
	})
	return s, nil
}

func openBucket(ctx context.Context, conn *nats.Conn, config jetstream.KeyValueConfig) (jetstream.KeyValue, error) {
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	bucket, err := js.KeyValue(ctx, config.Bucket)
	if errors.Is(err, jetstream.ErrBucketNotFound) {
		return js.CreateKeyValue(ctx, config) // replicas may race to do this with one config
	}
	return bucket, err
}

// Close ends the connection. The store's models keep what they have, with the error [ErrClosed].
func (s *Store) Close() {
	s.cancel(ErrClosed)
	s.conn.Close()
	s.probing.Wait()
}

// probe asks the bucket's leader how things stand. A connection alone says little, since its node may be the last one.
func (s *Store) probe() condition {
	if !s.conn.IsConnected() {
		return condition{err: fmt.Errorf("%w: there is no connection to NATS", ErrUnavailable)}
	}
	ctx, cancel := context.WithTimeout(s.ctx, requestTimeout)
	defer cancel()
	status, err := s.bucket.Status(ctx)
	if err != nil {
		return condition{err: fmt.Errorf("%w: %w", ErrUnavailable, err)}
	}
	info := status.(*jetstream.KeyValueBucketStatus).StreamInfo()
	c := condition{nodes: fmt.Sprint(s.conn.Stats().Reconnects), created: info.Created, maxValue: int(info.Config.MaxMsgSize)}
	if info.Cluster == nil {
		return c
	} else if info.Cluster.Leader == "" {
		return condition{err: fmt.Errorf("%w: the bucket has no leader", ErrUnavailable)}
	}
	c.nodes += " " + info.Cluster.Leader
	for _, peer := range info.Cluster.Replicas {
		if !peer.Offline && peer.Active < silenceLimit {
			c.nodes += " " + peer.Name
		}
	}
	return c
}

// note begins a new era if the condition has changed.
func (s *Store) note(c condition) {
	old := s.era.Load()
	if old != nil && old.nodes == c.nodes && old.created.Equal(c.created) && old.maxValue == c.maxValue {
		return
	}
	next := &era{condition: c}
	next.ctx, next.end = context.WithCancel(s.ctx)
	s.era.Store(next)
	if old != nil {
		old.end()
	}
}

// headerRoom is more than the headers of a write take, which count towards the limits.
const headerRoom = 128

// sizeLimit returns the most bytes that a key can hold.
func (s *Store) sizeLimit() int {
	limit := int(s.conn.MaxPayload())
	if ofBucket := s.era.Load().maxValue; ofBucket > 0 {
		limit = min(limit, ofBucket)
	}
	return limit - headerRoom
}

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
