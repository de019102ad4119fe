package link

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"

	"github.com/livestache/livestache/helpers"
	"github.com/livestache/livestache/observe/charset"
	"github.com/livestache/livestache/stache/internal/escape"
)

// Settings are what the options of package stache come to, and are described there.
type Settings struct {
	Name      string
	Partials  map[string]string
	Files     fs.FS
	Extension string
	Helpers   *helpers.Registry
	Mode      Mode
	Strict    bool
	Limits    Limits
}

// A Mode says what kind of text a template makes.
type Mode int

// The modes.
const (
	ModeHTML Mode = iota
	ModeText
	ModeClassic
)

// Limits bound what a template may cost. A zero field stands for its default.
type Limits struct{ Size, Nesting, Depth, Work int }

func (s *Settings) setDefaults() {
	l := s.Limits
	s.Limits = Limits{cmp.Or(l.Size, 16<<20), cmp.Or(l.Nesting, 256), cmp.Or(l.Depth, 4000), cmp.Or(l.Work, 50_000_000)}
}

// read returns the text of a file, with LF line endings.
func (s *Settings) read(files fs.FS, name string) (string, error) {
	file, err := files.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, max(int64(s.Limits.Size), int64(s.Limits.Size)+1)))
	if err != nil {
		return "", err
	}
	text, err := s.decode(data)
	return escape.Newlines(text), err
}

func (s *Settings) decode(data []byte) (string, error) {
	if len(data) > s.Limits.Size {
		return "", fmt.Errorf("%w: it is larger than %d bytes", ErrLimit, s.Limits.Size)
	}
	return charset.Decode(data)
}
