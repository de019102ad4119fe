// Package client holds the JavaScript half of package server, as ES modules that start at main.js. Package script says
// how they are written.
package client

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"

	"github.com/livestache/livestache/internal/page/script"
)

//go:embed *.js
var modules embed.FS

// Settings are those of settings.js.
type Settings struct {
	Version     string       `json:"version"` // set by [Build]
	MessageSize int          `json:"messageSize"`
	MaxWidgets  int          `json:"maxWidgets"`
	Heartbeat   int64        `json:"heartbeat"`
	Widgets     []Definition `json:"widgets"`

	Features script.Features `json:"-"` // that the templates need
}

// A Definition is what a page knows of a tag.
type Definition struct {
	Tag        string   `json:"tag"`
	Names      []string `json:"names"`
	Attributes []string `json:"attributes"`
	CSS        *string  `json:"css,omitempty"`
	Form       []string `json:"form,omitempty"`
}

// A Script is the code with its settings.
type Script struct {
	Version  string
	Features script.Features // of its settings
	Plain    []byte
	// Gzip and Brotli compress it when they are first called.
	Gzip, Brotli func() []byte
}

// always has the features that no template gives away, since a server learns of them only as it renders.
const always = script.Controls | script.Sections | script.Modifiers | script.Styles | script.Copies | script.Public

// Build returns the script for some settings.
func Build(s Settings) *Script {
	features := s.Features | always
	if slices.ContainsFunc(s.Widgets, func(d Definition) bool { return d.Form != nil }) {
		features |= script.FormControls | script.Notices
	}
	code := minified(features)
	s.Version = fmt.Sprintf("%.8x", sha256.Sum256(call(code, s)))
	plain := call(code, s)
	return &Script{
		Version:  s.Version,
		Features: s.Features,
		Plain:    plain,
		Gzip: compressor(plain, func(w io.Writer) io.WriteCloser {
			best, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // fails only for another level
			return best
		}),
		Brotli: compressor(plain, func(w io.Writer) io.WriteCloser { return brotli.NewWriterLevel(w, brotli.BestCompression) }),
	}
}

// call returns a script that calls code with the settings.
func call(code string, s Settings) []byte {
	settings, _ := json.Marshal(s) // strings and numbers
	return fmt.Appendf(nil, "%s(%s)\n", code, settings)
}

var minifiedCode sync.Map // by features

// minified returns a function expression that takes the settings.
func minified(features script.Features) string {
	code, ok := minifiedCode.Load(features)
	if !ok {
		const mark = "(0)"
		code = strings.TrimSuffix(script.Minify(`"use strict";(given => {`+script.Join(modules, features)+`start(given)})`+mark), mark)
		minifiedCode.Store(features, code)
	}
	return code.(string)
}

func compressor(plain []byte, newWriter func(io.Writer) io.WriteCloser) func() []byte {
	return sync.OnceValue(func() []byte {
		var out bytes.Buffer
		w := newWriter(&out)
		_, _ = w.Write(plain) // a buffer takes everything
		_ = w.Close()
		return out.Bytes()
	})
}
