package server

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"maps"
	"reflect"
	"sync/atomic"
	"time"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
	"github.com/livestache/livestache/server/internal/seal"
)

// Keep has the value behind pointer outlast the session. If this session takes the place of one that was lost, Keep
// first fills the value with what that one kept under name, and then reports true.
//
// The page holds the value's JSON, sealed, and gets a new copy whenever an observable in it changes or a handler has
// changed it. So keep little. A page can present an older copy than its last, so keep nothing that must not go back,
// such as a balance, and nothing that other sessions share.
func (s *Session) Keep(name string, pointer any) (restored bool) {
	k := &s.keeper
	compute.Untracked(func() {
		switch v := reflect.ValueOf(pointer); {
		case v.Kind() != reflect.Pointer || v.IsNil():
			s.owner.Report(fmt.Errorf("keeping %q: it needs a pointer, and got %T", name, pointer))
			return
		case k.entries[name] != nil:
			s.owner.Report(fmt.Errorf("keeping %q: the session keeps something else under that name", name))
			return
		case s.ctx.Err() != nil:
			return
		}
		e := &kept{session: s, name: name, pointer: pointer}
		e.restored = e.restore()
		restored = e.restored
		if k.entries == nil {
			k.entries = map[string]*kept{}
		}
		k.entries[name] = e
		k.used.Store(true)
		e.StartUnder(&s.owner.Watcher, e)
		compute.OnCleanup(e.Stop) // a nested widget ends before its session
	})
	return restored
}

// A keeper has what a session keeps. It is guarded by the graph's lock.
type keeper struct {
	entries map[string]*kept
	state   map[string]json.RawMessage // also what the last session kept and nothing has asked for yet; never changed in place
	handled compute.Source             // changes when a handler has returned
	sealed  time.Time
	used    atomic.Bool // there are or were entries; needs no lock
}

// A kept is one call of [Session.Keep].
type kept struct {
	compute.Watcher
	session  *Session
	name     string
	pointer  any
	restored bool
}

// open takes the token of a lost session.
func (k *keeper) open(s *Session, token string) {
	if token == "" {
		return
	}
	state, err := s.handler.keys.Open(token, seal.Holder{Widget: s.tag, User: s.user}, time.Now())
	if err == nil {
		err = json.Unmarshal(state, &k.state)
	}
	if err != nil {
		s.log(slog.LevelWarn, "started a session afresh", fmt.Errorf("the kept state cannot be restored: %w", err))
	}
}

func (e *kept) restore() bool {
	state, ok := e.session.keeper.state[e.name]
	if !ok {
		return false
	}
	// A deploy may have changed the type. A trial keeps a value from being filled by half.
	err := observe.DecodeJSON(state, reflect.New(reflect.TypeOf(e.pointer).Elem()).Interface())
	if err == nil {
		err = observe.DecodeJSON(state, e.pointer)
	}
	if err != nil {
		e.session.log(slog.LevelWarn, "started a value afresh", fmt.Errorf("what was kept as %q does not fit %T: %w", e.name, e.pointer, err))
	}
	return err == nil
}

func (e *kept) Update() {
	k := &e.session.keeper
	k.handled.Track()
	state, err := observe.ToJSON(e.pointer)
	if err != nil {
		e.Report(fmt.Errorf("keeping %q: %w", e.name, err))
	} else if !bytes.Equal(state, k.state[e.name]) || k.sealed.IsZero() {
		k.set(e.session, e.name, state)
	}
}

// Release is called at the end of the session, and of a nested widget that kept something.
func (e *kept) Release() {
	k := &e.session.keeper
	delete(k.entries, e.name)
	if e.session.ctx.Err() == nil {
		k.set(e.session, e.name, nil)
	}
}

func (k *keeper) set(s *Session, name string, state json.RawMessage) {
	k.state = maps.Clone(k.state)
	if k.state == nil {
		k.state = map[string]json.RawMessage{}
	}
	k.state[name] = state
	if state == nil {
		delete(k.state, name)
	}
	k.send(s)
}

// send has the state sealed with the next frame, outside the lock.
func (k *keeper) send(s *Session) {
	state, limits := k.state, s.handler.limits
	k.sealed = time.Now()
	s.outbox.Keep(func() string {
		plain, _ := json.Marshal(state) // all of it is JSON already
		token := s.handler.keys.Seal(plain, seal.Holder{Widget: s.tag, User: s.user}, time.Now().Add(limits.KeepTime))
		if len(token) > limits.MessageSize/2 {
			err := fmt.Errorf("sealed, it has %d bytes, and a page can bring back %d, half of Limits.MessageSize", len(token), limits.MessageSize/2)
			s.log(slog.LevelError, "cannot keep a session's state", err)
			return ""
		}
		return token
	})
	compute.Defer(s.document.Changed)
}

func (k *keeper) close() {
	for _, e := range k.entries {
		e.Stop()
	}
}

// noteHandled has what is kept looked at again, after a handler that may have written plain fields.
func (k *keeper) noteHandled() {
	if k.used.Load() {
		k.handled.Notify()
	}
}

// renew keeps the token of a quiet session from expiring.
func (k *keeper) renew(s *Session) {
	if len(k.entries) > 0 && time.Since(k.sealed) > s.handler.limits.KeepTime/100 {
		k.send(s)
	}
}

// protect calls fn, and then undoes what it did to the values that were restored.
func (k *keeper) protect(fn func()) {
	before := map[*kept][]byte{}
	for _, e := range k.entries {
		if e.restored {
			before[e], _ = observe.ToJSON(e.pointer) // Update has reported any failure
		}
	}
	fn()
	for e, state := range before {
		if now, _ := observe.ToJSON(e.pointer); !bytes.Equal(now, state) {
			_ = observe.DecodeJSON(state, e.pointer) // it has just been encoded
		}
	}
}
