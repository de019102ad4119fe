package flow

import (
	"strconv"

	"github.com/livestache/livestache/internal/names"
)

// FormatRegistry stands for the helpers of package format, which yield to all others.
const FormatRegistry = names.FormatPackage

// formats returns the helpers that each import of that package brings.
func (p *Program) formats() (helpers []Helper) {
	for _, file := range p.Files {
		for _, spec := range file.Imports {
			if spec.Path.Value != strconv.Quote(names.FormatPackage) {
				continue
			}
			for _, name := range names.Formats {
				helpers = append(helpers, Helper{Name: name, Registry: FormatRegistry, At: p.Position(spec.Pos())})
			}
		}
	}
	return helpers
}
