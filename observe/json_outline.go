package observe

import (
	"encoding"
	"reflect"
	"strconv"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/internal/lean"
	"github.com/livestache/livestache/observe/internal/jsonfield"
	"github.com/livestache/livestache/observe/internal/jsontext"
)

// An outline describes what decoding can store in a value, down to some level of observables. Values with the same
// outline have observables that correspond one to one. Their JSON would not do: a MarshalJSON method may leave out
// what UnmarshalJSON stores.
type outline struct {
	text          []byte
	holders       []holder // those that were not looked into
	hasPlainParts bool     // that are not zero
	unknowable    bool
	depth         int
}

func outlineOf(v reflect.Value, levels int) *outline {
	o := new(outline)
	o.add(v, levels, false)
	return o
}

func (o *outline) mark() string {
	if o.unknowable {
		return ""
	}
	return string(o.text)
}

func (o *outline) write(text string) {
	o.text = append(append(strconv.AppendInt(o.text, int64(len(text)), 10), ':'), text...)
}

// add describes v. It is opaque inside a type that decodes itself, where any field may matter.
func (o *outline) add(v reflect.Value, levels int, opaque bool) {
	o.depth++
	defer func() { o.depth-- }()
	jsontext.Descend(o.depth)
	o.unknowable = o.unknowable || o.depth > jsontext.MaxDepth // or cyclic
	switch t := v.Type(); {
	case o.unknowable:
	case isHolder(t):
		o.addHolder(v, levels)
	case isCompute(t), v.Kind() == reflect.Func, v.Kind() == reflect.Chan: // none comes from data
	case isNilable(v.Kind()) && v.IsNil():
		o.write("nil")
	case v.Kind() == reflect.Pointer:
		o.write("*")
		o.add(v.Elem(), levels, opaque)
	case v.Kind() == reflect.Interface:
		o.write(v.Elem().Type().String())
		o.add(v.Elem(), levels, opaque)
	case v.Kind() == reflect.Struct:
		o.addStruct(v, levels, opaque)
	case v.Kind() == reflect.Map:
		o.addMap(v, levels, opaque)
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		o.write(strconv.Itoa(v.Len()))
		for i := range v.Len() {
			o.add(v.Index(i), levels, opaque)
		}
	default:
		text, ok := scalarText(v)
		o.write(text)
		o.unknowable, o.hasPlainParts = !ok, o.hasPlainParts || !v.IsZero()
	}
}

func (o *outline) addHolder(v reflect.Value, levels int) {
	if !v.CanAddr() || !v.CanInterface() {
		o.unknowable = true
		return
	}
	h := v.Addr().Interface().(holder)
	_, isList := h.(Sequence)
	if levels == 0 || levels == 1 && isList {
		o.write("observable")
		o.holders = append(o.holders, h)
		return
	}
	contents, _ := h.contents()
	switch members, isMap := contents.(*[]member); {
	case isMap:
		o.write(strconv.Itoa(len(*members)))
		for i, m := range *members {
			o.write(m.key)
			o.add(reflect.ValueOf(&(*members)[i].value).Elem(), levels-1, false)
		}
	case isList && h.(Sequence).Len() == 0:
		o.write("0") // whether or not its slice is nil
	default:
		o.add(reflect.ValueOf(contents).Elem(), levels-1, false)
	}
}

func (o *outline) addStruct(v reflect.Value, levels int, opaque bool) {
	t := v.Type()
	if t.PkgPath() == "time" && v.CanInterface() { // a Time's fields differ after a trip through JSON
		text, err := encode(v)
		o.write(string(text))
		o.unknowable, o.hasPlainParts = err != nil, o.hasPlainParts || !v.IsZero()
		return
	}
	p := reflect.PointerTo(t)
	if opaque || p.Implements(reflect.TypeFor[unmarshaler]()) || p.Implements(reflect.TypeFor[encoding.TextUnmarshaler]()) {
		for i := range v.NumField() { //nolint:modernize // Fields would link more of reflect
			o.add(v.Field(i), levels, true)
		}
		return
	}
	for _, f := range jsonfield.Of(t) {
		if field, err := v.FieldByIndexErr(f.Index); err == nil {
			o.add(field, levels, false)
		} else {
			o.write("absent")
		}
	}
}

func (o *outline) addMap(v reflect.Value, levels int, opaque bool) {
	values, marks := map[string]reflect.Value{}, make([]string, 0, v.Len())
	for entries := v.MapRange(); entries.Next(); {
		mark := outlineOf(entries.Key(), 0).mark()
		values[mark], marks = entries.Value(), append(marks, mark)
	}
	lean.Sort(marks)
	o.unknowable = len(values) < len(marks)
	o.write(strconv.Itoa(len(marks)))
	for _, mark := range marks {
		o.write(mark)
		o.add(values[mark], levels, opaque)
	}
}

func scalarText(v reflect.Value) (text string, ok bool) {
	switch {
	case v.Kind() == reflect.String:
		return v.String(), true
	case v.Kind() == reflect.Bool:
		return strconv.FormatBool(v.Bool()), true
	case v.CanInt():
		return strconv.FormatInt(v.Int(), 10), true
	case v.CanUint():
		return strconv.FormatUint(v.Uint(), 10), true
	case v.CanFloat():
		return strconv.FormatFloat(v.Float(), 'g', -1, 64), true
	}
	return "", false
}

func isScalar(v reflect.Value) bool {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	return v.Kind() <= reflect.Complex128 || v.Kind() == reflect.String
}

func isSingle(h holder) bool {
	_, single := h.(compute.Readable)
	return single
}

func isCompute(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.PkgPath() == reflect.TypeFor[compute.Source]().PkgPath()
}

// idNames are the members that identify an item, in any case. The first that an item has counts.
var idNames = []string{"id", "_id", "uuid", "key"}

// idOf returns the mark of the id of a struct or Map, or "" if it has none or that is zero.
func idOf(v reflect.Value) string {
	for (v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface) && !v.IsNil() {
		v = v.Elem()
	}
	for _, name := range idNames {
		if id := memberOf(v, name); id.IsValid() {
			if o := outlineOf(id, 1); o.hasPlainParts {
				return o.mark()
			}
			return ""
		}
	}
	return ""
}

func memberOf(v reflect.Value, name string) (member reflect.Value) {
	if m, ok := receiver(v).(*Map); ok {
		for e := m.first; e != nil; e = e.next {
			if strings.EqualFold(e.key, name) {
				return reflect.ValueOf(e.value)
			}
		}
	} else if v.Kind() == reflect.Struct {
		if f := jsonfield.Find(jsonfield.Of(v.Type()), name); f != nil {
			member, _ = v.FieldByIndexErr(f.Index) // invalid behind a nil pointer
		}
	}
	return member
}
