package project

import (
	"github.com/livestache/livestache/internal/outline"
	"github.com/livestache/livestache/stache/vet/internal/describe"
)

// Outline describes the project's elements and mounts, and those of the libraries that it imports.
func (p *Project) Outline() *outline.Program {
	d := &describe.Describer{Comment: p.Comment}
	for _, pl := range p.platforms {
		d.Add(pl.program, pl.uses)
	}
	return &d.Program
}
