package project

import (
	"slices"

	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet/internal/describe"
	"github.com/livestache/livestache/stache/vet/internal/flow"
)

// Outline describes the project's elements and mounts outside its tests, and those of the libraries that it imports.
func (p *Project) Outline() *outline.Program {
	d := &describe.Describer{Comment: p.Comment}
	for _, pl := range p.platforms {
		d.Add(pl.program, slices.DeleteFunc(slices.Clone(pl.uses), func(use flow.Use) bool { return use.At.InTest() }))
	}
	return &d.Program
}
