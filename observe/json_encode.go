package observe

import (
	"encoding"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/observe/internal/jsonfield"
	"github.com/livestache/livestache/observe/internal/jsontext"
)

type encoder struct {
	trail
	out      []byte
	visiting map[reference]bool // those on the trail
}

// A reference identifies a pointer, a map or a slice.
type reference struct {
	typ     reflect.Type
	address uintptr
	length  int
}

// activeEncoder lets a ToJSON inside a MarshalJSON method carry on the trail, so that a cycle through the method is
// seen. It is only used in a batch.
var activeEncoder *encoder

func encode(v reflect.Value) ([]byte, error) {
	e, outer := new(encoder), activeEncoder
	if outer != nil {
		e.trail, e.visiting = outer.trail, outer.visiting
	} else {
		e.visiting = map[reference]bool{}
	}
	activeEncoder = e
	defer func() { activeEncoder = outer }()
	err := e.value(v, false)
	if err == nil {
		return e.out, nil
	}
	if _, explained := err.(*pathError); explained { //nolint:errorlint // a wrapped one may be about other data
		return nil, err
	}
	return nil, e.blame("encoding JSON", err)
}

// value appends v. After an error the trail still leads to the culprit.
func (e *encoder) value(v reflect.Value, quoted bool) error {
	defer e.ascend()
	if !e.descend() {
		return errTooDeep
	}
	kind := v.Kind()
	switch kind {
	case reflect.Invalid:
		return e.write("null")
	case reflect.Interface:
		return e.value(v.Elem(), false)
	case reflect.Pointer, reflect.Map, reflect.Slice:
		ref := reference{typ: v.Type(), address: v.Pointer()}
		if kind == reflect.Slice {
			ref.length = v.Len()
		}
		if e.visiting[ref] {
			return fmt.Errorf("the data is cyclic: this %s contains itself", ref.typ)
		}
		e.visiting[ref] = true
		defer delete(e.visiting, ref)
	}
	if kind == reflect.Pointer {
		return e.value(v.Elem(), quoted)
	}
	if isHolder(v.Type()) {
		return e.holder(v, quoted)
	}
	return e.byMethod(v, quoted)
}

func (e *encoder) holder(v reflect.Value, quoted bool) error {
	h, held := readHolder(v)
	switch h.(type) {
	case *Map:
		return e.members(held.Interface().([]member))
	case Sequence:
		return e.array(held)
	}
	return e.value(held, quoted)
}

// readHolder returns the holder v and its contents. A holder with no address is a copy, and to track a copy would
// corrupt the subscriptions of the original.
func readHolder(v reflect.Value) (holder, reflect.Value) {
	h := addressable(v).Addr().Interface().(holder)
	contents, source := h.contents()
	held := reflect.ValueOf(contents).Elem()
	if v.CanAddr() {
		source.Track()
	} else if held.Kind() != reflect.Interface {
		held = reflect.ValueOf(held.Interface()) // what it holds is a copy too
	}
	return h, held
}

// readCompute turns the panic of a failed compute into an error.
func readCompute(r compute.Readable) (v reflect.Value, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
	}()
	return reflect.ValueOf(r.GetAny()), nil
}

func (e *encoder) byMethod(v reflect.Value, quoted bool) error {
	switch r := receiver(v).(type) {
	case marshaler:
		data, err := r.MarshalJSON()
		if err != nil {
			return err
		}
		n, err := jsontext.Parse(string(data))
		if err != nil {
			return fmt.Errorf("%s.MarshalJSON returned invalid JSON: %w", v.Type(), err)
		}
		e.out = jsontext.AppendCompact(e.out, n)
		return nil
	case encoding.TextMarshaler:
		text, err := r.MarshalText()
		e.out = jsontext.AppendString(e.out, string(text))
		return err
	case compute.Readable:
		held, err := readCompute(r)
		if err != nil {
			return err
		}
		return e.value(held, quoted)
	case Sequence:
		items := make([]any, r.Len())
		for i := range items {
			items[i], _ = r.AnyAt(i)
		}
		return e.array(reflect.ValueOf(items))
	}
	return e.byKind(v, quoted)
}

func (e *encoder) byKind(v reflect.Value, quoted bool) error {
	switch kind := v.Kind(); {
	case isNilable(kind) && v.IsNil():
		return e.write("null")
	case kind == reflect.Struct:
		return e.structure(v)
	case kind == reflect.Map:
		return e.sortedMap(v)
	case kind == reflect.Slice && isPlainByte(v.Type().Elem()):
		return e.write(`"` + base64.StdEncoding.EncodeToString(v.Bytes()) + `"`)
	case kind == reflect.Slice || kind == reflect.Array:
		return e.array(v)
	}
	start := len(e.out)
	err := e.scalar(v)
	if quoted {
		e.out = jsontext.AppendString(e.out[:start], string(e.out[start:]))
	}
	return err
}

