package observe

import (
	"encoding"
	"encoding/base64"
	"errors"
	"fmt"
	"reflect"
	"strconv"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe/internal/jsonfield"
	"github.com/livestache/livestache/observe/internal/jsontext"
)

type decoder struct {
	trail
	keeper     keeper
	source     string
	rehearsing bool // looking for errors, and storing nothing
}

// A mode says how the place of a value bears on its decoding.
type mode uint8

const (
	inQuotes mode = 1 << iota // its field has the string option
	deep                      // an observable holds it, so an any gets observables
)

// unmarshaling is set while an UnmarshalJSON method runs. A DecodeJSON in there is covered by the outer rehearsal, and
// one of its own would double the work at each level. It is only used in a batch.
var unmarshaling bool

func (d *decoder) decode(root *jsontext.Node, v reflect.Value) error {
	if !unmarshaling {
		d.rehearsing = true
		if err := d.value(root, v, 0); err != nil {
			return err
		}
		d.rehearsing = false
	}
	return d.value(root, v, 0)
}

// value stores n in v, which has an address.
func (d *decoder) value(n *jsontext.Node, v reflect.Value, m mode) error {
	defer d.ascend()
	if !d.descend() {
		return d.fail(n, errTooDeep)
	}
	switch {
	case v.Kind() == reflect.Pointer:
		return d.pointer(n, v, m)
	case v.Kind() == reflect.Interface:
		return d.dynamic(n, v, m)
	case isHolder(v.Type()):
		return d.holder(n, v, m)
	}
	switch receiver(v).(type) {
	case unmarshaler:
		return d.byMethod(n, v)
	case encoding.TextUnmarshaler:
		if n.Kind == jsontext.String {
			return d.byMethod(n, v)
		} else if n.Kind != jsontext.Null {
			return d.mismatch(n, v)
		}
	case compute.Readable:
		return d.writable(n, v.Addr(), m)
	}
	return d.byKind(n, v, m)
}

func (d *decoder) pointer(n *jsontext.Node, v reflect.Value, m mode) error {
	t := v.Type()
	switch {
	case !v.IsNil() && (n.Kind != jsontext.Null || isObservable(t) || !v.CanSet()):
		return d.value(n, v.Elem(), m&inQuotes)
	case !v.CanSet():
		return d.fail(n, fmt.Errorf("cannot set the embedded %s, which is not exported", t))
	case n.Kind == jsontext.Null:
		d.set(v, reflect.Zero(t))
		return nil
	case isReadable(t) && !t.Implements(reflect.TypeFor[unmarshaler]()):
		return nil // a compute cannot be made from data
	}
	fresh := reflect.New(t.Elem())
	d.set(v, fresh)
	return d.value(n, fresh.Elem(), m&inQuotes)
}

// isObservable reports whether views may be following the pointer type t, so that null must not replace it.
func isObservable(t reflect.Type) bool { return isHolder(t.Elem()) || isReadable(t) }

// dynamic stores n in an interface, or where the pointer in it leads.
func (d *decoder) dynamic(n *jsontext.Node, v reflect.Value, m mode) error {
	switch p := v.Elem(); {
	case p.Kind() == reflect.Pointer && !p.IsNil() && (n.Kind != jsontext.Null || isObservable(p.Type())):
		return d.value(n, p.Elem(), 0)
	case n.Kind == jsontext.Null:
		d.set(v, reflect.Zero(v.Type()))
		return nil
	case v.NumMethod() > 0:
		return d.mismatch(n, v)
	}
	value, err := d.untyped(n, m&deep != 0)
	if err == nil {
		d.set(v, reflect.ValueOf(value))
	}
	return err
}

func (d *decoder) holder(n *jsontext.Node, v reflect.Value, m mode) (err error) {
	h := v.Addr().Interface().(holder)
	contents, _ := h.contents()
	fresh := reflect.New(reflect.TypeOf(contents).Elem())
	single := isSingle(h)
	_, isMap := h.(*Map)
	switch {
	case single && ignores(n, fresh.Elem()):
		return nil
	case single:
		err = d.value(n, fresh.Elem(), m|deep)
	case n.Kind == jsontext.Null:
	case isMap && n.Kind == jsontext.Object:
		*fresh.Interface().(*[]member), err = d.members(n, true)
	case !isMap && n.Kind == jsontext.Array:
		err = d.array(n, fresh.Elem(), deep)
	default:
		err = d.mismatch(n, v)
	}
	if err == nil && !d.rehearsing {
		d.keeper.fill(h, fresh.Interface())
	}
	return err
}

