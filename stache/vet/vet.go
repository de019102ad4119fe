package vet

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/load"
	"github.com/livestache/livestache/stache/vet/internal/project"
)

// Options say what [Check] looks at.
type Options struct {
	// Packages are patterns, as the go command takes them. The default is ".".
	Packages []string
	// Dir is where the go command runs. The default is the current directory.
	Dir string
	// Program limits the check to what a build for the browser links: no tests, and no files for other platforms.
	Program bool
	// BuildFlags are for the go command, such as "-tags=pro".
	BuildFlags []string
}

func (o Options) request() load.Request {
	if len(o.Packages) == 0 {
		o.Packages = []string{"."}
	}
	return load.Request{Dir: o.Dir, Patterns: o.Packages, Browser: o.Program, Tests: !o.Program, Flags: o.BuildFlags}
}

// A Report is the outcome of [Check]. Its notes are in the order of files and lines.
type Report struct {
	Findings  []Note // mistakes
	Unchecked []Note // what could not be checked, and why

	project *project.Project
}

// A Note is about a place in a template or a Go file.
type Note struct {
	File         string // relative to Options.Dir, if it is under that
	Line, Column int    // from 1; columns count bytes
	Message      string
}

// String returns the note as "file:line:column: message".
func (n Note) String() string {
	return fmt.Sprintf("%s:%d:%d: %s", n.File, n.Line, n.Column, n.Message)
}

// Check checks the templates that some packages use, and those of the packages in their module that they import. It
// runs the go command. If the Go code does not compile, it returns the compiler's errors along with what it found.
func Check(ctx context.Context, opts Options) (Report, error) {
	request := opts.request()
	p, err := project.Open(ctx, request)
	if err != nil {
		return Report{}, err
	}
	err = p.Read(nil)
	result := p.Check(check.Checker{})
	if !opts.Program {
		if wide := p.Widen(ctx, request, result); wide != nil {
			_ = wide.Read(nil) // what is wrong in the rest of the module was not asked about
			result = wide.Check(check.Checker{})
		}
	}
	dir, _ := filepath.Abs(opts.Dir) // without it, paths stay absolute
	return Report{notes(result.Findings, dir), notes(result.Unchecked, dir), p}, err
}

func init() {
	outline.Of = func(report any) *outline.Program {
		if p := report.(Report).project; p != nil {
			return p.Outline()
		}
		return &outline.Program{Partial: true}
	}
}

func notes(found []check.Note, dir string) (list []Note) {
	for _, n := range found {
		file := n.At.File
		if relative, err := filepath.Rel(dir, file); err == nil && filepath.IsLocal(relative) {
			file = relative
		}
		list = append(list, Note{file, n.At.Line, n.At.Column, n.Message})
	}
	return list
}
