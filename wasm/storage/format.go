package storage

import (
	"errors"
	"fmt"

	"github.com/livestache/livestache/compute"
	"github.com/livestache/livestache/observe"
)

// format is the version of the stored form that the package comment describes.
const format = 1

// A Migration turns the JSON of a value that was stored as version from into that of version from+1.
type Migration func(from int, value []byte) ([]byte, error)

// A schema is what a program says about the shape of its stored value.
type schema struct {
	version int
	migrate Migration
}

func (s schema) wrap(value string) string {
	return fmt.Sprintf(`{"format":%d,"version":%d,"value":%s}`, format, s.version, value)
}

// unwrap returns the value in text, brought up to the schema's version.
func (s schema) unwrap(text string) ([]byte, error) {
	var stored struct {
		Format  int     `json:"format"`
		Version int     `json:"version"`
		Value   rawJSON `json:"value"`
	}
	err := observe.DecodeJSON([]byte(text), &stored)
	switch {
	case err != nil:
		return nil, err
	case stored.Format > format:
		return nil, fmt.Errorf("it has format %d, and this program knows only %d", stored.Format, format)
	case stored.Format < 1 || stored.Version < 1 || stored.Value == nil:
		return nil, errors.New(`it is not an object with "format", "version" and "value"`)
	case stored.Version > s.version:
		return nil, fmt.Errorf("it has version %d, which is newer than this program's %d", stored.Version, s.version)
	case stored.Version < s.version && s.migrate == nil:
		return nil, fmt.Errorf("it has version %d, and there is no migration to %d", stored.Version, s.version)
	}
	value := []byte(stored.Value)
	for from := stored.Version; from < s.version; from++ {
		if value, err = s.step(from, value); err != nil {
			return nil, fmt.Errorf("migrating from version %d: %w", from, err)
		}
	}
	return value, nil
}

// step contains a panic, because migrations pick apart data that may be damaged.
func (s schema) step(from int, value []byte) (_ []byte, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = compute.Recovered(p)
		}
	}()
	return s.migrate(from, value)
}

type rawJSON []byte

func (r *rawJSON) UnmarshalJSON(data []byte) error {
	*r = data
	return nil
}