// writable passes n to the Set method of a compute, if it has one.
func (d *decoder) writable(n *jsontext.Node, p reflect.Value, m mode) error {
	set := p.MethodByName("Set")
	if !set.IsValid() || set.Type().NumIn() != 1 {
		return nil
	}
	fresh := reflect.New(set.Type().In(0)).Elem()
	if ignores(n, fresh) {
		return nil
	}
	err := d.value(n, fresh, m|deep)
	if err == nil && !d.rehearsing {
		set.Call([]reflect.Value{fresh})
	}
	return err
}

// ignores reports whether n is a null that means nothing to v.
func ignores(n *jsontext.Node, v reflect.Value) bool {
	_, decides := receiver(v).(unmarshaler)
	return n.Kind == jsontext.Null && !isNilable(v.Kind()) && !decides
}

func (d *decoder) byMethod(n *jsontext.Node, v reflect.Value) (err error) {
	if d.rehearsing {
		v = reflect.New(v.Type()).Elem()
	}
	outer := unmarshaling
	unmarshaling = true
	defer func() {
		unmarshaling = outer
		// A method that cannot work on a zero value says nothing about the data.
		if d.rehearsing && (recover() != nil || errors.Is(err, errNoTarget)) {
			err = nil
		}
	}()
	switch r := receiver(v).(type) {
	case unmarshaler:
		err = r.UnmarshalJSON([]byte(n.Raw))
	case encoding.TextUnmarshaler:
		err = r.UnmarshalText([]byte(n.Text))
	}
	return d.fail(n, err)
}

func (d *decoder) byKind(n *jsontext.Node, v reflect.Value, m mode) error {
	switch kind := v.Kind(); {
	case n.Kind == jsontext.Null:
		if isNilable(kind) {
			d.set(v, reflect.Zero(v.Type()))
		}
		return nil
	case n.Kind == jsontext.Object && kind == reflect.Struct:
		return d.structure(n, v)
	case n.Kind == jsontext.Object && kind == reflect.Map:
		return d.plainMap(n, v)
	case n.Kind == jsontext.Array && (kind == reflect.Slice || kind == reflect.Array):
		return d.array(n, v, 0)
	}
	if d.rehearsing {
		v = reflect.New(v.Type()).Elem()
	}
	if m&inQuotes != 0 && v.Kind() != reflect.Slice {
		inner, err := jsontext.Parse(n.Text)
		if err != nil || inner.Raw != n.Text {
			return d.fail(n, fmt.Errorf("the string option needs a quoted %s, not the JSON %s", v.Type(), describe(n)))
		}
		inner.Offset = n.Offset
		return d.byKind(inner, v, 0)
	}
	return d.scalar(n, v)
}

func (d *decoder) scalar(n *jsontext.Node, v reflect.Value) error {
	switch kind := v.Kind(); {
	case n.Kind == jsontext.Bool && kind == reflect.Bool:
		v.SetBool(n.Raw == "true")
	case n.Kind == jsontext.String && kind == reflect.String && (!isNumber(v.Type()) || isNumeral(n.Text)):
		v.SetString(n.Text)
	case n.Kind == jsontext.String && kind == reflect.Slice && v.Type().Elem().Kind() == reflect.Uint8:
		data, err := base64.StdEncoding.DecodeString(n.Text)
		v.SetBytes(data)
		return d.fail(n, err)
	case n.Kind != jsontext.Number || !setNumber(v, n.Raw):
		return d.mismatch(n, v)
	}
	return nil
}

