package lsp

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/load"
	"github.com/livestache/livestache/stache/vet/internal/project"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// A module is one in which the client has a file open. It does no more work than an edit calls for.
type module struct {
	dir     string
	project *project.Project
	stamp   string // of the Go files on disk, when they were listed
	failure error  // of that listing
	told    string // the last failure that the user was shown

	goEdited bool
}

// moduleOf returns the module around a file. Without a go.mod, the file's folder stands in for it.
func (s *server) moduleOf(file string) *module {
	root := filepath.Dir(file)
	for dir := root; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			root = dir
			break
		}
	}
	if s.modules[root] == nil {
		s.modules[root] = &module{dir: root}
	}
	return s.modules[root]
}

func (m *module) noteEdit(file string) { m.goEdited = m.goEdited || filepath.Ext(file) == ".go" }

// check checks the module's templates as the editor has them.
func (m *module) check(ctx context.Context, open source.Overlay, options check.Checker) check.Result {
	if stamp := m.stampGoFiles(); stamp != m.stamp || m.project == nil {
		m.stamp, m.goEdited = stamp, true
		m.project, m.failure = nil, fmt.Errorf("%s is in no Go module", m.dir)
		if stamp != "" {
			m.project, m.failure = project.Open(ctx, load.Request{Dir: m.dir, Patterns: []string{"./..."}, Tests: true})
		}
		if m.project == nil {
			m.project = project.WithoutGo()
		}
	}
	if m.goEdited {
		_ = m.project.Read(open) // mistakes in Go are for gopls to tell
		m.goEdited = false
	} else {
		m.project.ReadTemplates()
	}
	return m.project.Check(options)
}

// stampGoFiles returns text that changes when any of them does, by whatever program. It is empty without a go.mod.
func (m *module) stampGoFiles() string {
	if _, err := os.Stat(filepath.Join(m.dir, "go.mod")); err != nil {
		return ""
	}
	var stamp strings.Builder
	_ = filepath.WalkDir(m.dir, func(path string, entry fs.DirEntry, err error) error { // what cannot be read is not built
		switch {
		case err != nil || path == m.dir:
		case entry.IsDir() && project.IsIgnored(entry.Name()):
			return fs.SkipDir
		case filepath.Ext(path) == ".go" || strings.HasPrefix(entry.Name(), "go."):
			if info, err := entry.Info(); err == nil {
				fmt.Fprintln(&stamp, path, info.Size(), info.ModTime().UnixNano())
			}
		}
		return nil
	})
	return stamp.String()
}
