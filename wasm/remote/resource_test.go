package remote_test

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/wasm/remote"
)

// A server answers when the test says so, and takes no notice of cancellation.
type server struct {
	calls []*call
	over  chan struct{}
}

type call struct {
	*remote.Request
	ctx     context.Context
	replies chan *remote.Response
}

// inBubble runs a test with a fake clock, in which synctest.Wait lets requests get as far as they can.
func inBubble(t *testing.T, test func(t *testing.T, s *server, client *remote.Client)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		s := &server{over: make(chan struct{})}
		defer close(s.over)
		test(t, s, &remote.Client{Transport: s.transport})
	})
}

func (s *server) transport(ctx context.Context, r *remote.Request) (*remote.Response, error) {
	c := &call{r, ctx, make(chan *remote.Response, 1)}
	compute.Batch(func() { s.calls = append(s.calls, c) })
	select {
	case reply := <-c.replies:
		if reply.Status == 0 {
			return nil, errors.New(string(reply.Body))
		}
		return reply, nil
	case <-s.over:
		return nil, errors.New("the test is over")
	}
}

func (s *server) requests() (lines []string) {
	synctest.Wait()
	for _, c := range s.calls {
		lines = append(lines, c.Method+" "+c.URL+string(c.Body))
	}
	return lines
}

// answer replies to call i. Status 0 is a failure of the network.
func (s *server) answer(i, status int, body string) {
	synctest.Wait()
	s.calls[i].replies <- &remote.Response{Status: status, Body: []byte(body)}
	synctest.Wait()
}

type state struct {
	value   string
	pending bool
	err     string
}

func stateOf(r *remote.Resource[string]) (s state) {
	compute.Batch(func() {
		s = state{value: r.Value.Get(), pending: r.Pending.Get()}
		if err := r.Err.Get(); err != nil {
			s.err = err.Error()
		}
	})
	return s
}

// show makes a resource and watches it as a view would.
func show(t *testing.T, client *remote.Client, url *observe.Value[string], opts ...remote.Option) (*remote.Resource[string], *[]state) {
	t.Helper()
	r, seen := remote.New[string](t.Context(), client, url.Get, opts...), new([]state)
	t.Cleanup(compute.Effect(func() { *seen = append(*seen, stateOf(r)) }))
	synctest.Wait()
	return r, seen
}

func TestLoadsAndFollowsTheURL(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		url := observe.NewValue("/a")
		_, seen := show(t, client, url)
		s.answer(0, 200, `"A"`)
		url.Set("/b")
		s.answer(1, 200, `"B"`)
		url.Set("")
		assert.Equal(t, []state{{pending: true}, {value: "A"}, {pending: true}, {value: "B"}, {}}, *seen)
		assert.Equal(t, []string{"GET /a", "GET /b"}, s.requests())
	})
}

func TestIsLazyAndHoldsNothing(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		before := compute.Subscriptions()
		url, unrelated := observe.NewValue("/a"), observe.NewValue(0)
		r := remote.New[string](t.Context(), client, func() string { unrelated.Get(); return url.Get() })
		url.Set("/b")
		assert.Empty(t, s.requests())
		assert.True(t, r.Pending.Get())
		s.answer(0, 200, `"B"`)
		require.NoError(t, r.Wait(t.Context()))
		unrelated.Set(1)
		assert.Equal(t, state{value: "B"}, stateOf(r))
		assert.Equal(t, []string{"GET /b"}, s.requests())
		assert.Equal(t, before, compute.Subscriptions())
	})
}

func TestStaleRepliesAreDropped(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		url := observe.NewValue("/a")
		r, seen := show(t, client, url)
		url.Set("/b")
		synctest.Wait()
		r.Reload()
		s.answer(2, 200, `"new B"`)
		s.answer(1, 500, `old B`)
		s.answer(0, 200, `"A"`)
		assert.Equal(t, []state{{pending: true}, {value: "new B"}}, *seen)
		assert.ErrorIs(t, s.calls[0].ctx.Err(), context.Canceled)
		assert.ErrorIs(t, s.calls[1].ctx.Err(), context.Canceled)
	})
}

func TestFailures(t *testing.T) {
	for _, c := range []struct {
		status     int
		body       string
		value, err string
	}{
		{0, "offline", "A", "remote: GET /a: offline"},
		{500, "it broke\nat line 3", "A", "remote: GET /a: status 500: it broke"},
		{404, "", "", "remote: GET /a: status 404"},
		{200, "<html>", "A", "remote: GET /a: observe: invalid JSON"},
		{200, "7", "A", "cannot store the JSON number 7 in a Go string"},
	} {
		inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
			r, _ := show(t, client, observe.NewValue("/a"))
			s.answer(0, 200, `"A"`)
			r.Reload()
			assert.Equal(t, state{value: "A", pending: true}, stateOf(r))
			s.answer(1, c.status, c.body)
			assert.ErrorContains(t, r.Wait(t.Context()), c.err)
			assert.Equal(t, c.value, r.Value.Get())

			r.Reload()
			s.answer(2, 200, `"again"`)
			assert.Equal(t, state{value: "again"}, stateOf(r))
		})
	}
}

func TestTimeout(t *testing.T) {
	for timeout, want := range map[time.Duration]string{0: "30s", time.Second: "1s"} {
		inBubble(t, func(t *testing.T, _ *server, client *remote.Client) {
			client.Timeout = timeout
			r, _ := show(t, client, observe.NewValue("/a"))
			err := r.Wait(t.Context())
			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.ErrorContains(t, err, "GET /a: no reply within "+want)
		})
	}
}