// setNumber reports whether v can hold the number.
func setNumber(v reflect.Value, numeral string) bool {
	switch {
	case v.CanInt():
		i, err := strconv.ParseInt(numeral, 10, v.Type().Bits())
		v.SetInt(i)
		return err == nil
	case v.CanUint():
		u, err := strconv.ParseUint(numeral, 10, v.Type().Bits())
		v.SetUint(u)
		return err == nil
	case v.CanFloat():
		f, err := strconv.ParseFloat(numeral, v.Type().Bits())
		v.SetFloat(f)
		return err == nil
	case isNumber(v.Type()):
		v.SetString(numeral)
		return true
	}
	return false
}

func (d *decoder) array(n *jsontext.Node, v reflect.Value, m mode) error {
	if v.Kind() == reflect.Slice {
		fresh := reflect.MakeSlice(v.Type(), len(n.Children), len(n.Children))
		d.set(v, fresh)
		v = fresh
	}
	for i := range v.Len() {
		if i >= len(n.Children) {
			d.set(v.Index(i), reflect.Zero(v.Type().Elem()))
			continue
		}
		d.pushIndex(i)
		if err := d.value(n.Children[i], v.Index(i), m); err != nil {
			return err
		}
		d.pop()
	}
	return nil
}

func (d *decoder) structure(n *jsontext.Node, v reflect.Value) error {
	fields := jsonfield.Of(v.Type())
	for _, child := range n.Children {
		if f := jsonfield.Find(fields, child.Key); f != nil {
			d.pushKey(child.Key)
			if err := d.field(child, v, f); err != nil {
				return err
			}
			d.pop()
		}
	}
	return nil
}

// field stores n in a field of the struct v, making the embedded structs on the way to it.
func (d *decoder) field(n *jsontext.Node, v reflect.Value, f *jsonfield.Field) error {
	for _, i := range f.Index {
		if v.Kind() == reflect.Pointer && v.IsNil() {
			if !v.CanSet() {
				return d.pointer(n, v, 0) // says why not
			}
			fresh := reflect.New(v.Type().Elem())
			d.set(v, fresh)
			v = fresh
		}
		v = reflect.Indirect(v).Field(i)
	}
	if !f.Quoted {
		return d.value(n, v, 0)
	}
	if n.Text == "null" {
		n = &jsontext.Node{Offset: n.Offset, Raw: n.Text}
	}
	return d.value(n, v, inQuotes)
}

func (d *decoder) plainMap(n *jsontext.Node, v reflect.Value) error {
	t := v.Type()
	if v.IsNil() {
		d.set(v, reflect.MakeMap(t))
	}
	for _, child := range n.Children {
		d.pushKey(child.Key)
		key, item := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
		if err := d.key(child, key); err != nil {
			return err
		}
		if err := d.value(child, item, 0); err != nil {
			return err
		}
		if !d.rehearsing {
			v.SetMapIndex(key, item)
		}
		d.pop()
	}
	return nil
}

// key stores the key of n in v, which is new.
func (d *decoder) key(n *jsontext.Node, v reflect.Value) error {
	if u, ok := receiver(v).(encoding.TextUnmarshaler); ok {
		return d.fail(n, u.UnmarshalText([]byte(n.Key)))
	}
	if v.Kind() == reflect.String {
		v.SetString(n.Key)
	} else if v.CanFloat() || !setNumber(v, n.Key) {
		return d.fail(n, fmt.Errorf("cannot store the key %q in a Go %s", n.Key, v.Type()))
	}
	return nil
}

func (d *decoder) set(v, to reflect.Value) {
	if !d.rehearsing {
		v.Set(to)
	}
}

func (d *decoder) mismatch(n *jsontext.Node, v reflect.Value) error {
	return d.fail(n, fmt.Errorf("cannot store the JSON %s in a Go %s", describe(n), v.Type()))
}

// describe gives the value only of a number, where that may be what is wrong.
func describe(n *jsontext.Node) string {
	if n.Kind == jsontext.Number {
		return "number " + n.Raw
	}
	return n.Kind.String()
}

// fail places err, if there is one, at n.
func (d *decoder) fail(n *jsontext.Node, err error) error {
	if err == nil {
		return nil
	}
	return d.blame("decoding JSON: "+jsontext.Position(d.source, n.Offset), err)
}
