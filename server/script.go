package server

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/livestache/livestache/internal/accept"
	"github.com/livestache/livestache/internal/names"
	"github.com/livestache/livestache/internal/optional"
	"github.com/livestache/livestache/internal/page/script"
	"github.com/livestache/livestache/internal/widgets"
	"github.com/livestache/livestache/server/internal/client"
)

func describe(tag string, w *widgets.Definition) client.Definition {
	d := client.Definition{Tag: tag, Names: append([]string{}, w.Public()...), Attributes: []string{}}
	for _, name := range d.Names {
		d.Attributes = append(d.Attributes, names.Attributes(name)...)
	}
	if css, ok := w.Shadow(); ok {
		d.CSS = &css
	}
	if name := w.FormValue(); name != "" {
		d.Form = names.Attributes(name)
	}
	return d
}

// neededFeatures goes by all the templates of the program, since any of them can be shown as data.
func neededFeatures() (features script.Features) {
	if optional.Controls.Load() {
		features |= script.Notices
	}
	if optional.Defaults.Load() {
		features |= script.Defaults
	}
	if optional.Transitions.Load() {
		features |= script.Transitions
	}
	return features
}

// currentScript returns the script for the present definitions. Replicas of one program make the same.
func (h *Handler) currentScript() *client.Script {
	h.mu.Lock()
	defer h.mu.Unlock()
	if features := neededFeatures(); h.script == nil || h.script.Features != features {
		settings := client.Settings{
			MessageSize: h.limits.MessageSize, MaxWidgets: h.limits.Widgets, Heartbeat: h.limits.Heartbeat.Milliseconds(),
			Widgets: []client.Definition{}, Features: features,
		}
		for _, tag := range slices.Sorted(maps.Keys(h.definitions)) {
			settings.Widgets = append(settings.Widgets, h.definitions[tag].described)
		}
		h.script, h.served = client.Build(settings), true
	}
	return h.script
}

func (h *Handler) serveScript(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		header.Set("Allow", "GET, HEAD")
		http.Error(w, "the script is for GET", http.StatusMethodNotAllowed)
		return
	}
	script := h.currentScript()
	content, tag := script.Plain, script.Version
	if accept.Encoding(r, "br") {
		content, tag = script.Brotli(), tag+"-br"
		header.Set("Content-Encoding", "br")
	} else if accept.Encoding(r, "gzip") {
		content, tag = script.Gzip(), tag+"-gzip"
		header.Set("Content-Encoding", "gzip")
	}
	header.Set("Content-Type", "text/javascript; charset=utf-8")
	header.Set("Access-Control-Allow-Origin", "*")
	header.Set("Cross-Origin-Resource-Policy", "cross-origin")
	header.Add("Vary", "Accept-Encoding")
	header.Set("ETag", `"`+tag+`"`)
	if r.URL.Query().Get("v") == script.Version {
		header.Set("Cache-Control", "public, max-age=31536000, immutable")
	} else {
		header.Set("Cache-Control", "public, no-cache")
	}
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}