func isPlainByte(t reflect.Type) bool {
	if t.Kind() != reflect.Uint8 {
		return false
	}
	switch reflect.New(t).Interface().(type) {
	case marshaler, encoding.TextMarshaler:
		return false
	}
	return true
}

func (e *encoder) scalar(v reflect.Value) error {
	switch {
	case v.Kind() == reflect.Bool:
		e.out = strconv.AppendBool(e.out, v.Bool())
	case v.CanInt():
		e.out = strconv.AppendInt(e.out, v.Int(), 10)
	case v.CanUint():
		e.out = strconv.AppendUint(e.out, v.Uint(), 10)
	case v.CanFloat():
		f := v.Float()
		if math.IsNaN(f) || math.IsInf(f, 0) {
			return fmt.Errorf("JSON has no number %v", f)
		}
		e.out = jsontext.AppendFloat(e.out, f, v.Type().Bits())
	case v.Kind() != reflect.String:
		return fmt.Errorf("a %s has no JSON form", v.Type())
	case !isNumber(v.Type()):
		e.out = jsontext.AppendString(e.out, v.String())
	case v.Len() == 0:
		return e.write("0")
	case !isNumeral(v.String()):
		return fmt.Errorf("%q is not a number", v.String())
	default:
		return e.write(v.String())
	}
	return nil
}

func isNumeral(s string) bool {
	n, err := jsontext.Parse(s)
	return err == nil && n.Kind == jsontext.Number && n.Raw == s
}

func (e *encoder) array(v reflect.Value) error {
	e.out = append(e.out, '[')
	for i := range v.Len() {
		if i > 0 {
			e.out = append(e.out, ',')
		}
		e.pushIndex(i)
		if err := e.value(v.Index(i), false); err != nil {
			return err
		}
		e.pop()
	}
	return e.write("]")
}

func (e *encoder) structure(v reflect.Value) error {
	e.out = append(e.out, '{')
	for _, f := range jsonfield.Of(v.Type()) {
		field, err := v.FieldByIndexErr(f.Index)
		if err != nil || omitted(f, field) { // the error is a nil embedded pointer
			continue
		}
		if err := e.member(f.Name, field, f.Quoted); err != nil {
			return err
		}
	}
	return e.write("}")
}

func (e *encoder) members(members []member) error {
	e.out = append(e.out, '{')
	for _, m := range members {
		if err := e.member(m.key, reflect.ValueOf(m.value), false); err != nil {
			return err
		}
	}
	return e.write("}")
}

func (e *encoder) sortedMap(v reflect.Value) error {
	members := make([]member, 0, v.Len())
	for entries := v.MapRange(); entries.Next(); {
		key, err := keyText(entries.Key())
		if err != nil {
			return err
		}
		members = append(members, member{key, entries.Value().Interface()})
	}
	lean.SortFunc(members, func(a, b member) int { return strings.Compare(a.key, b.key) })
	for i := 1; i < len(members) && v.Type().Key().Kind() == reflect.Interface; i++ {
		if members[i].key == members[i-1].key {
			return fmt.Errorf("two keys of this %s are both written %q", v.Type(), members[i].key)
		}
	}
	return e.members(members)
}

func keyText(key reflect.Value) (string, error) {
	if key.Kind() == reflect.Interface && !key.IsNil() { // as in the map[any]any that YAML gives
		key = key.Elem()
	}
	m, marshals := reflect.TypeAssert[encoding.TextMarshaler](key)
	switch {
	case key.Kind() == reflect.String:
		return key.String(), nil
	case marshals && key.Kind() == reflect.Pointer && key.IsNil():
		return "", nil
	case marshals:
		text, err := m.MarshalText()
		return string(text), err
	case key.CanInt():
		return strconv.FormatInt(key.Int(), 10), nil
	case key.CanUint():
		return strconv.FormatUint(key.Uint(), 10), nil
	}
	return "", errors.New("a " + key.Type().String() + " cannot be the key of a JSON object")
}

func (e *encoder) member(key string, v reflect.Value, quoted bool) error {
	if e.out[len(e.out)-1] != '{' {
		e.out = append(e.out, ',')
	}
	e.out = append(jsontext.AppendString(e.out, key), ':')
	e.pushKey(key)
	if err := e.value(v, quoted); err != nil {
		return err
	}
	e.pop()
	return nil
}

// write never fails; its result lets a case end in one line.
func (e *encoder) write(text string) error {
	e.out = append(e.out, text...)
	return nil
}
