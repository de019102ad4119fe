package devserver

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"

	"github.com/livestache/livestache/cmd/stache/internal/templates"
	"github.com/livestache/livestache/stache/vet"
	"github.com/livestache/livestache/wasm/bundle"
)

// settleTime lets an editor finish a save that takes several steps.
const settleTime = 80 * time.Millisecond

// A watcher keeps a server up to date with the files on disk.
type watcher struct {
	server *server
	pkg    string
	log    io.Writer
	events *fsnotify.Watcher

	built    stamps    // the sources of the last build, if it succeeded
	problems []problem // of the last refresh, apart from vet's
	findings []problem // vet's
	vetIsDue bool
}

func newWatcher(s *server, pkg string, log io.Writer) (*watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, fmt.Errorf("watching for changes: %w", err)
	}
	return &watcher{server: s, pkg: pkg, log: log, events: events}, nil
}

func (w *watcher) close() { _ = w.events.Close() }

// watch refreshes after every burst of changes, until ctx ends.
func (w *watcher) watch(ctx context.Context) {
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case <-settled:
			settled = nil
			w.refresh(ctx)
			continue
		case <-w.events.Events:
		case <-w.events.Errors: //nolint:errcheck // events were lost, and a refresh does not need them
		}
		if settled == nil {
			settled = time.After(settleTime)
		}
	}
}

// refresh publishes what has changed. If nothing has, it logs nothing, since
// the log may itself be a file in a watched folder.
func (w *watcher) refresh(ctx context.Context) {
	w.rebuild(ctx)
	w.vet(ctx)
}

func (w *watcher) rebuild(ctx context.Context) {
	start := time.Now()
	var problems []problem
	report := func(title string, err error) {
		if err != nil {
			problems = append(problems, problem{Title: title, Text: err.Error()})
		}
	}

	_, watchErr := w.follow(foldersUnder(w.server.dir))
	src, err := listSources(ctx, w.pkg)
	if err == nil {
		added, addErr := w.follow(src.folders)
		watchErr = errors.Join(watchErr, addErr)
		if added { // a change before the watch began would go unseen
			src, err = listSources(ctx, w.pkg)
		}
	}
	var program *bundle.Bundle
	if err == nil && !maps.Equal(src.files, w.built) {
		program, err = bundle.Build(ctx, bundle.Options{Package: w.pkg, Plain: true})
	}
	if ctx.Err() != nil {
		return
	}
	w.built = src.files
	if err != nil {
		w.built = nil
	}
	report("Compile error", err)
	report("Template error", checkTemplates(w.server.dir))
	report("Some changes will go unnoticed", watchErr)

	if program != nil || len(problems) > 0 {
		w.findings = nil
	}
	if program != nil && len(problems) == 0 {
		w.noteFindings(program.Findings)
	}
	reloaded := w.server.publish(program, slices.Concat(problems, w.findings))
	w.vetIsDue = program == nil && len(problems) == 0 && (reloaded || len(w.problems) > 0)
	if program != nil {
		fmt.Fprintf(w.log, "Built in %.1fs\n", time.Since(start).Seconds())
	} else if reloaded {
		fmt.Fprintln(w.log, "Reloaded")
	}
	for _, p := range problems {
		if !slices.Contains(w.problems, p) {
			fmt.Fprintf(w.log, "%s:\n%s\n", p.Title, p.Text)
		}
	}
	w.problems = problems
}

// vet publishes vet's findings after a change that needed no build, such as that of a template which is not embedded.
func (w *watcher) vet(ctx context.Context) {
	if !w.vetIsDue {
		return
	}
	w.vetIsDue, w.findings = false, nil
	report, _ := vet.Check(ctx, vet.Options{Packages: []string{w.pkg}, Program: true}) // the next build tells what it has met
	w.noteFindings(report.Findings)
	w.server.tell(w.findings)
}

func (w *watcher) noteFindings(findings []vet.Note) {
	var text strings.Builder
	for _, finding := range findings {
		fmt.Fprintln(&text, finding)
	}
	if text.Len() > 0 {
		w.findings = []problem{{Title: "Mistakes in templates", Text: text.String(), Minor: true}}
		fmt.Fprint(w.log, text.String())
	}
}

// follow watches folders, and reports whether any was new.
func (w *watcher) follow(folders []string) (added bool, err error) {
	watched := map[string]bool{}
	for _, folder := range w.events.WatchList() {
		watched[folder] = true
	}
	for _, folder := range folders {
		if watched[folder] {
			continue
		}
		watched[folder], added = true, true
		if cause := w.events.Add(folder); cause != nil && !errors.Is(cause, fs.ErrNotExist) {
			err = fmt.Errorf("watching %s: %w", folder, cause)
		}
	}
	return added, err
}

func foldersUnder(dir string) []string {
	folders := []string{dir}
	entries, _ := os.ReadDir(dir) // a folder that cannot be read is reported when it is watched
	for _, entry := range entries {
		if entry.IsDir() && !templates.Ignored(entry.Name()) {
			folders = append(folders, foldersUnder(filepath.Join(dir, entry.Name()))...)
		}
	}
	return folders
}

func checkTemplates(dir string) error {
	// Name the files as the compiler does, from the working directory.
	if cwd, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(cwd, dir); err == nil {
			dir = relative
		}
	}
	files, err := templates.Find(dir, templates.Settings{})
	return errors.Join(append(templates.Check(files), err)...)
}
