package cluster_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/cluster"
	"github.com/livestache/livestache/stache"
	"github.com/livestache/livestache/stache/stachetest"
)

type board struct {
	Numbers observe.List[int]
	Cards   observe.List[*card]
}

type card struct {
	ID    int
	Title observe.Value[string] `json:",omitempty"`
}

func newBoard() *board { return new(board) }

func open(t *testing.T, store *cluster.Store) *cluster.Shared[board] {
	t.Helper()
	shared, err := cluster.Open(t.Context(), store, "team.board", newBoard)
	require.NoError(t, err)
	return shared
}

func add(ctx context.Context, shared *cluster.Shared[board], n int) error {
	return shared.Update(ctx, func(b *board) error {
		b.Numbers.Append(n)
		return nil
	})
}

func waitForNumbers(t *testing.T, shared *cluster.Shared[board], want ...int) {
	t.Helper()
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		assert.NoError(c, shared.Err.Get())
		assert.Equal(c, want, slices.Sorted(slices.Values(shared.Model.Numbers.Slice())))
	}, patience, tick)
}

func waitForError(t *testing.T, shared *cluster.Shared[board], want error) {
	t.Helper()
	require.Eventually(t, func() bool { return errors.Is(shared.Err.Get(), want) }, patience, tick)
}

func TestThreeNodes(t *testing.T) {
	t.Parallel()
	nodes := startNodes(t, 3)
	connect(t, nodes[0].ClientURL(), 3)
	leader := -1
	require.Eventually(t, func() bool {
		leader = slices.IndexFunc(nodes, func(n *node) bool { return n.JetStreamIsStreamLeader("$G", "KV_"+bucket) })
		return leader >= 0
	}, patience, tick)
	nodes[0], nodes[leader] = nodes[leader], nodes[0]
	replicas := []*cluster.Shared[board]{open(t, connect(t, nodes[0].ClientURL(), 3)), open(t, connect(t, nodes[1].ClientURL(), 3))}
	const updates = 1000
	var want []int

	t.Run("no update is lost or doubled when the leader stops", func(t *testing.T) {
		var acknowledged atomic.Int32
		var updating sync.WaitGroup
		for n := range updates {
			want = append(want, n)
			updating.Go(func() {
				assert.NoError(t, add(t.Context(), replicas[n%2], n))
				if acknowledged.Add(1) == updates/4 {
					nodes[0].stop()
				}
			})
		}
		updating.Wait()
		for _, replica := range replicas {
			waitForNumbers(t, replica, want...)
		}
		assert.Equal(t, replicas[0].Model.Numbers.Slice(), replicas[1].Model.Numbers.Slice())
	})

	t.Run("without a quorum there is an error, and nothing is shown until it is stored", func(t *testing.T) {
		nodes[2].stop()
		waitForError(t, replicas[1], cluster.ErrUnavailable)
		result := make(chan error)
		go func() { result <- add(t.Context(), replicas[1], updates) }()
		waitForError(t, replicas[0], cluster.ErrUnavailable)
		assert.Equal(t, updates, replicas[1].Model.Numbers.Len())

		nodes[2].start(t)
		require.NoError(t, <-result)
		for _, replica := range replicas {
			waitForNumbers(t, replica, append(want, updates)...)
		}
	})
}

func TestRowsThatComeAgainKeepTheirNodes(t *testing.T) {
	t.Parallel()
	url := startNodes(t, 1)[0].ClientURL()
	writer, reader := open(t, connect(t, url, 1)), open(t, connect(t, url, 1))
	view := stachetest.Mount(t, stache.MustCompile(`{{#each cards}}<p>{{id}}{{title}}</p>{{/each}}`), reader.Model).Strict()
	change := func(text string, fn func(*board)) []*stachetest.Element {
		require.NoError(t, writer.Update(t.Context(), func(b *board) error {
			fn(b)
			return nil
		}))
		require.Eventually(t, func() bool { return view.Text() == text }, patience, tick)
		return view.FindAll("p")
	}

	before := change("1a2", func(b *board) {
		b.Cards.Append(&card{ID: 1}, &card{ID: 2})
		b.Cards.At(0).Title.Set("a")
	})
	after := change("32b1", func(b *board) {
		first, second := b.Cards.At(0), b.Cards.At(1)
		first.Title.Set("")
		second.Title.Set("b")
		b.Cards.Replace(&card{ID: 3}, second, first)
	})

	assert.Same(t, before[0], after[2])
	assert.Same(t, before[1], after[1])
}

func TestAnOutageIsAnErrorAndTheModelCatchesUp(t *testing.T) {
	t.Parallel()
	server := startNodes(t, 1)[0]
	store := connect(t, server.ClientURL(), 1)
	shared := open(t, store)
	require.NoError(t, add(t.Context(), shared, 1))

	server.stop()
	waitForError(t, shared, cluster.ErrUnavailable)
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
	defer cancel()
	err := add(ctx, shared, 2)
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.NotErrorIs(t, err, cluster.ErrUncertain, "nothing was sent")

	server.start(t)
	require.NoError(t, add(t.Context(), open(t, connect(t, server.ClientURL(), 1)), 3))
	waitForNumbers(t, shared, 1, 3)

	store.Close()
	waitForError(t, shared, cluster.ErrClosed)
	assert.ErrorIs(t, add(t.Context(), shared, 4), cluster.ErrClosed)
}

