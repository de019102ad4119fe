package observe

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe/charset"
	"github.com/livestache/livestache/observe/internal/jsontext"
)

// FromJSON returns JSON as observables all the way down: an object becomes a *[Map] with its keys in order, an array
// a *[List][any], and a number a float64. The data may be in any encoding that [charset.Decode] accepts, and nested up
// to 10,000 deep. Errors give the line and column.
func FromJSON(data []byte) (value any, err error) {
	d, root, err := newDecoder(data)
	if err != nil {
		return nil, err
	}
	compute.Untracked(func() { value, err = d.untyped(root, true) })
	return value, err
}

// ToJSON returns what encoding/json's Marshal would, without linking that package. The result is safe in a script
// element.
//
// Observables and computes stand for what they hold, also to the options omitempty, omitzero and string. They are read
// as one snapshot, and tracked. Struct fields that are funcs or channels are left out. Cyclic data is an error, and
// errors give the path to the value.
func ToJSON(v any) (data []byte, err error) {
	compute.Batch(func() { data, err = encode(reflect.ValueOf(v)) })
	return data, err
}

// DecodeJSON stores JSON in what into points to, as encoding/json's Unmarshal would, without linking that package. It
// reads what [FromJSON] reads.
//
// Observables are filled in place and in one batch, so that views follow. What a [Value], [List] or [Map] held is
// replaced, not merged; where it may hold anything, it gets observables as from FromJSON. Writable computes are set,
// and other computes skipped. Slices are made anew.
//
// An item that comes again keeps its pointer and the fields that JSON leaves out, and its observables are updated. It is
// known by having the same content; or else by its member id, _id, uuid or key; or else by plain fields that no other
// item shares; or else by differing only in nested lists and maps. An item whose plain fields differ is always
// replaced, since views could not follow them.
//
// An error leaves into as it was. To find errors first, each UnmarshalJSON or UnmarshalText method is tried on a zero
// value before it is called on the real one.
func DecodeJSON(data []byte, into any) error {
	target := reflect.ValueOf(into)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return fmt.Errorf("%w, not %T", errNoTarget, into)
	}
	d, root, err := newDecoder(data)
	if err != nil {
		return err
	}
	compute.Untracked(func() { err = d.decode(root, target.Elem()) })
	return err
}

var errNoTarget = errors.New("observe: DecodeJSON needs a pointer that is not nil")

func newDecoder(data []byte) (d *decoder, root *jsontext.Node, err error) {
	source, err := charset.Decode(data)
	if err == nil {
		root, err = jsontext.Parse(source)
	}
	if err != nil {
		return nil, nil, fmt.Errorf("observe: invalid JSON: %w", err)
	}
	return &decoder{source: source}, root, nil
}

// MarshalJSON is [ToJSON], for encoding/json.
func (v *Value[T]) MarshalJSON() ([]byte, error) { return ToJSON(v) }

// MarshalJSON is [ToJSON], for encoding/json.
func (l *List[T]) MarshalJSON() ([]byte, error) { return ToJSON(l) }

// MarshalJSON is [ToJSON], for encoding/json.
func (m *Map) MarshalJSON() ([]byte, error) { return ToJSON(m) }

// UnmarshalJSON is [DecodeJSON], for encoding/json.
func (v *Value[T]) UnmarshalJSON(data []byte) error { return DecodeJSON(data, v) }

// UnmarshalJSON is [DecodeJSON], for encoding/json.
func (l *List[T]) UnmarshalJSON(data []byte) error { return DecodeJSON(data, l) }

// UnmarshalJSON is [DecodeJSON], for encoding/json.
func (m *Map) UnmarshalJSON(data []byte) error { return DecodeJSON(data, m) }
