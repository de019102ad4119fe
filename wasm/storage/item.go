package storage

import (
	"fmt"
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// An UnreadableError says that the text under a key does not fit the model. The text is still in the store.
type UnreadableError struct {
	Key  string
	Text string // what is stored
	Err  error  // what is wrong with it
}

func (e *UnreadableError) Error() string {
	return fmt.Sprintf("storage: %q cannot be read, so it is kept and changes are not saved: %v", e.Key, e.Err)
}

// Unwrap returns e.Err.
func (e *UnreadableError) Unwrap() error { return e.Err }

// An Option changes what [Persist] does.
type Option func(*Item)

// WithVersion sets the version of the stored value, which counts from 1. An older value goes through migrate, which may
// be nil, once for each version that it is behind. It stays as it was in the store until the model changes.
func WithVersion(version int, migrate Migration) Option {
	if version < 1 {
		panic(fmt.Sprintf("storage: versions count from 1, not %d", version))
	}
	return func(i *Item) { i.schema = schema{version, migrate} }
}

// An Item is the link between a model and a key.
type Item struct {
	// Err says why the model and the store differ, and is nil while they agree. Each new error also goes to the
	// [compute.OnError] hook.
	Err *compute.Compute[error]

	store  Store
	key    string
	model  any
	schema schema
	stop   func()
	closed bool

	initial    string // the model's JSON before anything was loaded
	agreed     string // its JSON when it was last loaded or saved
	seen       entry  // what the store held when it was last read or written
	unreadable error  // about seen; nothing is saved while it is set
	err        observe.Value[error]
}

type entry struct {
	text    string
	present bool
}

// Persist fills model from key, saves it there after each change, and follows what other tabs do to the key. The last
// write wins, and a key that is removed puts the model back to what it held when Persist was called. This goes on until
// [Item.Close] is called or the enclosing effect ends.
//
// The model is a pointer to an observable, or to a struct of them; Persist panics if it is no pointer. Plain fields are
// saved along with the rest, but changing one saves nothing. A field that is missing from the stored value keeps what it
// has, so omitempty hides from other tabs that a field was emptied.
//
// Failures are in [Item.Err]. After an [*UnreadableError] nothing is saved until [Item.Overwrite] is called or the key
// becomes readable. After any other, the next change is tried again.
func Persist(store Store, key string, model any, opts ...Option) *Item {
	if v := reflect.ValueOf(model); v.Kind() != reflect.Pointer || v.IsNil() {
		panic(fmt.Sprintf("storage: the model for %q must be a pointer that is not nil, not %T", key, model))
	}
	i := &Item{store: store, key: key, model: model, schema: schema{version: 1}}
	i.Err = compute.New(i.err.Get)
	for _, opt := range opts {
		opt(i)
	}
	i.stop = compute.Effect(func() { compute.Untracked(i.start) })
	return i
}

// Overwrite saves the model now, in place of whatever is stored. It is the deliberate way to give up unreadable data.
func (i *Item) Overwrite() (err error) {
	compute.Untracked(func() {
		var value string
		if value, err = i.encode(); err == nil {
			err = i.write(value)
		}
		i.setErr(err)
	})
	return err
}

// Close ends saving and following. The model and the store keep what they have.
func (i *Item) Close() { i.stop() }

func (i *Item) start() {
	i.initial, _ = i.encode() // the effect below meets the same error
	i.agreed = i.initial
	i.follow()
	stopWatching := i.store.Watch(i.key, i.follow)
	compute.OnCleanup(func() {
		i.closed = true
		stopWatching()
	})
	first := true
	compute.Effect(func() {
		value, err := i.encode()
		compute.Untracked(func() {
			if err != nil {
				i.setErr(err)
			} else if !first {
				i.setErr(i.save(value))
			}
			first = false
		})
	})
}

// follow takes in a change of the store.
func (i *Item) follow() {
	compute.Untracked(func() {
		if i.closed {
			return
		}
		if changed, err := i.load(); changed || err != nil {
			i.setErr(err)
		}
	})
}

// load fills the model, unless the store holds what it did.
func (i *Item) load() (changed bool, err error) {
	text, present, err := i.store.Get(i.key)
	if err != nil {
		return false, fmt.Errorf("storage: reading %q: %w", i.key, err)
	}
	if i.seen == (entry{text, present}) {
		return false, nil
	}
	i.seen, i.unreadable = entry{text, present}, nil
	value := []byte(i.initial)
	if present {
		value, err = i.schema.unwrap(text)
	}
	if err == nil {
		err = observe.DecodeJSON(value, i.model)
	}
	if err != nil {
		i.unreadable = &UnreadableError{i.key, text, err}
		return true, i.unreadable
	}
	i.agreed, err = i.encode()
	return true, err
}

// save stores value, the model's JSON, unless that would destroy what has not been understood.
func (i *Item) save(value string) error {
	if value == i.agreed {
		return i.unreadable
	}
	// News of another tab's write may still be on its way, and only loading shows whether it is readable.
	changed, err := i.load()
	switch {
	case err != nil:
		return err
	case i.unreadable != nil:
		return i.unreadable
	case changed:
		if err := observe.DecodeJSON([]byte(value), i.model); err != nil {
			return fmt.Errorf("storage: saving %q: %w", i.key, err)
		}
	}
	return i.write(value)
}

func (i *Item) write(value string) error {
	text := i.schema.wrap(value)
	if err := i.store.Set(i.key, text); err != nil {
		return fmt.Errorf("storage: saving %q: %w", i.key, err)
	}
	i.agreed, i.seen, i.unreadable = value, entry{text, true}, nil
	return nil
}

func (i *Item) encode() (string, error) {
	value, err := observe.ToJSON(i.model)
	if err != nil {
		return "", fmt.Errorf("storage: saving %q: %w", i.key, err)
	}
	return string(value), nil
}

// setErr reports a failure once, and not again for each key that is typed while it lasts.
func (i *Item) setErr(err error) {
	old := i.err.Get()
	i.err.Set(err)
	if err != nil && (old == nil || old.Error() != err.Error()) {
		compute.Report(err)
	}
}
