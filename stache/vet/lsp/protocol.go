package lsp

import (
	"net/url"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf16"

	"github.com/livestache/livestache/stache/vet/internal/source"
)

// These are the parts that we use of https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/

// params has those of every request and notification about a document.
type params struct {
	TextDocument   struct{ URI, Text string }
	ContentChanges []struct{ Text string }
	Position       position
}

// A position counts lines and UTF-16 code units, from 0.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

type span struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   string `json:"uri"`
	Range span   `json:"range"`
}

const (
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range    span   `json:"range"`
	Severity int    `json:"severity"`
	Source   string `json:"source"`
	Message  string `json:"message"`
}

type diagnostics struct {
	URI         string       `json:"uri"`
	Diagnostics []diagnostic `json:"diagnostics"`
}

type message struct {
	Type    int    `json:"type"`
	Message string `json:"message"`
}

type markup struct {
	Kind  string `json:"kind"`
	Value string `json:"value"`
}

type hover struct {
	Contents markup `json:"contents"`
	Range    span   `json:"range"`
}

type completion struct {
	Label         string   `json:"label"`
	Kind          int      `json:"kind"`
	Detail        string   `json:"detail,omitempty"`
	Documentation string   `json:"documentation,omitempty"`
	SortText      string   `json:"sortText"`
	TextEdit      textEdit `json:"textEdit"`
}

type textEdit struct {
	Range   span   `json:"range"`
	NewText string `json:"newText"`
}

// pathOf returns the file that a URI names, if it names one.
func pathOf(uri string) (path string, ok bool) {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || u.Path == "" {
		return "", false
	}
	if path = u.Path; runtime.GOOS == "windows" { // from /c:/work to C:\work, as the go command has it
		path = strings.TrimPrefix(path, "/")
		drive := filepath.VolumeName(path)
		path = strings.ToUpper(drive) + path[len(drive):]
	}
	return filepath.Clean(filepath.FromSlash(path)), true
}

func (s *server) uriOf(file string) string {
	if uri, ok := s.uris[file]; ok {
		return uri
	}
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file), "/")}).String()
}

// line returns a line of a file, from 1, or "".
func (s *server) line(file string, number int) string {
	text, _ := s.open.Read(file) // what cannot be read has no lines
	for line := range strings.SplitSeq(text.Value, "\n") {
		number--
		if number == 0 {
			return line
		}
	}
	return ""
}

// place converts a position of the protocol's into one of vet's, which counts bytes.
func (s *server) place(file string, p position) source.Position {
	line, units := s.line(file, p.Line+1), 0
	for offset, r := range line {
		if units >= p.Character {
			return source.Position{File: file, Line: p.Line + 1, Column: offset + 1}
		}
		units += utf16.RuneLen(r)
	}
	return source.Position{File: file, Line: p.Line + 1, Column: len(line) + 1}
}

// span returns the range of some bytes within a line.
func (s *server) span(at source.Position, length int) span {
	line := s.line(at.File, at.Line)
	after := func(bytes int) position {
		return position{at.Line - 1, len(utf16.Encode([]rune(line[:max(0, min(bytes, len(line)))])))}
	}
	return span{after(at.Column - 1), after(at.Column - 1 + length)}
}
