package bundle

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"net/http"
	"path"
	"sync"
	"time"

	"github.com/livestache/livestache/internal/accept"
)

// ServeHTTP answers requests for any path that ends in /app.js or /app.wasm, with gzip if the client takes that.
// Browsers may keep the files, but ask each time whether they have changed.
func (b *Bundle) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var content []byte
	switch path.Base(r.URL.Path) {
	case "app.js":
		content = b.Script
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
	case "app.wasm":
		content = b.Wasm
		w.Header().Set("Content-Type", "application/wasm")
	default:
		http.NotFound(w, r)
		return
	}
	// The script has the build id, so it stands for both files.
	version := fmt.Sprintf("%x-%d", sha256.Sum256(b.Script), len(content))
	if accept.Encoding(r, "gzip") {
		content, version = b.gzipped(version, content), version+"-gzip"
		w.Header().Set("Content-Encoding", "gzip")
	}
	w.Header().Add("Vary", "Accept-Encoding")
	w.Header().Set("ETag", `"`+version+`"`)
	w.Header().Set("Cache-Control", "no-cache")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}

// compressed holds a func() []byte for each version of a file that has been asked for.
type compressed struct{ sync.Map }

// firstUse guards the making of Bundle.compressed, which is a pointer so that a Bundle can be copied.
var firstUse sync.Mutex

// gzipped compresses a file once, however many requests wait for it.
func (b *Bundle) gzipped(version string, content []byte) []byte {
	firstUse.Lock()
	if b.compressed == nil {
		b.compressed = new(compressed)
	}
	cache := b.compressed
	firstUse.Unlock()
	once, _ := cache.LoadOrStore(version, sync.OnceValue(func() []byte {
		var out bytes.Buffer
		w := gzip.NewWriter(&out)
		_, _ = w.Write(content) // a buffer takes everything
		_ = w.Close()
		return out.Bytes()
	}))
	return once.(func() []byte)()
}