func TestCancellation(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		r, _ := show(t, client, observe.NewValue("/a"))
		r.Cancel()
		s.answer(0, 200, `"late"`)
		assert.Equal(t, state{}, stateOf(r))

		r.Reload()
		synctest.Wait()
		r.Value.Set("mine")
		s.answer(1, 200, `"late"`)
		assert.Equal(t, state{value: "mine"}, stateOf(r))

		ctx, cancel := context.WithCancel(t.Context())
		owned := remote.New[string](ctx, client, func() string { return "/b" })
		time.AfterFunc(time.Second, cancel)
		assert.ErrorIs(t, owned.Wait(t.Context()), context.Canceled)
	})
}

func TestDelayAndPrevious(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		url := observe.NewValue("/?q=")
		r, _ := show(t, client, url, remote.WithDelay(time.Second), remote.WithPrevious())
		s.answer(0, 200, `"all"`)
		for _, q := range []string{"t", "te", "tea"} {
			url.Set("/?q=" + q)
			time.Sleep(time.Second / 2)
		}
		time.Sleep(time.Second)
		assert.Equal(t, []string{"GET /?q=", "GET /?q=tea"}, s.requests())
		assert.Equal(t, state{value: "all", pending: true}, stateOf(r))
		s.answer(1, 500, "")
		assert.Empty(t, r.Value.Get(), "the results of another search must not stay for good")
	})
}

// save starts a save and returns where its result will be.
func save(r *remote.Resource[string], value string) *error {
	err := new(errors.New("not over"))
	go func() { *err = r.Save(value) }()
	synctest.Wait()
	return err
}

func TestSave(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		r, _ := show(t, client, observe.NewValue("/a"))
		first, second := save(r, "one"), save(r, "two")
		assert.Equal(t, []string{"GET /a", `PUT /a"one"`}, s.requests(), "saves go one at a time")
		assert.Equal(t, "application/json", s.calls[1].Header["Content-Type"])
		s.answer(1, 200, `"ONE"`)
		s.answer(0, 200, `"from before the save"`)
		assert.Equal(t, state{value: "ONE", pending: true}, stateOf(r))
		s.answer(2, 204, ``)
		assert.Equal(t, state{value: "two"}, stateOf(r))
		assert.NoError(t, errors.Join(*first, *second))

		refused := save(r, "bad")
		s.answer(3, 422, "not that")
		assert.Equal(t, state{value: "two", err: "remote: PUT /a: status 422: not that"}, stateOf(r))
		var status *remote.StatusError
		require.ErrorAs(t, *refused, &status)
		assert.Equal(t, 422, status.Status)

		save(r, "three")
		r.Value.Set("typed meanwhile")
		s.answer(4, 200, `"three"`)
		assert.Equal(t, state{value: "typed meanwhile"}, stateOf(r))
	})
}

func TestSaveStaysWithItsURL(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		url := observe.NewValue("/a")
		r, _ := show(t, client, url)
		save(r, "saved")
		url.Set("/b")
		s.answer(2, 200, `"B"`)
		assert.NoError(t, s.calls[1].ctx.Err())
		s.answer(1, 200, `"saved"`)
		assert.Equal(t, state{value: "B"}, stateOf(r))

		save(r, "saved B")
		url.Set("")
		url.Set("/b")
		s.answer(4, 200, `"B"`)
		s.answer(3, 204, ``)
		assert.Equal(t, state{value: "saved B"}, stateOf(r))

		url.Set("")
		assert.ErrorContains(t, r.Save("x"), "no URL")
	})
}

func TestHydration(t *testing.T) {
	for _, c := range []struct {
		status     int
		body, json string
		want       state
	}{
		{200, `"A"`, `{"url":"/a","value":"A"}`, state{value: "A"}},
		{404, "gone", `{"url":"/a","value":"","error":{"status":404,"body":"gone"}}`, state{err: "remote: GET /a: status 404: gone"}},
		{0, "the password is wrong", `{}`, state{pending: true}},
	} {
		inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
			url := observe.NewValue("/a")
			onServer, _ := show(t, client, url)
			s.answer(0, c.status, c.body)
			data, err := observe.ToJSON(onServer)
			require.NoError(t, err)
			assert.Equal(t, c.json, string(data))

			inBrowser := remote.New[string](t.Context(), client, url.Get)
			require.NoError(t, observe.DecodeJSON(data, inBrowser))
			assert.Equal(t, c.want, stateOf(inBrowser))
			assert.Equal(t, c.want.pending, len(s.requests()) > 1)
		})
	}
}

func TestHydrationKeepsAResourceThatHasNothingToSend(t *testing.T) {
	type model struct{ Idle *remote.Resource[string] }
	newModel := func() *model { return &model{remote.New[string](t.Context(), nil, func() string { return "" })} }
	data, err := observe.ToJSON(newModel())
	require.NoError(t, err)

	inBrowser := newModel()
	idle := inBrowser.Idle
	require.NoError(t, observe.DecodeJSON(data, inBrowser))
	assert.Same(t, idle, inBrowser.Idle)
}

func TestHydrationCountsOnceAndForItsURL(t *testing.T) {
	inBubble(t, func(t *testing.T, s *server, client *remote.Client) {
		url := observe.NewValue("/b")
		r, _ := show(t, client, url)
		require.NoError(t, observe.DecodeJSON([]byte(`{"url":"/a","value":"A"}`), r))
		assert.Equal(t, []string{"GET /b"}, s.requests())
		url.Set("/a")
		assert.Equal(t, state{pending: true}, stateOf(r))
	})
}
