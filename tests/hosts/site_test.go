//go:build !js

package hosts

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/livestache/livestache/server"
	"github.com/livestache/livestache/stache/hydrate"
	"github.com/livestache/livestache/stache/widget"
	"github.com/livestache/livestache/tests/hosts/testdata/widgets"
	"github.com/livestache/livestache/tests/internal/browser"
	"github.com/livestache/livestache/wasm/bundle"
)

// A site has the widgets under /widgets/, and holds back their program or their socket until it is released.
type site struct {
	t        *testing.T
	tab      context.Context
	mux      *http.ServeMux
	live     *server.Handler // nil for WebAssembly
	release  func()
	released chan struct{}
	asked    atomic.Int32 // for what is held back
}

// everywhere runs a test on WebAssembly and on a server.
func everywhere(t *testing.T, test func(*testing.T, *site)) {
	t.Helper()
	t.Run("wasm", func(t *testing.T) { test(t, newWasmSite(t)) })
	t.Run("server", func(t *testing.T) { test(t, newServerSite(t)) })
}

func newSite(t *testing.T) *site {
	t.Helper()
	s := &site{t: t, tab: browser.NewTab(t), mux: http.NewServeMux(), released: make(chan struct{})}
	s.release = sync.OnceFunc(func() { close(s.released) })
	s.file("/favicon.ico", "image/x-icon", "")
	return s
}

func newWasmSite(t *testing.T) *site {
	t.Helper()
	s, program := newSite(t), browser.Build(t, "./testdata/app")
	require.NoError(t, handleWidgets(s.mux, fstest.MapFS{"dist/app.js": {Data: program.Script}, "dist/app.wasm": {Data: program.Wasm}}))
	return s
}

func handleWidgets(mux *http.ServeMux, files fs.FS) error {
	script, scriptErr := fs.ReadFile(files, "dist/app.js")
	wasm, wasmErr := fs.ReadFile(files, "dist/app.wasm")
	mux.Handle("GET /widgets/", &bundle.Bundle{Script: script, Wasm: wasm})
	return errors.Join(scriptErr, wasmErr)
}

func newServerSite(t *testing.T) *site {
	t.Helper()
	s := newSite(t)
	s.live = server.New()
	t.Cleanup(func() { assert.NoError(t, s.live.Shutdown(context.WithoutCancel(t.Context()))) })
	newPad := func(*server.Session) (any, error) { return new(widgets.Pad), nil }
	s.live.Define("x-picker", widgets.PickerView, func(*server.Session) (any, error) { return widgets.NewPicker(), nil },
		widget.WithPublic("rows", "chosen", "count", "labelOf"))
	s.live.Define("x-pick-control", widgets.PickerView, func(*server.Session) (any, error) { return widgets.NewPicker(), nil },
		widget.WithFormValue("chosen"), widget.WithPublic("rows"))
	s.live.Define("x-pad", widgets.PadView, newPad)
	s.live.Define("x-shadow-pad", widgets.PadView, newPad, widget.WithShadow(""))
	s.live.Define("x-tally", widgets.TallyView, func(*server.Session) (any, error) { return new(widgets.Tally), nil }, widget.WithFormValue("count"))
	s.live.Define("x-order", widgets.OrderView, func(*server.Session) (any, error) { return widgets.NewOrder(), nil })
	s.live.Define("x-notice", widgets.NoticeView, func(*server.Session) (any, error) { return new(widgets.Notice), nil })
	s.mux.Handle("/widgets/", s.live)
	return s
}

const script = `<script src="/widgets/app.js"></script>`

func (s *site) file(pattern, contentType, content string) {
	s.mux.HandleFunc(pattern, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		io.WriteString(w, content)
	})
}

// open shows a page. In its body, <x-pad/>, <x-shadow-pad/> and <x-notice/> stand for those elements as a server renders them.
func (s *site) open(body string) {
	s.t.Helper()
	s.mux.HandleFunc("/{$}", func(w http.ResponseWriter, r *http.Request) {
		page := body
		for _, tag := range []string{"x-pad", "x-shadow-pad", "x-notice"} {
			if strings.Contains(page, "<"+tag+"/>") {
				page = strings.Replace(page, "<"+tag+"/>", s.render(r, tag), 1)
			}
		}
		io.WriteString(w, `<!doctype html><meta charset="utf-8"><body>`+page)
	})
	browser.Navigate(s.t, s.tab, browser.Serve(s.t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm") || r.Header.Get("Upgrade") != "" {
			s.asked.Add(1)
			<-s.released
			r.Header.Del("Accept-Encoding") // each site would compress the program again
		}
		s.mux.ServeHTTP(w, r)
	})))
	s.t.Cleanup(s.release)
}

func (s *site) render(r *http.Request, tag string) string {
	if s.live != nil {
		element, err := s.live.Render(r, tag, nil)
		assert.NoError(s.t, err)
		return string(element)
	}
	view, model := widgets.PadView, any(new(widgets.Pad))
	if tag == "x-notice" {
		view, model = widgets.NoticeView, new(widgets.Notice)
	}
	content, err := hydrate.Render(view, model)
	assert.NoError(s.t, err)
	if tag == "x-shadow-pad" {
		content = `<template shadowrootmode="open">` + content + `</template>`
	}
	return "<" + tag + ">" + string(content) + "</" + tag + ">"
}
