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
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/tdewolff/minify/v2/js"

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
	Features    []string     `json:"-"` // those that no one widget asks for
}

// A Definition is what a page knows of a tag.
type Definition struct {
	Tag        string   `json:"tag"`
	Names      []string `json:"names"`
	Attributes []string `json:"attributes"`
	CSS        *string  `json:"css,omitempty"`
	Form       []string `json:"form,omitempty"`

	// Features names the modules, beside main.js and what that imports, that the widget needs.
	Features []string `json:"-"`
}

// A Script is the code with its settings.
type Script struct {
	Version  string
	Features []string // of its settings
	Plain    []byte
	// Gzip and Brotli compress it when they are first called.
	Gzip, Brotli func() []byte
}

// Build returns the script for some settings.
func Build(s Settings) *Script {
	features := slices.Clone(s.Features)
	for _, d := range s.Widgets {
		features = append(features, d.Features...)
	}
	slices.Sort(features)
	code := minified(script.Join(modules, features...))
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

// declaration finds a const. As a let it is shorter, and the minifier joins it with its neighbours.
var declaration = regexp.MustCompile(`(?m)(^|^for \()const `)

var minifiedCode sync.Map // by source

// minified returns a function expression that takes the settings.
func minified(source string) string {
	if known, ok := minifiedCode.Load(source); ok {
		return known.(string)
	}
	const mark = "(0)"
	var out strings.Builder
	shorter := declaration.ReplaceAllString(source, "${1}let ")
	if err := js.Minify(nil, &out, strings.NewReader(`"use strict";(given => {`+shorter+`start(given)})`+mark), nil); err != nil {
		panic(err) // the source is ours
	}
	code := strings.TrimSuffix(out.String(), mark)
	minifiedCode.Store(source, code)
	return code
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
