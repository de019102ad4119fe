package devserver

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRefreshDoesOnlyWhatAChangeNeeds(t *testing.T) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	require.NoError(t, err)
	write(t, dir, map[string]string{
		"app/go.mod":   "module example.com/app\n\ngo 1.26\n\nrequire example.com/lib v0.0.0\n\nreplace example.com/lib => ../lib\n",
		"app/main.go":  "package main\n\nimport \"example.com/lib\"\n\nfunc main() { println(lib.N) }\n",
		"app/site.css": "",
		"lib/go.mod":   "module example.com/lib\n",
		"lib/lib.go":   "package lib\n\nconst N = 1\n",
	})
	t.Chdir(filepath.Join(dir, "app"))
	var log strings.Builder
	s := newServer(filepath.Join(dir, "app"))
	w, err := newWatcher(s, ".", &log)
	require.NoError(t, err)
	defer w.close()

	for _, step := range []struct {
		name, file, text string
		log              string // a pattern
		reloads          bool
		problems         int
	}{
		{"first build", "app/notes.txt", "", `^Built`, true, 0},
		{"a file that nothing uses", "app/serve.log", "Built", `^$`, false, 0},
		{"a test", "app/main_test.go", "package main", `^$`, false, 0},
		{"a file that the page loaded", "app/site.css", "p {}", `^Reloaded\n$`, true, 0},
		{"a replaced module", "lib/lib.go", "package lib\n\nconst N = 22\n", `^Built`, true, 0},
		{"a new file that is broken", "lib/more.go", "package lib\n\nfunc", `^Compile error:(?s).*more\.go:3`, false, 1},
		{"the same error is logged once", "app/serve.log", "Compile error", `^$`, false, 1},
		{"mended", "lib/more.go", "package lib", `^Built`, true, 0},
		{"a template in a new folder", "app/views/row.stache", "{{#open}}", `^Template error:\nviews.row\.stache:1:1`, false, 1},
		{"a broken go.mod", "app/go.mod", "modul", `^Compile error:(?s).*go\.mod:1`, false, 2},
	} {
		get(s, "localhost", "/site.css")
		before, _ := s.current()
		log.Reset()
		write(t, dir, map[string]string{step.file: step.text})

		w.refresh(t.Context())

		after, _ := s.current()
		assert.Regexp(t, step.log, log.String(), step.name)
		assert.Equal(t, step.reloads, after.Version != before.Version, step.name)
		assert.Len(t, after.Problems, step.problems, step.name)
	}
	assert.Subset(t, w.events.WatchList(), []string{filepath.Join(dir, "lib"), filepath.Join(dir, "app", "views")})
}
