// Package project checks a set of packages on both platforms, for the command and for the language server.
package project

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/livestache/livestache/stache/vet/internal/check"
	"github.com/livestache/livestache/stache/vet/internal/flow"
	"github.com/livestache/livestache/stache/vet/internal/load"
	"github.com/livestache/livestache/stache/vet/internal/source"
)

// Extension is that of the files which are taken for templates although no Go code names them.
const Extension = ".stache"

// A Project is a listed set of packages.
type Project struct {
	platforms []*platform                       // the browser first, if it differs
	files     map[string]bool                   // the Go files in which uses of templates count
	comments  map[string]map[declaration]string // by file, as far as they were asked for
}

// A platform is the packages as they build natively, or for the browser.
type platform struct {
	*load.Listing

	// From the last call of Read.
	program *flow.Program
	uses    []flow.Use
	helpers []flow.Helper
}

// Open lists packages. Unless r asks for the browser alone, it lists them natively, and also for the browser if any
// file builds only there.
func Open(ctx context.Context, r load.Request) (*Project, error) {
	var own, browser *load.Listing
	var err, browserErr error
	var listing sync.WaitGroup
	listing.Go(func() { own, err = load.List(ctx, r) })
	if !r.Browser {
		browser, browserErr = listForBrowser(ctx, r)
	}
	listing.Wait()
	if err := cmp.Or(err, browserErr); err != nil {
		return nil, err
	}
	p := &Project{files: map[string]bool{}}
	if browser != nil {
		p.platforms = append(p.platforms, &platform{Listing: browser})
	}
	p.platforms = append(p.platforms, &platform{Listing: own})
	for _, pl := range p.platforms {
		for _, file := range pl.Files() {
			p.files[file] = true
		}
	}
	return p, p.everywhere(func(pl *platform) []error { return pl.Failures })
}

// WithoutGo returns a project that has no packages, and so only the templates that an editor has open.
func WithoutGo() *Project { return &Project{platforms: []*platform{{Listing: new(load.Listing)}}} }

func listForBrowser(ctx context.Context, r load.Request) (*load.Listing, error) {
	if needed, err := load.HasBrowserFiles(ctx, r); !needed {
		return nil, err
	}
	r.Browser = true
	return load.List(ctx, r)
}

// everywhere returns the failures of one platform, if all have some. A package need not build for both.
func (p *Project) everywhere(failures func(*platform) []error) (err error) {
	for _, pl := range p.platforms {
		if err = errors.Join(failures(pl)...); err == nil {
			return nil
		}
	}
	return err
}

// Read reads the Go code. The error has what the compiler said of it, and the project can be checked all the same.
func (p *Project) Read(overlay source.Overlay) error {
	mistakes := map[*platform][]error{}
	for _, pl := range p.platforms {
		pl.program, mistakes[pl] = pl.Check(overlay)
	}
	p.comments = map[string]map[declaration]string{}
	p.ReadTemplates()
	return p.everywhere(func(pl *platform) []error { return mistakes[pl] })
}

// ReadTemplates reads the templates again, through the overlay that [Project.Read] was given.
func (p *Project) ReadTemplates() {
	for _, pl := range p.platforms {
		pl.uses, pl.helpers = pl.program.Find()
	}
}

// Widen returns the project with the other packages of its module that may have what a check lacked, or nil if there
// are none. Findings stay limited to the first packages.
func (p *Project) Widen(ctx context.Context, r load.Request, lacking check.Result) *Project {
	last := p.platforms[len(p.platforms)-1]
	more := last.Neighbours(ctx, r, lacking.LacksHelpers, lacking.LacksTypes)
	if len(more) == 0 {
		return nil
	}
	r.Patterns = slices.Concat(r.Patterns, more)
	wide, _ := Open(ctx, r) // what is wrong in those was not asked about
	if wide != nil {
		wide.files = p.files
	}
	return wide
}

// linked is [check.Checker.Linked]. Two files that no platform has both of may be linked, for all that is known.
func (p *Project) linked(user, registrar string) bool {
	if strings.HasSuffix(registrar, "_test.go") && user != "" && filepath.Dir(user) != filepath.Dir(registrar) {
		return false
	}
	isKnown := false
	for _, pl := range p.platforms {
		together, known := pl.Linked(filepath.Dir(user), filepath.Dir(registrar))
		if together {
			return true
		}
		isKnown = isKnown || known
	}
	return !isKnown
}

// Check checks the templates, as the Go code was when it was last read. Options has the settings for an editor.
func (p *Project) Check(options check.Checker) (result check.Result) {
	var helpers []flow.Helper // a helper for the browser is no mistake in a test that runs without it
	for _, pl := range p.platforms {
		for _, h := range pl.helpers {
			if !slices.ContainsFunc(helpers, h.Is) {
				helpers = append(helpers, h)
			}
		}
	}
	for i, pl := range p.platforms {
		c := options
		c.Program, c.Helpers, c.Linked, c.Result = pl.program, pl.own(helpers), p.linked, result
		c.Check(slices.DeleteFunc(slices.Clone(pl.uses), func(use flow.Use) bool {
			return !p.files[use.At.File] || i > 0 && p.platforms[0].covers(use)
		}))
		if i == len(p.platforms)-1 {
			p.checkLooseFiles(&c)
		}
		result = c.Result
	}
	result.Findings, result.Unchecked = check.Tidy(result.Findings), check.Tidy(result.Unchecked)
	return result
}

// own returns the platform's helpers, and of the others their names alone, since their types are not its own.
func (pl *platform) own(all []flow.Helper) []flow.Helper {
	helpers := slices.Clone(pl.helpers)
	for _, h := range all {
		if !slices.ContainsFunc(pl.helpers, h.Is) {
			h.Signature, h.Function = nil, nil
			helpers = append(helpers, h)
		}
	}
	return helpers
}

// covers reports whether the browser has a use too, and it means nothing elsewhere.
func (pl *platform) covers(use flow.Use) bool {
	return (use.Kind == flow.InBrowser || use.Kind == flow.Compiled) && !use.At.InTest() && slices.Contains(pl.Files(), use.At.File)
}
