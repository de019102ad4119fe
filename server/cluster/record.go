package cluster

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

const (
	format    = 1
	maxWrites = 32
)

// A record is what a key holds: the stored form that the package comment describes.
type record struct {
	Format int             `json:"format"`
	Writes []write         `json:"writes"`
	Value  json.RawMessage `json:"value"`
}

// A write identifies one call of Update.
type write struct {
	By     string `json:"by"`
	Number uint64 `json:"number"`
	After  uint64 `json:"after"`
}

func parseRecord(data []byte) (r record, err error) {
	err = json.Unmarshal(data, &r)
	switch {
	case r.Format > format:
		return r, fmt.Errorf("it has format %d, and this program knows only %d", r.Format, format)
	case err != nil || r.Format < 1 || r.Value == nil:
		return r, errors.New(`it does not hold a JSON object with "format" and "value"`)
	}
	return r, nil
}

// next returns the stored form of what w makes of r.
func (r record) next(w write, value []byte) ([]byte, error) {
	writes := slices.DeleteFunc(slices.Clone(r.Writes), func(earlier write) bool { return earlier.By == w.By })
	writes = append(writes[max(0, len(writes)+1-maxWrites):], w)
	return json.Marshal(record{format, writes, value})
}

// has reports whether w is among the writes that led to r.
func (r record) has(w write) bool {
	return slices.ContainsFunc(r.Writes, func(made write) bool { return made.By == w.By && made.Number == w.Number })
}

// mayHaveForgotten reports whether so many others have written since w was sent that it would no longer be listed.
func (r record) mayHaveForgotten(w write) bool {
	return len(r.Writes) >= maxWrites && r.Writes[0].After > w.After
}

// checkFollowable refuses a type in which decoding would leave behind what another replica has removed. Within an
// observable nothing is left, since all that it holds is replaced.
func checkFollowable(t reflect.Type, path string, seen map[reflect.Type]bool) error {
	switch pointer := reflect.PointerTo(t); {
	case seen[t], t == reflect.TypeFor[observe.Map](),
		pointer.Implements(reflect.TypeFor[compute.Readable]()), pointer.Implements(reflect.TypeFor[json.Unmarshaler]()):
		return nil
	case t.Kind() == reflect.Map:
		return fmt.Errorf("%s is a plain map, which could never lose a key; put it in an observe.Value", path)
	case t.Kind() == reflect.Pointer, t.Kind() == reflect.Array:
		return checkFollowable(t.Elem(), path, seen)
	case t.Kind() != reflect.Struct:
		return nil
	}
	seen[t] = true
	for field := range t.Fields() {
		tag := field.Tag.Get("json")
		if tag == "-" || !field.IsExported() && !field.Anonymous {
			continue
		} else if strings.Contains(tag, ",omit") {
			return fmt.Errorf("%s.%s is left out of JSON when it is empty, so it could never be emptied; remove that from its tag", path, field.Name)
		}
		if err := checkFollowable(field.Type, path+"."+field.Name, seen); err != nil {
			return err
		}
	}
	return nil
}
