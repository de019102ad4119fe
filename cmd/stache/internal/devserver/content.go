package devserver

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/livestache/livestache/observe/charset"
)

var (
	//go:embed reload.js preview.js
	scripts embed.FS
	//go:embed default.html
	defaultPage []byte
)

const indexPage = "index.html"

// serveContent serves the program and the files of the package's folder. The rest is for the backend, if there is one.
func (s *server) serveContent(w http.ResponseWriter, r *http.Request, rest *Backend) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if base := path.Base(name); base == "app.js" || base == "app.wasm" {
		s.serveProgram(w, r)
		return
	}
	// Read before any file, so that a page is never older than its version says.
	now, _ := s.current()

	if name == "" || strings.HasSuffix(name, "/") {
		name += indexPage
	} else if _, err := s.readFile(name + "/" + indexPage); err == nil {
		http.Redirect(w, r, r.URL.EscapedPath()+"/", http.StatusFound)
		return
	}
	data, err := s.readFile(name)
	if err != nil && (name == indexPage || isRoute(r)) {
		name = indexPage
		if data, err = s.readFile(name); errors.Is(err, fs.ErrNotExist) {
			data, err = defaultPage, nil
		}
	}
	if err != nil && rest != nil {
		rest.ServeHTTP(w, r)
		return
	} else if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	if extension := strings.ToLower(path.Ext(name)); (extension == ".html" || extension == ".htm") && !isFetch(r) {
		servePage(w, data, now.Version)
		return
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(data))
}

// isRoute reports whether r opens a page whose address is for the program's own router.
func isRoute(r *http.Request) bool {
	return path.Ext(r.URL.Path) == "" && strings.Contains(r.Header.Get("Accept"), "text/html")
}

// isFetch reports whether r comes from a script, which wants an HTML file as it is.
func isFetch(r *http.Request) bool { return r.Header.Get("Sec-Fetch-Dest") == "empty" }

func (s *server) serveProgram(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	program := s.program
	s.mu.Unlock()
	if program == nil {
		http.Error(w, "the program has not compiled yet", http.StatusServiceUnavailable)
		return
	}
	r.Header.Del("Accept-Encoding") // compressing each rebuild would take longer than sending it
	program.ServeHTTP(w, r)
}

// readFile reads from the package's folder, but no hidden file and nothing through a link that leads out.
func (s *server) readFile(name string) ([]byte, error) {
	if !fs.ValidPath(name) || strings.Contains("/"+name, "/.") {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrPermission}
	}
	s.mu.Lock()
	s.served.add(filepath.Join(s.dir, name))
	s.mu.Unlock()

	root, err := os.OpenRoot(s.dir)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	return fs.ReadFile(root.FS(), name)
}

// pageStart matches what has to come before a page's first script.
var pageStart = regexp.MustCompile(`(?is)^(\s|<!--.*?-->|<!doctype[^>]*>|<(html|head)(\s("[^"]*"|'[^']*'|[^"'>])*)?>)*`)

// servePage adds reload.js to a page, ahead of the scripts whose errors it is to show.
func servePage(w http.ResponseWriter, page []byte, version string) {
	contentType := "text/html" // a legacy code page is the page's own to declare
	if text, err := charset.Decode(page); err == nil {
		page, contentType = []byte(text), "text/html; charset=utf-8"
	}
	w.Header().Set("Content-Type", contentType)
	at := len(pageStart.Find(page))
	script := fmt.Appendf(nil, `<script src="/_stache/reload.js" data-version="%s"></script>`, version)
	w.Write(slices.Concat(page[:at], script, page[at:]))
}