// loseFirstAcknowledgement relays to a server, and hangs up in place of the first answer to a write.
func loseFirstAcknowledgement(t *testing.T, to net.Addr) (url string, lost *atomic.Bool) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { listener.Close() })
	lost = new(atomic.Bool)
	relay := func(client net.Conn) {
		defer client.Close()
		server, err := net.Dial("tcp", to.String())
		if err != nil {
			return
		}
		defer server.Close()
		go func() { _, _ = io.Copy(server, client) }()
		for buffer := make([]byte, 1<<16); err == nil; {
			var n int
			n, err = server.Read(buffer)
			if bytes.Contains(buffer[:n], []byte(`{"stream":"KV_`+bucket+`","seq":`)) && lost.CompareAndSwap(false, true) {
				return
			}
			client.Write(buffer[:n])
		}
	}
	go func() {
		for client, err := listener.Accept(); err == nil; client, err = listener.Accept() {
			go relay(client)
		}
	}()
	return "nats://" + listener.Addr().String(), lost
}

func TestAWriteWhoseAnswerIsLostIsNotMadeAgain(t *testing.T) {
	t.Parallel()
	server := startNodes(t, 1)[0]
	url, lost := loseFirstAcknowledgement(t, server.Addr())
	unlucky, other := open(t, connect(t, url, 1)), open(t, connect(t, server.ClientURL(), 1))

	result := make(chan error)
	go func() { result <- add(t.Context(), unlucky, 1) }()
	waitForNumbers(t, other, 1)
	require.NoError(t, add(t.Context(), other, 2))

	require.NoError(t, <-result)
	assert.True(t, lost.Load())
	require.NoError(t, add(t.Context(), unlucky, 3))
	assert.Equal(t, []int{1, 2, 3}, unlucky.Model.Numbers.Slice())
}

func TestWhatIsStored(t *testing.T) {
	t.Parallel()
	server := startNodes(t, 1)[0]
	store := connect(t, server.ClientURL(), 1)
	js, kv := rawBucket(t, server)
	stored := func() string {
		entry, err := kv.Get(t.Context(), "team.board")
		require.NoError(t, err)
		return string(entry.Value())
	}
	_, err := kv.PutString(t.Context(), "team.board", `{"format":1,"writes":[{"by":"A","number":7,"after":41}],"value":{"Numbers":[1]}}`)
	require.NoError(t, err)
	shared := open(t, store)
	assert.Equal(t, []int{1}, shared.Model.Numbers.Slice(), "format 1 opens")

	t.Run("an update that fails stores nothing", func(t *testing.T) {
		before, refusal := stored(), errors.New("no")
		assert.Equal(t, refusal, shared.Update(t.Context(), func(b *board) error {
			b.Numbers.Append(2)
			return refusal
		}))
		err := shared.Update(t.Context(), func(b *board) error {
			b.Cards.Append(new(card))
			b.Cards.At(0).Title.Set(strings.Repeat("x", 1<<20))
			return nil
		})
		require.ErrorIs(t, err, cluster.ErrTooLarge)
		assert.Regexp(t, `^cluster: updating "team.board": the value is too large: it has \d+ bytes, and the limit is \d+$`, err.Error())
		assert.Equal(t, before, stored())
		assert.Equal(t, []int{1}, shared.Model.Numbers.Slice())
	})

	t.Run("what cannot be read is kept", func(t *testing.T) {
		for text, want := range map[string]string{
			`{"format":2,"value":[]}`: "it has format 2", `not JSON`: `"format" and "value"`, ``: `"format" and "value"`,
			`{"format":1,"value":{"Numbers":"x"}}`: "Numbers",
		} {
			_, err := kv.PutString(t.Context(), "team.board", text)
			require.NoError(t, err)
			require.EventuallyWithT(t, func(c *assert.CollectT) { assert.ErrorContains(c, shared.Err.Get(), want) }, patience, tick)
			assert.ErrorContains(t, add(t.Context(), shared, 2), want)
			_, err = cluster.Open(t.Context(), store, "team.board", newBoard)
			assert.ErrorContains(t, err, want)
			assert.Equal(t, text, stored())
			assert.Equal(t, []int{1}, shared.Model.Numbers.Slice())
		}
	})

	t.Run("a deleted key is a new model", func(t *testing.T) {
		require.NoError(t, kv.Delete(t.Context(), "team.board"))
		waitForNumbers(t, shared)
		require.NoError(t, add(t.Context(), shared, 5))
		assert.Regexp(t, `^{"format":1,"writes":\[{"by":"\w+","number":\d+,"after":0}\],"value":{"Numbers":\[5\],`, stored())
	})

	t.Run("so is a bucket that is made again", func(t *testing.T) {
		require.NoError(t, js.DeleteKeyValue(t.Context(), bucket))
		_, err := js.CreateKeyValue(t.Context(), jetstream.KeyValueConfig{Bucket: bucket})
		require.NoError(t, err)
		waitForNumbers(t, shared)
		require.NoError(t, add(t.Context(), shared, 6))
		waitForNumbers(t, shared, 6)
	})

	t.Run("keys and models that cannot work", func(t *testing.T) {
		for _, key := range []string{"", "a b", "a.*", ">", "a..b", "é"} {
			_, err := cluster.Open(t.Context(), store, key, newBoard)
			assert.ErrorContains(t, err, "a key is made of", key)
		}
		type omits struct {
			Title observe.Value[string] `json:",omitempty"`
		}
		_, err := cluster.Open(t.Context(), store, "a", func() *omits { return new(omits) })
		assert.ErrorContains(t, err, "omits.Title is left out of JSON")
		type merges struct{ Votes map[string]int }
		_, err = cluster.Open(t.Context(), store, "a", func() *merges { return new(merges) })
		assert.ErrorContains(t, err, "merges.Votes is a plain map")
	})
}
